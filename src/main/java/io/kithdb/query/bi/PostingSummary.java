package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Scan;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * BI 1: the messages with content created before an instant, by year (latest first), kind (posts
 * first) and length category (under 40, under 80, under 160, longer).
 */
public record PostingSummary(Instant datetime) implements Query<List<PostingSummary.Row>> {
  /** One group. Its share is a fraction of all messages before the instant, photos included. */
  public record Row(
      int year,
      boolean isComment,
      int lengthCategory,
      int messageCount,
      double averageMessageLength,
      long sumMessageLength,
      double percentageOfMessages) {}

  /** Refuses senseless parameters. */
  public PostingSummary {
    requireNonNull(datetime, "datetime");
  }

  @Override
  public List<Row> run(Graph graph) {
    Messages messages = graph.messages();
    Window window = Interval.before(datetime).in(messages);
    return Scan.rows(
            graph,
            window,
            Summary::new,
            (summary, from, to) -> summary.add(messages, from, to),
            Summary::addAll)
        .rows();
  }

  /** The totals of one year, indexed by 4 * kind + length category. */
  private static final class YearTotals {
    static final int GROUPS = 8;

    final Interval span;
    final int[] counts = new int[GROUPS];
    final long[] lengths = new long[GROUPS];

    YearTotals(int year) {
      span = Interval.days(LocalDate.ofYearDay(year, 1), Year.of(year).length());
    }

    /** Adds messages for as long as they are of this year, and returns the first that is not. */
    int add(Messages messages, int from, int to) {
      int message = from;
      for (; message < to && span.contains(messages.creationDate(message)); message++) {
        if (messages.hasContent(message)) {
          int length = messages.length(message);
          int category = (length < 40 ? 0 : 1) + (length < 80 ? 0 : 1) + (length < 160 ? 0 : 1);
          int group = (messages.isComment(message) ? 4 : 0) + category;
          counts[group]++;
          lengths[group] += length;
        }
      }
      return message;
    }
  }

  private static final class Summary {
    private final Map<Integer, YearTotals> years = new TreeMap<>(Comparator.reverseOrder());
    private long total;

    void add(Messages messages, int from, int to) {
      total += to - from;
      for (int next = from; next < to; ) {
        int year =
            LocalDate.ofInstant(Instant.ofEpochMilli(messages.creationDate(next)), ZoneOffset.UTC)
                .getYear();
        next = years.computeIfAbsent(year, YearTotals::new).add(messages, next, to);
      }
    }

    void addAll(Summary other) {
      total += other.total;
      other.years.forEach(
          (year, theirs) -> {
            YearTotals own = years.computeIfAbsent(year, YearTotals::new);
            Arrays.setAll(own.counts, group -> own.counts[group] + theirs.counts[group]);
            Arrays.setAll(own.lengths, group -> own.lengths[group] + theirs.lengths[group]);
          });
    }

    List<Row> rows() {
      List<Row> rows = new ArrayList<>();
      years.forEach(
          (year, totals) -> {
            for (int group = 0; group < YearTotals.GROUPS; group++) {
              int count = totals.counts[group];
              long length = totals.lengths[group];
              if (count > 0) {
                rows.add(
                    new Row(
                        year,
                        group >= 4,
                        group % 4,
                        count,
                        (double) length / count,
                        length,
                        (double) count / total));
              }
            }
          });
      return List.copyOf(rows);
    }
  }
}

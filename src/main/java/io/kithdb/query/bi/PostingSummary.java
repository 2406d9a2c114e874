package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Morsels;
import io.kithdb.batch.Work;
import io.kithdb.batch.YearlyTotals;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code datetime} is null
   */
  public PostingSummary {
    requireNonNull(datetime, "datetime");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      Window earlier = Interval.before(datetime).in(graph.messages());
      long all = Morsels.count(work, earlier);
      YearlyTotals totals =
          Morsels.scanWithContent(work, earlier)
              .into(new YearlyTotals(graph.messages(), 40, 80, 160), messages -> messages);
      List<Row> rows = new ArrayList<>();
      for (YearlyTotals.Group group : totals.groups()) {
        rows.add(
            new Row(
                group.year(),
                group.isComment(),
                group.band(),
                group.count(),
                (double) group.totalLength() / group.count(),
                group.totalLength(),
                (double) group.count() / all));
      }
      return Collections.unmodifiableList(rows);
    }
  }
}

package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.summary.MessageTotals;
import java.time.Instant;
import java.util.List;

/**
 * BI 1: the messages with content created before an instant, by year (latest first), kind (posts
 * first) and length category (under 40, under 80, under 160, longer).
 */
public record PostingSummary(Instant datetime) implements Query<List<PostingSummary.Row>> {
  /** A length is in the category of the first limit that it is under, or else in the last. */
  private static final int[] CATEGORY_LIMITS = {40, 80, 160};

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
      return rows(totalsBefore(work));
    }
  }

  MessageTotals totalsBefore(Work work) {
    return MessageTotals.of(work, Interval.before(datetime).in(work.graph().messages()));
  }

  static List<Row> rows(MessageTotals earlier) {
    return earlier.withContent(
        CATEGORY_LIMITS,
        (year, isComment, category, count, totalLength) ->
            new Row(
                year,
                isComment,
                category,
                count,
                (double) totalLength / count,
                totalLength,
                (double) count / earlier.messages()));
  }
}

package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.MessageTotals;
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
      MessageTotals earlier =
          MessageTotals.of(work, Interval.before(datetime).in(graph.messages()));
      List<Row> rows = new ArrayList<>();
      for (MessageTotals.Group group : earlier.groups()) {
        rows.add(
            new Row(
                group.year(),
                group.isComment(),
                group.band(),
                group.count(),
                (double) group.totalLength() / group.count(),
                group.totalLength(),
                (double) group.count() / earlier.messages()));
      }
      return Collections.unmodifiableList(rows);
    }
  }
}

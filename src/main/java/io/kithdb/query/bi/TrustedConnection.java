package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.steps.PersonPairs;
import io.kithdb.snb.steps.ReplyPoints;
import java.time.LocalDate;

/**
 * BI 15: the cost of the cheapest friendship path between two persons, or -1 without one. A
 * friendship costs 1 / (s + 1), where s adds 1 for each direct reply between the two to a post and
 * 0.5 for each to a comment, in forums created between two dates, both included.
 */
public record TrustedConnection(
    long person1Id, long person2Id, LocalDate startDate, LocalDate endDate)
    implements Query<Double> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} or {@code endDate} is null
   */
  public TrustedConnection {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public Double run(Graph graph) {
    Window forums = Interval.closed(startDate, endDate).in(graph.forums());
    try (Work work = Work.begin(graph)) {
      return PersonPairs.cheapestCost(
          work, person1Id, person2Id, ReplyPoints.pricing(work, forums));
    }
  }
}

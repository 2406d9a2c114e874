package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.CheapestPaths;
import io.kithdb.operator.EdgeCosts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.ReplyScores;
import io.kithdb.operator.Select;
import java.time.LocalDate;
import java.util.OptionalLong;

/**
 * BI 15: the cost of the cheapest friendship path between two persons, or -1 without one. A
 * friendship costs 1 / (s + 1), where s adds 1 for each direct reply between the two to a post and
 * 0.5 for each to a comment, in forums created between two dates, both included.
 */
public record TrustedConnection(
    long person1Id, long person2Id, LocalDate startDate, LocalDate endDate)
    implements Query<Double> {
  /** Refuses senseless parameters. */
  public TrustedConnection {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public Double run(Graph graph) {
    EdgeCosts costs = new ReplyScores(graph, Interval.closed(startDate, endDate)).asCosts();
    OptionalLong cost =
        CheapestPaths.between(
                graph, Select.person(graph, person1Id), Select.person(graph, person2Id), costs)
            .cost();
    return cost.isPresent() ? (double) cost.getAsLong() / EdgeCosts.ONE : -1;
  }
}

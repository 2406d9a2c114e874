package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.operator.Triangles;
import java.time.LocalDate;

/**
 * BI 11: the number of triples in a country who all became friends of each other between two dates,
 * both included.
 */
public record FriendTriangles(String country, LocalDate startDate, LocalDate endDate)
    implements Query<Long> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country}, {@code startDate} or {@code endDate} is null
   */
  public FriendTriangles {
    requireNonNull(country, "country");
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public Long run(Graph graph) {
    return Triangles.count(
        graph, Select.residents(graph, country), Interval.closed(startDate, endDate));
  }
}

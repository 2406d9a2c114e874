package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.FriendTriangles;
import java.time.LocalDate;

/** Draft BI 11: {@link FriendTriangles} over all friendships made at or after a date. */
public record DraftFriendTriangles(String country, LocalDate startDate) implements Query<Long> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country} or {@code startDate} is null
   */
  public DraftFriendTriangles {
    requireNonNull(country, "country");
    requireNonNull(startDate, "startDate");
  }

  @Override
  public Long run(Graph graph) {
    return new FriendTriangles(country, startDate, LocalDate.MAX).run(graph);
  }
}

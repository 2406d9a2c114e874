package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Latest;
import io.kithdb.operator.Neighbourhood;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 9: the 20 newest messages that persons within two hops wrote before a date. Ties go by message
 * id.
 */
public record CircleMessages(long personId, LocalDate maxDate)
    implements Query<List<FriendsMessages.Row>> {
  /** Refuses senseless parameters. */
  public CircleMessages {
    requireNonNull(maxDate, "maxDate");
  }

  @Override
  public List<FriendsMessages.Row> run(Graph graph) {
    int[] circle = Neighbourhood.circle(graph, personId).members();
    return Latest.writtenBy(graph, circle, Interval.before(maxDate), 20, graph.messages().byId())
        .map(latest -> FriendsMessages.row(graph, latest.row()));
  }
}

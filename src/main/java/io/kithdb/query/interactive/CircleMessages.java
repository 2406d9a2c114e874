package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.FriendCircle;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 9: the 20 newest messages that persons within two hops wrote before a date. Ties go by message
 * id.
 */
public record CircleMessages(long personId, LocalDate maxDate)
    implements Query<List<FriendsMessages.Row>> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code maxDate} is null
   */
  public CircleMessages {
    requireNonNull(maxDate, "maxDate");
  }

  @Override
  public List<FriendsMessages.Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return FriendsMessages.newest(FriendCircle.from(work, personId).within(2), maxDate);
    }
  }
}

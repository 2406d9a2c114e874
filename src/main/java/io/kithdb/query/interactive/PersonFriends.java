package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import java.time.Instant;
import java.util.List;

/** IS 3: the friends of a person, the newest first. Ties go by id. */
public record PersonFriends(long personId) implements Query<List<PersonFriends.Row>> {
  /** A friend. */
  public record Row(long personId, String firstName, String lastName, Instant friendshipDate) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      return Batches.of(work, persons.find(personId))
          .expandWithDates(FRIENDS)
          .rank(Order.highestScore().then(Tie.id(persons)))
          .list(
              (friend, since) ->
                  new Row(
                      persons.id(friend),
                      persons.firstName(friend),
                      persons.lastName(friend),
                      Instant.ofEpochMilli(since)));
    }
  }
}

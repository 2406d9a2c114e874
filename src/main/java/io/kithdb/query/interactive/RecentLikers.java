package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.LIKERS;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.ListMembership;
import java.time.Instant;
import java.util.List;

/**
 * IC 7: the 20 persons who most recently liked a message of a person, each with their latest like
 * (of equals, that of the lowest message id). Ties go by liker id.
 */
public record RecentLikers(long personId) implements Query<List<RecentLikers.Row>> {
  /** A liker and their latest like. A liker is new if not a friend. */
  public record Row(
      long personId,
      String firstName,
      String lastName,
      Instant likeDate,
      long messageId,
      String text,
      long minutesLatency,
      boolean isNew) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int person = persons.find(personId);
    try (Work work = Work.begin(graph)) {
      Batch latestLikes =
          Batches.of(work, person)
              .expandMessages()
              .keyByRow()
              .expandWithDates(LIKERS)
              .keepHighestPerRow(persons, messages.byId());
      ListMembership friends =
          new ListMembership(work, persons.friends(person), latestLikes.size());
      return latestLikes
          .rank(Order.highestScore().then(Tie.id(persons)).limit(20))
          .listPairs(
              (message, liker, date) ->
                  new Row(
                      persons.id(liker),
                      persons.firstName(liker),
                      persons.lastName(liker),
                      Instant.ofEpochMilli(date),
                      messages.id(message),
                      messages.text(message),
                      Math.floorDiv(date - messages.creationDate(message), 60_000),
                      !friends.contains(liker)));
    }
  }
}

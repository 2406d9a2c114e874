package io.kithdb.query.interactive;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Newest;
import java.time.Instant;
import java.util.List;

/** IC 8: the 20 newest direct replies to a person's messages. Ties go by comment id. */
public record RecentReplies(long personId) implements Query<List<RecentReplies.Row>> {
  /** A reply and its author. */
  public record Row(
      long personId,
      String firstName,
      String lastName,
      Instant creationDate,
      long commentId,
      String content) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    try (Work work = Work.begin(graph)) {
      Rows replies = persons.repliesReceived(persons.find(personId));
      return Newest.of(work, replies, Order.highestScore().then(Tie.id(messages)).limit(20))
          .list(
              (reply, date) -> {
                int author = messages.creator(reply);
                return new Row(
                    persons.id(author),
                    persons.firstName(author),
                    persons.lastName(author),
                    Instant.ofEpochMilli(date),
                    messages.id(reply),
                    messages.content(reply));
              });
    }
  }
}

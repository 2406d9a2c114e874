package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Latest;
import io.kithdb.operator.TopK;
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
    TopK top = new TopK(20, messages.byId());
    Latest.offer(graph, persons.repliesReceived(persons.find(personId)), top);
    return top.map(
        latest -> {
          int reply = latest.row();
          int author = messages.creator(reply);
          return new Row(
              persons.id(author),
              persons.firstName(author),
              persons.lastName(author),
              messages.creationInstant(reply),
              messages.id(reply),
              messages.content(reply));
        });
  }
}

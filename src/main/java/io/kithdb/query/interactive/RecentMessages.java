package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Latest;
import io.kithdb.operator.Select;
import java.time.Instant;
import java.util.List;

/** IS 2: the 10 newest messages of a person. Ties go to the highest id. */
public record RecentMessages(long personId) implements Query<List<RecentMessages.Row>> {
  /** A message, and the post that began its thread. */
  public record Row(
      long messageId,
      String text,
      Instant creationDate,
      long postId,
      long postAuthorId,
      String postAuthorFirstName,
      String postAuthorLastName) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    return Latest.writtenBy(
            graph, Select.person(graph, personId), Interval.ALL, 10, messages.byId().reversed())
        .map(
            latest -> {
              int message = latest.row();
              int post = messages.root(message);
              int author = messages.creator(post);
              return new Row(
                  messages.id(message),
                  messages.text(message),
                  messages.creationInstant(message),
                  messages.id(post),
                  persons.id(author),
                  persons.firstName(author),
                  persons.lastName(author));
            });
  }
}

package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.IntProperty.ROOT;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batches;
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
    int person = persons.find(personId);
    try (Work work = Work.begin(graph)) {
      return Batches.empty(work)
          .addNewest(messages, persons.comments(person), persons.posts(person), 10)
          .keyBy(ROOT)
          .creationDates(messages)
          .prefetchMessages()
          .listPairs(
              (post, message, date) -> {
                int author = messages.creator(post);
                return new Row(
                    messages.id(message),
                    messages.text(message),
                    Instant.ofEpochMilli(date),
                    messages.id(post),
                    persons.id(author),
                    persons.firstName(author),
                    persons.lastName(author));
              });
    }
  }
}

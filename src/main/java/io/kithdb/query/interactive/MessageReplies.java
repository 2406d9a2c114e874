package io.kithdb.query.interactive;

import static io.kithdb.batch.Property.CREATOR;

import io.kithdb.batch.Order;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.traverse.Membership;
import java.time.Instant;
import java.util.List;

/**
 * IS 7: the direct replies to a message, the newest first. Ties go by author id, then comment id.
 */
public record MessageReplies(long messageId) implements Query<List<MessageReplies.Row>> {
  /** A reply, and whether its author is a friend of the message's. */
  public record Row(
      long commentId,
      String content,
      Instant creationDate,
      long authorId,
      String authorFirstName,
      String authorLastName,
      boolean knowsOriginalAuthor) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int message = messages.find(messageId);
    Rows replies = messages.replies(message);
    if (replies.size() == 0) {
      return List.of();
    }
    try (Work work = Work.begin(graph)) {
      Membership friends =
          new Membership(work, persons.friends(messages.creator(message)), replies.size());
      return work.batch(replies)
          .keyBy(CREATOR)
          .creationDates(messages)
          .rank(Order.highestScore().then(Tie.id(persons).ofKey()).then(Tie.id(messages)))
          .listPairs(
              (author, comment, date) ->
                  new Row(
                      messages.id(comment),
                      messages.content(comment),
                      Instant.ofEpochMilli(date),
                      persons.id(author),
                      persons.firstName(author),
                      persons.lastName(author),
                      friends.contains(author)));
    }
  }
}

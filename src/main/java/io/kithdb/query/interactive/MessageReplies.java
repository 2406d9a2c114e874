package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.TopK;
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
    TopK all = new TopK(Integer.MAX_VALUE, persons.byId(), messages.byId());
    for (int i = 0; i < replies.size(); i++) {
      all.offer(
          messages.creationDate(replies.get(i)), messages.creator(replies.get(i)), replies.get(i));
    }
    return all.map(
        reply -> {
          int author = reply.row();
          int comment = reply.detail();
          return new Row(
              messages.id(comment),
              messages.content(comment),
              messages.creationInstant(comment),
              persons.id(author),
              persons.firstName(author),
              persons.lastName(author),
              persons.friends(messages.creator(message)).contains(author));
        });
  }
}

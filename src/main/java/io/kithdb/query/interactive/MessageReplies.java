package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * IS 7: the direct replies to a message, the newest first. Ties go by author id, then comment id.
 */
public record MessageReplies(long messageId) implements Query<List<MessageReplies.Row>> {
  private static final Comparator<Row> ORDER =
      Comparator.comparing(Row::creationDate)
          .reversed()
          .thenComparingLong(Row::authorId)
          .thenComparingLong(Row::commentId);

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
    Rows friends = persons.friends(messages.creator(message));
    List<Row> rows = new ArrayList<>(replies.size());
    // From the end of the list, which leaves only ties for the sort to move.
    for (int i = replies.size() - 1; i >= 0; i--) {
      graph.workers().checkCancelled();
      int comment = replies.get(i);
      int author = messages.creator(comment);
      rows.add(
          new Row(
              messages.id(comment),
              messages.content(comment),
              messages.creationInstant(comment),
              persons.id(author),
              persons.firstName(author),
              persons.lastName(author),
              friends.contains(author)));
    }
    rows.sort(ORDER);
    return Collections.unmodifiableList(rows);
  }
}

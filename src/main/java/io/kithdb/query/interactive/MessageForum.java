package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import java.util.Optional;

/** IS 6: the forum that holds a message; nothing if that forum has lost its moderator. */
public record MessageForum(long messageId) implements Query<Optional<MessageForum.Row>> {
  /** The forum and its moderator. */
  public record Row(
      long forumId,
      String forumTitle,
      long moderatorId,
      String moderatorFirstName,
      String moderatorLastName) {}

  @Override
  public Optional<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    int message = messages.find(messageId);
    if (message == NONE) {
      return Optional.empty();
    }
    int forum = messages.forum(message);
    int moderator = forums.moderator(forum);
    if (moderator == NONE) {
      return Optional.empty();
    }
    return Optional.of(
        new Row(
            forums.id(forum),
            forums.title(forum),
            persons.id(moderator),
            persons.firstName(moderator),
            persons.lastName(moderator)));
  }
}

package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import java.util.Optional;

/** IS 5: the author of a message. */
public record MessageCreator(long messageId) implements Query<Optional<MessageCreator.Row>> {
  /** The author. */
  public record Row(long personId, String firstName, String lastName) {}

  @Override
  public Optional<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int message = messages.find(messageId);
    if (message == NONE) {
      return Optional.empty();
    }
    int author = messages.creator(message);
    return Optional.of(
        new Row(persons.id(author), persons.firstName(author), persons.lastName(author)));
  }
}

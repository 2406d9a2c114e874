package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import java.time.Instant;
import java.util.Optional;

/** IS 4: the content of a message. */
public record MessageContent(long messageId) implements Query<Optional<MessageContent.Row>> {
  /** A message; its text is its content or else its image file. */
  public record Row(Instant creationDate, String text) {}

  @Override
  public Optional<Row> run(Graph graph) {
    Messages messages = graph.messages();
    int message = messages.find(messageId);
    return message == NONE
        ? Optional.empty()
        : Optional.of(new Row(messages.creationInstant(message), messages.text(message)));
  }
}

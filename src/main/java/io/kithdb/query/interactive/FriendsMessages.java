package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Latest;
import io.kithdb.operator.Select;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 2: the 20 newest messages that a person's friends wrote before a date. Ties go by message id.
 */
public record FriendsMessages(long personId, LocalDate maxDate)
    implements Query<List<FriendsMessages.Row>> {
  /** A message and its author. */
  public record Row(
      long personId,
      String firstName,
      String lastName,
      long messageId,
      String text,
      Instant creationDate) {}

  /** Refuses senseless parameters. */
  public FriendsMessages {
    requireNonNull(maxDate, "maxDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    return Latest.writtenBy(
            graph,
            Select.friends(graph, personId),
            Interval.before(maxDate),
            20,
            graph.messages().byId())
        .map(latest -> row(graph, latest.row()));
  }

  static Row row(Graph graph, int message) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    int author = messages.creator(message);
    return new Row(
        persons.id(author),
        persons.firstName(author),
        persons.lastName(author),
        messages.id(message),
        messages.text(message),
        messages.creationInstant(message));
  }
}

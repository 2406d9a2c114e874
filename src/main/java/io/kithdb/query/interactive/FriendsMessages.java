package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Newest;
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

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code maxDate} is null
   */
  public FriendsMessages {
    requireNonNull(maxDate, "maxDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return newest(Batches.of(work, graph.persons().find(personId)).expand(FRIENDS), maxDate);
    }
  }

  /** The 20 newest messages that some persons wrote before a date. */
  static List<Row> newest(Batch authors, LocalDate maxDate) {
    Persons persons = authors.work().graph().persons();
    Messages messages = authors.work().graph().messages();
    Interval before = Interval.before(maxDate);
    Order order = Order.highestScore().then(Tie.id(messages)).limit(20);
    return Newest.writtenBy(authors, before.from(), before.to(), order)
        .list(
            (message, date) -> {
              int author = messages.creator(message);
              return new Row(
                  persons.id(author),
                  persons.firstName(author),
                  persons.lastName(author),
                  messages.id(message),
                  messages.text(message),
                  Instant.ofEpochMilli(date));
            });
  }
}

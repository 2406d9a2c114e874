package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.MessageCounts;
import io.kithdb.snb.steps.PersonCounts;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 9: the 100 persons whose threads have the most messages, counting posts and replies between
 * two dates, both included. Ties go by id.
 */
public record ThreadInitiators(LocalDate startDate, LocalDate endDate)
    implements Query<List<ThreadInitiators.Row>> {
  /** A person, their posts, and the messages in those threads. */
  public record Row(
      long personId, String firstName, String lastName, int threadCount, int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} or {@code endDate} is null
   */
  public ThreadInitiators {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Window window = Interval.closed(startDate, endDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      return PersonCounts.leaders(work, MessageCounts.byInitiator(work, window))
          .list(
              (person, messageCount) ->
                  new Row(
                      persons.id(person),
                      persons.firstName(person),
                      persons.lastName(person),
                      window.slice(persons.posts(person)).size(),
                      (int) messageCount));
    }
  }
}

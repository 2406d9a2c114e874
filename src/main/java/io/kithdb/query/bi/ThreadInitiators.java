package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.summary.MessageCounts;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntUnaryOperator;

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
    try (Work work = Work.begin(graph)) {
      Window window = window(graph);
      return topInitiators(
          work, MessageCounts.byInitiator(work, window), person -> threads(graph, window, person));
    }
  }

  Window window(Graph graph) {
    return Interval.closed(startDate, endDate).in(graph.messages());
  }

  /** The number of threads that a person began in a window. */
  static int threads(Graph graph, Window window, int person) {
    return window.slice(graph.persons().posts(person)).size();
  }

  static List<Row> topInitiators(Work work, Tally messages, IntUnaryOperator threads) {
    Persons persons = work.graph().persons();
    return Batches.of(work, messages)
        .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
        .list(
            (person, messageCount) ->
                new Row(
                    persons.id(person),
                    persons.firstName(person),
                    persons.lastName(person),
                    threads.applyAsInt(person),
                    (int) messageCount));
  }
}

package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.FRIENDS;
import static io.kithdb.batch.Hop.TAGGED;
import static io.kithdb.batch.Property.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 16: the 20 persons who wrote most on one tag on one day and on another tag on another, having
 * each time few friends who did the same. Ties go by id.
 */
public record FakeNews(
    String tagA, LocalDate dateA, String tagB, LocalDate dateB, int maxKnowsLimit)
    implements Query<List<FakeNews.Row>> {
  /** A person and their messages on each of the two days. */
  public record Row(long personId, int messageCountA, int messageCountB) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tagA}, {@code dateA}, {@code tagB} or {@code dateB} is
   *     null
   * @throws IllegalArgumentException if {@code maxKnowsLimit} is negative
   */
  public FakeNews {
    requireNonNull(tagA, "tagA");
    requireNonNull(dateA, "dateA");
    requireNonNull(tagB, "tagB");
    requireNonNull(dateB, "dateB");
    Require.nonNegative(maxKnowsLimit, "maxKnowsLimit");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Batch authorsA = authors(work, tagA, dateA);
      Batch authorsB = authors(work, tagB, dateB);
      Bits wroteA = authorsA.toSet(persons);
      Bits wroteB = authorsB.toSet(persons);
      Tally writtenA = authorsA.count(persons);
      Tally writtenB = authorsB.count(persons);
      return authorsA
          .keepIn(wroteB)
          .distinct(persons)
          .degreeIn(FRIENDS, wroteA)
          .keepValues(0, maxKnowsLimit + 1L)
          .degreeIn(FRIENDS, wroteB)
          .keepValues(0, maxKnowsLimit + 1L)
          .valueOf(writtenA)
          .plus(writtenB)
          .rank(Order.highestScore().then(Tie.id(persons)).limit(20))
          .list(
              (person, total) ->
                  new Row(persons.id(person), writtenA.get(person), writtenB.get(person)));
    }
  }

  /** The author of each message with a tag on a day. */
  private static Batch authors(Work work, String tag, LocalDate day) {
    Graph graph = work.graph();
    return work.batch(graph.tags().findByName(tag))
        .expand(TAGGED, Interval.days(day, 1).in(graph.messages()))
        .follow(CREATOR);
  }
}

package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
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
    try (Work work = Work.begin(graph)) {
      return topLoners(
          work, messagesByAuthor(work, tagA, dateA), messagesByAuthor(work, tagB, dateB));
    }
  }

  /** Each person's messages with a tag on a day. */
  static Tally messagesByAuthor(Work work, String tag, LocalDate day) {
    Graph graph = work.graph();
    return Batches.of(work, graph.tags().findByName(tag))
        .expand(TAGGED, Interval.days(day, 1).in(graph.messages()))
        .follow(CREATOR)
        .count(graph.persons());
  }

  /** Ranks those who wrote on both days, and had on each day few friends who wrote too. */
  List<Row> topLoners(Work work, Tally writtenA, Tally writtenB) {
    Persons persons = work.graph().persons();
    Batch authorsA = Batches.of(work, writtenA);
    Bits wroteA = authorsA.toSet(persons);
    Bits wroteB = Batches.of(work, writtenB).toSet(persons);
    Batch loners =
        authorsA
            .keepIn(wroteB)
            .degreeIn(FRIENDS, wroteA)
            .keepValues(0, maxKnowsLimit + 1L)
            .degreeIn(FRIENDS, wroteB)
            .keepValues(0, maxKnowsLimit + 1L);
    return loners
        .valueOf(writtenA)
        .plus(writtenB)
        .rank(Order.highestScore().then(Tie.id(persons)).limit(20))
        .list(
            (person, total) ->
                new Row(persons.id(person), writtenA.get(person), writtenB.get(person)));
  }
}

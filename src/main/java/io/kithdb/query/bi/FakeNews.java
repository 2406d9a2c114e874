package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.snb.steps.TagScores;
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
      Tally writtenA = TagScores.messages(work, tagA, Interval.days(dateA, 1));
      Tally writtenB = TagScores.messages(work, tagB, Interval.days(dateB, 1));
      return TagScores.loners(work, writtenA, writtenB, maxKnowsLimit)
          .list(
              (person, total) ->
                  new Row(persons.id(person), writtenA.get(person), writtenB.get(person)));
    }
  }
}

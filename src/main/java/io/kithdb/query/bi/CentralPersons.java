package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.steps.TagScores;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 8: the 100 persons most central to a tag, by their own score plus their friends'. A person
 * scores 100 for an interest in the tag, and 1 for each message with it strictly between two dates.
 * Ties go by id.
 */
public record CentralPersons(String tag, LocalDate startDate, LocalDate endDate)
    implements Query<List<CentralPersons.Row>> {
  /** A person, their score and the sum of their friends' scores. */
  public record Row(long personId, int score, long friendsScore) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag}, {@code startDate} or {@code endDate} is null
   */
  public CentralPersons {
    requireNonNull(tag, "tag");
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Tally scores = TagScores.messages(work, tag, Interval.open(startDate, endDate));
      TagScores.addInterest(work, tag, scores);
      return TagScores.mostCentral(work, scores)
          .list(
              (person, total) ->
                  new Row(persons.id(person), scores.get(person), total - scores.get(person)));
    }
  }
}

package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.FRIENDS;
import static io.kithdb.batch.Hop.TAGGED;
import static io.kithdb.batch.Property.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Order;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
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
    Tags tags = graph.tags();
    int topic = tags.findByName(tag);
    Window between = Interval.open(startDate, endDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Tally scores = work.batch(topic).expand(TAGGED, between).follow(CREATOR).count(persons);
      scores.addEach(work.batch(tags.interestedPersons(topic)), 100);
      return scores
          .rows(work)
          .inMorsels(512)
          .rank(
              Order.highestScore().then(Tie.id(persons)).limit(100),
              scored -> scored.sumOver(FRIENDS, scores).plus(scores))
          .list(
              (person, total) ->
                  new Row(persons.id(person), scores.get(person), total - scores.get(person)));
    }
  }
}

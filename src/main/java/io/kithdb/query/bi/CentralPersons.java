package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 8: the 100 persons most central to a tag, by their own score plus their friends'. A person
 * scores 100 for an interest in the tag, and 1 for each message with it strictly between two dates.
 * Ties go by id.
 */
public record CentralPersons(String tag, LocalDate startDate, LocalDate endDate)
    implements Query<List<CentralPersons.Row>> {
  private static final int INTEREST_POINTS = 100;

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
    try (Work work = Work.begin(graph)) {
      return mostCentral(work, messagesByAuthor(work));
    }
  }

  /** Each person's messages with the tag between the dates. */
  Tally messagesByAuthor(Work work) {
    Graph graph = work.graph();
    return Batches.of(work, graph.tags().findByName(tag))
        .expand(TAGGED, Interval.open(startDate, endDate).in(graph.messages()))
        .follow(CREATOR)
        .count(graph.persons());
  }

  /** Adds the points for an interest to those for messages, and ranks all who have any. */
  List<Row> mostCentral(Work work, Tally scores) {
    Persons persons = work.graph().persons();
    Tags tags = work.graph().tags();
    Batches.of(work, tags.interestedPersons(tags.findByName(tag)))
        .addEachTo(scores, INTEREST_POINTS);
    return Batches.of(work, scores)
        .inMorsels(512)
        .rank(
            Order.highestScore().then(Tie.id(persons)).limit(100),
            scored -> scored.sumOver(FRIENDS, scores).plus(scores))
        .list(
            (person, total) ->
                new Row(persons.id(person), scores.get(person), total - scores.get(person)));
  }
}

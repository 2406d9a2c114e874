package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.FORUM_MESSAGES;
import static io.kithdb.batch.Hop.MEMBERS;
import static io.kithdb.batch.Property.CREATOR;
import static io.kithdb.batch.Property.NATIONAL_BOUND;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.BestFirst;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Morsels;
import io.kithdb.batch.Order;
import io.kithdb.batch.Ranking;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 4: among the members of the 100 most popular forums created after a date, the 100 who wrote
 * most in those forums. A forum's popularity is its largest number of members from one country.
 * Ties go by id.
 */
public record TopMessageCreators(LocalDate date) implements Query<List<TopMessageCreators.Row>> {

  /** A member and their messages in the popular forums. */
  public record Row(
      long personId, String firstName, String lastName, Instant creationDate, int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code date} is null
   */
  public TopMessageCreators {
    requireNonNull(date, "date");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Morsels popular = popularForums(work).tuples(work).rowsOnly().inMorsels(4);
      Bits members = popular.toSet(persons, forums -> forums.expand(MEMBERS));
      Tally written =
          popular.tally(persons, forums -> forums.expand(FORUM_MESSAGES).follow(CREATOR));
      return members
          .rows(work)
          .valueOf(written)
          .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
          .list(
              (member, messageCount) ->
                  new Row(
                      persons.id(member),
                      persons.firstName(member),
                      persons.lastName(member),
                      persons.creationInstant(member),
                      (int) messageCount));
    }
  }

  private Ranking popularForums(Work work) {
    Forums forums = work.graph().forums();
    return BestFirst.rank(
        work,
        Morsels.scan(work, Interval.after(date).in(forums)),
        NATIONAL_BOUND,
        Order.highestScore().then(Tie.id(forums)).limit(100),
        Batch::nationalMembers);
  }
}

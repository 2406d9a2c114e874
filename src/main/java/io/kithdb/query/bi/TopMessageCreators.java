package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.MEMBERS;
import static io.kithdb.snb.batch.IntProperty.NATIONAL_BOUND;
import static io.kithdb.snb.batch.Shortcut.WRITERS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.BestFirst;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 4: among the members of the 100 most popular forums created after a date, the 100 who wrote
 * most in those forums. A forum's popularity is its largest number of members from one country.
 * Ties go by id.
 */
public record TopMessageCreators(LocalDate date) implements Query<List<TopMessageCreators.Row>> {
  static final int POPULAR_FORUMS = 100;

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
    try (Work work = Work.begin(graph)) {
      Batch popular = popularForums(work).tuples(work).rowsOnly();
      return topWriters(work, membersOf(popular), messagesByAuthor(popular));
    }
  }

  /** The forums created after the date that have the most members from one country. */
  Ranking popularForums(Work work) {
    Forums forums = work.graph().forums();
    return BestFirst.rank(
        work,
        Morsels.scan(work, Interval.after(date).in(forums)),
        NATIONAL_BOUND,
        Order.highestScore().then(Tie.id(forums)).limit(POPULAR_FORUMS),
        Batch::nationalMembers);
  }

  static Bits membersOf(Batch forums) {
    Persons persons = forums.work().graph().persons();
    return forums.inMorsels(32).toSet(persons, some -> some.expand(MEMBERS));
  }

  static Tally messagesByAuthor(Batch forums) {
    Persons persons = forums.work().graph().persons();
    return forums.inMorsels(32).tally(persons, some -> some.expand(WRITERS));
  }

  static List<Row> topWriters(Work work, Bits members, Tally written) {
    Persons persons = work.graph().persons();
    return Batches.of(work, members)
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

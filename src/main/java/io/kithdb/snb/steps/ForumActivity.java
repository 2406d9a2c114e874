package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FORUM_MESSAGES;
import static io.kithdb.snb.batch.EdgeKind.MEMBERS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.NATIONAL_BOUND;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Persons;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.BestFirst;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.time.LocalDate;

/**
 * Who belongs to some forums, and who wrote in them: the steps of BI 4.
 *
 * @param written each person's messages in the forums
 */
public record ForumActivity(Bits members, Tally written) {
  /** How many forums count as popular. */
  public static final int POPULAR_FORUMS = 100;

  /** The forums created after a date that have the most members from one country. */
  public static Ranking popularForums(Work work, LocalDate date) {
    Forums forums = work.graph().forums();
    return BestFirst.rank(
        work,
        Morsels.scan(work, Interval.after(date).in(forums)),
        NATIONAL_BOUND,
        Order.highestScore().then(Tie.id(forums)).limit(POPULAR_FORUMS),
        Batch::nationalMembers);
  }

  /** The activity in some forums. */
  public static ForumActivity in(Batch forums) {
    Persons persons = forums.work().graph().persons();
    Morsels morsels = forums.rowsOnly().inMorsels(4);
    return new ForumActivity(
        morsels.toSet(persons, some -> some.expand(MEMBERS)),
        morsels.tally(persons, some -> some.expand(FORUM_MESSAGES).follow(CREATOR)));
  }

  /** The 100 members who wrote most. */
  public Ranking topWriters(Work work) {
    return Batches.of(work, members)
        .valueOf(written)
        .rank(Order.highestScore().then(Tie.id(work.graph().persons())).limit(100));
  }
}

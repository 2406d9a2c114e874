package io.kithdb.snb.steps;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;

/** The steps of BI 9 and 12 that follow once each person's messages are counted. */
public final class PersonCounts {
  private PersonCounts() {}

  /** The 100 persons with the most. */
  public static Ranking leaders(Work work, Tally counts) {
    Persons persons = work.graph().persons();
    return Batches.of(work, counts).rank(Order.highestScore().then(Tie.id(persons)).limit(100));
  }

  /** Each count as a row, with the persons who have it: the commonest first, then the largest. */
  public static Ranking histogram(Work work, Tally counts) {
    return Batches.histogram(work, counts, work.graph().persons().count())
        .rank(Order.highestScore().then(Tie.of(Integer::compare).descending()));
  }
}

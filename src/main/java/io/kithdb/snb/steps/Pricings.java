package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.UNIVERSITIES;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import java.util.function.IntToLongFunction;

/** The ways in which SNB prices a friendship. Each may be used by many threads at once. */
public final class Pricings {
  private Pricings() {}

  /** By the number of direct replies, in both directions. Without any, friends are not linked. */
  public static Pricing byReplies(IntToLongFunction costOfReplies) {
    return (person, friends) -> {
      Persons persons = friends.work().graph().persons();
      Batch partners = Batches.empty(friends.work());
      partners.addPartners(persons.comments(person)).addPartners(persons.repliesReceived(person));
      friends.valueOf(partners.count(persons));
      for (int i = 0; i < friends.size(); i++) {
        if (friends.value(i) != 0) {
          friends.setValue(i, costOfReplies.applyAsLong((int) friends.value(i)));
        }
      }
    };
  }

  /**
   * At 1 + the least difference in class years at a shared university. Without one, friends are not
   * linked.
   */
  public static Pricing byClassYears() {
    return (person, friends) -> {
      Work work = friends.work();
      Persons persons = work.graph().persons();
      Batch own = Batches.of(work, person).expandWithYears(UNIVERSITIES);
      Tally positions = work.tally(work.graph().organisations());
      for (int i = 0; i < own.size(); i++) {
        positions.set(own.row(i), i + 1);
      }
      friends.valueOf(0);
      for (int i = 0; !own.isEmpty() && i < friends.size(); i++) {
        friends.setValue(i, classYearCost(own, positions, persons.universities(friends.row(i))));
      }
    };
  }

  private static long classYearCost(Batch own, Tally positions, Affiliations theirs) {
    long cost = Long.MAX_VALUE;
    for (int i = 0; i < theirs.size(); i++) {
      int position = positions.get(theirs.get(i)) - 1;
      if (position >= 0) {
        cost = Math.min(cost, 1 + Math.abs(own.value(position) - theirs.year(i)));
      }
    }
    own.work().spend(1 + theirs.size());
    return cost == Long.MAX_VALUE ? 0 : cost;
  }
}

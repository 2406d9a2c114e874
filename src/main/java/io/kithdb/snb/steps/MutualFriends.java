package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;

/**
 * Ranks the pairs of strangers among some persons by their mutual friends.
 *
 * <p>A pair shares no more friends than either has. So a first round pairs only the best connected
 * few, and each later round takes in more of those who still have enough friends to matter.
 */
public final class MutualFriends {
  private static final int FIRST_ROUND_PERSONS = 32;
  private static final int MORSEL_PERSONS = 32;

  private final Work work;
  private final Persons persons;
  private final DegreeOrder ranked;
  private final Order order;

  private MutualFriends(Batch candidates, Order order) {
    this.order = order;
    this.work = candidates.work();
    this.persons = work.graph().persons();
    this.ranked = new DegreeOrder(candidates);
  }

  /**
   * Ranks the ordered pairs of different candidates who are not friends but share a friend.
   *
   * @param order an order with the highest score first
   */
  public static Ranking rankStrangers(Batch candidates, Order order) {
    MutualFriends pairs = new MutualFriends(candidates, order);
    Ranking ranking = new Ranking(candidates.work(), order);
    int done = 0;
    for (long take = FIRST_ROUND_PERSONS; ; take *= 32) {
      int end = pairs.withFriends(Math.max(1, ranking.worstAdmitted()), done, take);
      if (end == done) {
        return ranking;
      }
      pairs.round(done, end, ranking);
      done = end;
    }
  }

  /** The end of the persons from a number on who have enough friends, up to a number. */
  private int withFriends(long enough, int from, long upTo) {
    int end = from;
    while (end < Math.min(upTo, ranked.size()) && ranked.persons.value(end) >= enough) {
      end++;
    }
    return end;
  }

  /** Pairs each person numbered {@code [from, to)} with everyone before them. */
  private void round(int from, int to, Ranking ranking) {
    Work.Scope scope = work.scope();
    Batch leaders = ranked.persons.slice(0, to).rowsOnly().keyByRow();
    GroupedBatch byFriend = leaders.expand(FRIENDS).swap().groupByKey(persons);
    long needed = Math.max(1, ranking.worstAdmitted());
    ranked
        .persons
        .slice(from, to)
        .inMorsels(MORSEL_PERSONS)
        .into(ranking, some -> pairsOf(some, byFriend, needed));
    scope.close();
  }

  private Batch pairsOf(Batch some, GroupedBatch byFriend, long needed) {
    Work own = some.work();
    Ranking pairs = new Ranking(own, order);
    Batch friends = Batches.empty(own);
    Batch others = Batches.empty(own);
    for (int i = 0; i < some.size(); i++) {
      int person = some.row(i);
      friends.reset(persons.friends(person));
      byFriend.membersBefore(person, friends, others.clear());
      Work.Scope scope = own.scope();
      Batch shared = others.countAtLeast(persons, Math.max(needed, pairs.worstAdmitted()));
      if (!shared.isEmpty()) {
        shared.keepOutside(friends.toSet(persons));
      }
      for (int j = 0; j < shared.size(); j++) {
        pairs.offer(person, shared.row(j), shared.value(j));
        pairs.offer(shared.row(j), person, shared.value(j));
      }
      scope.close();
    }
    return pairs.tuples(own);
  }
}

package io.kithdb.spark.query;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Work;
import io.kithdb.operator.Pairs;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.steps.Pricing;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import java.util.function.LongUnaryOperator;

/** Adds up the score of each friendship over the shards, for a search that runs on one of them. */
final class FriendshipScores {
  private static final int MORSEL_PERSONS = 32;

  private FriendshipScores() {}

  /** Each friendship that scores on this shard, once, with the lower row as its key. */
  static Packet of(Work work, Pricing scoring) {
    Batch persons = Morsels.scan(work, work.graph().persons()).collect(all -> all);
    return new Packet()
        .tuples(persons.inMorsels(MORSEL_PERSONS).collect(some -> scoresOf(some, scoring)));
  }

  private static Batch scoresOf(Batch persons, Pricing scoring) {
    Work work = persons.work();
    Batch scored = Batches.empty(work).keyByRow().valueOf(0);
    for (int i = 0; i < persons.size(); i++) {
      int person = persons.row(i);
      Work.Scope scope = work.scope();
      Batch friends = Batches.of(work, person).expand(FRIENDS);
      scoring.price(person, friends);
      for (int at = 0; at < friends.size(); at++) {
        if (friends.row(at) > person && friends.value(at) > 0) {
          scored.add(person, friends.row(at), friends.value(at));
        }
      }
      scope.close();
    }
    return scored;
  }

  /** Prices each friendship by the total of its scores. */
  static Pricing pricing(Inbox inbox, LongUnaryOperator costOfScore) {
    Long2LongMap totals = inbox.valuesByPair(Long::sum);
    return (person, friends) ->
        friends.score(
            friend ->
                costOfScore.applyAsLong(
                    totals.get(Pairs.of(Math.min(person, friend), Math.max(person, friend)))));
  }
}

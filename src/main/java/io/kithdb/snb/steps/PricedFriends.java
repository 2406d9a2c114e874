package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;

import io.kithdb.engine.Work;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;

/**
 * The friendships of one person that a path may use, and their costs.
 *
 * @param friends the persons at the far ends
 * @param costs the cost of each, above 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the searches' inner loop.
record PricedFriends(int[] friends, long[] costs) {
  /** The same as a batch of friends, with the costs as values. */
  static Batch priced(Work work, Pricing pricing, int person) {
    Batch friends = Batches.of(work, person).expand(FRIENDS);
    pricing.price(person, friends);
    return friends.keepPositive();
  }

  static PricedFriends of(Work work, Pricing pricing, int person) {
    Work.Scope scope = work.scope();
    Batch friends = priced(work, pricing, person);
    long[] costs = new long[friends.size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = friends.value(i);
    }
    PricedFriends links = new PricedFriends(friends.toArray(), costs);
    scope.close();
    return links;
  }
}

package io.kithdb.traverse;

import static io.kithdb.batch.Hop.FRIENDS;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Work;

/**
 * The friendships of one person that a path may use, and their costs.
 *
 * @param friends the persons at the far ends
 * @param costs the cost of each, above 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the searches' inner loop.
record Links(int[] friends, long[] costs) {
  /** The same as a batch of friends, with the costs as values. */
  static Batch priced(Work work, Pricing pricing, int person) {
    Batch friends = work.batch(person).expand(FRIENDS);
    pricing.price(person, friends);
    return friends.keepPositive();
  }

  static Links of(Work work, Pricing pricing, int person) {
    Work.Scope scope = work.scope();
    Batch friends = priced(work, pricing, person);
    long[] costs = new long[friends.size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = friends.value(i);
    }
    Links links = new Links(friends.toArray(), costs);
    scope.close();
    return links;
  }
}

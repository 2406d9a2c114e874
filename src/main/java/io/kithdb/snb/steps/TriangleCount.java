package io.kithdb.snb.steps;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Friendships;
import io.kithdb.snb.batch.GroupedBatch;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts triangles of friendship. Each friendship is followed only towards its better connected
 * end, so the cost is O(m sqrt(m)) for m friendships, whatever their shape.
 */
public final class TriangleCount {
  private static final int MORSEL_PERSONS = 128;

  /** So few are closed sooner than another core has fetched them from this one's cache. */
  private static final int FEW_FRIENDSHIPS = 8192;

  private TriangleCount() {}

  /** The triples of distinct persons whose friendships were all made in {@code [from, to)}. */
  public static long among(Batch distinct, long from, long to) {
    Persons persons = distinct.work().graph().persons();
    Batch friendships = Friendships.among(distinct, from, to);
    if (friendships.isEmpty()) {
      return 0;
    }
    GroupedBatch upwards = Friendships.towardsBetterConnected(friendships).groupByKey(persons);
    Batch lowest = upwards.keys();
    if (friendships.size() < FEW_FRIENDSHIPS) {
      return close(distinct.work(), upwards, lowest, 0, lowest.size());
    }
    AtomicLong triangles = new AtomicLong();
    distinct
        .work()
        .forEach(
            (lowest.size() + MORSEL_PERSONS - 1) / MORSEL_PERSONS,
            (work, worker, morsel) ->
                triangles.addAndGet(
                    close(work, upwards, lowest, morsel * MORSEL_PERSONS, MORSEL_PERSONS)));
    return triangles.get();
  }

  /** The triangles whose least connected corner is among a run of some persons. */
  private static long close(Work work, GroupedBatch upwards, Batch lowest, int first, int count) {
    Work.Scope scope = work.scope();
    // For each person, the last corner that has them as a friend, + 1.
    Tally friendOf = work.tally(work.graph().persons());
    long found = 0;
    int last = Math.min(lowest.size(), first + count);
    for (int corner = first; corner < last; corner++) {
      int start = upwards.start(lowest.row(corner));
      int end = upwards.end(lowest.row(corner));
      for (int at = start; at < end && end - start > 1; at++) {
        friendOf.set(upwards.member(at), corner + 1);
      }
      for (int at = start; at < end && end - start > 1; at++) {
        found += upwards.countWithSum(upwards.member(at), friendOf, corner + 1, work);
      }
    }
    scope.close();
    return found;
  }
}

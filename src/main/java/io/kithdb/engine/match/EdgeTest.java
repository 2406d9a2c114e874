package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.store.Version;

/**
 * Whether two nodes have a relationship of one simple route. A pair costs a bisection. But when
 * many rows in a row share one end, as they do after an expansion, that end's list is made a set,
 * and the test becomes an intersection of two lists.
 */
final class EdgeTest implements VectorPredicate {
  private final HopSlots ends;
  private final Route route;
  private final Route back;

  EdgeTest(HopSlots ends, Route route) {
    this.ends = ends;
    this.route = route;
    this.back = route.reversed();
  }

  @Override
  public long[] test(Chunk chunk, Worker worker) {
    int[] near = NodeVector.rowsOf(chunk.column(ends.near()), route.nearTable());
    int[] far = NodeVector.rowsOf(chunk.column(ends.far()), route.farTable());
    long[] truths = new long[chunk.size];
    if (route.key() != null) {
      compareKeys(route, near, far, truths, worker);
    } else if (back.key() != null) {
      compareKeys(back, far, near, truths, worker);
    } else {
      searchLists(near, far, truths, worker);
    }
    worker.spend(ListMembers.ENTRIES_PER_SEARCH * chunk.size);
    return truths;
  }

  private static void compareKeys(
      Route way, int[] holders, int[] others, long[] truths, Worker worker) {
    Version version = worker.version();
    int[] keys = FollowKey.follow(way.keysToFollow(), holders, truths.length, worker);
    for (int i = 0; i < truths.length; i++) {
      truths[i] = keys[i] == others[i] && keys[i] != NONE ? 1 : 0;
    }
    // A comment has a forum in its column, but is not contained in it.
    for (int i = 0; way.link().pointsAtHolder() && i < truths.length; i++) {
      truths[i] = truths[i] == 1 && way.near().admits(version, way.nearTable(), holders[i]) ? 1 : 0;
    }
  }

  private void searchLists(int[] near, int[] far, long[] truths, Worker worker) {
    Version version = worker.version();

    for (int from = 0, to; from < truths.length; from = to) {
      int nearEnd = endOfRun(near, from, truths.length);
      int farEnd = endOfRun(far, from, truths.length);
      boolean byNear = nearEnd >= farEnd;
      to = Math.max(nearEnd, farEnd);
      Route way = byNear ? route : back;
      ListMembers members = to - from == 1 ? null : ListMembers.of(way, worker);
      if (members != null
          && members.load(way, byNear ? near[from] : far[from], to - from, worker)) {
        int[] others = byNear ? far : near;
        for (int i = from; i < to; i++) {
          truths[i] = others[i] == NONE ? 0 : members.indicator(others[i]);
        }
      } else {
        for (int i = from; i < to; i++) {
          truths[i] = route.joins(version, near[i], far[i]) ? 1 : 0;
        }
      }
    }
    for (int i = 0; route.checksDirection() && i < truths.length; i++) {
      truths[i] = truths[i] == 1 && route.allows(version, near[i], far[i]) ? 1 : 0;
    }
  }

  private static int endOfRun(int[] rows, int from, int size) {
    int end = from + 1;
    while (end < size && rows[end] == rows[from]) {
      end++;
    }
    return end;
  }
}

package io.kithdb.engine.match;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.Chunk;
import java.util.Arrays;
import java.util.List;

/**
 * The lists of a direction that the store does not keep, such as the messages written in a country.
 * One run builds them from the other direction, and keeps them.
 */
final class ReverseLists {
  /** Where each node's list begins among the rows, and at last where they end. */
  private final int[] starts;

  private final int[] rows;

  private ReverseLists(Route route, Worker worker) {
    Neighbours forward = new Neighbours(Walk.along(List.of(route.reversed())), false, worker);
    int nodes = worker.graph().view(route.nearTable()).rowLimit();
    worker.retain(Integer.BYTES * (2L * nodes + route.link().count(worker.version())));
    starts = new int[nodes + 1];
    forEachEntry(route, forward, worker, (near, far) -> starts[near + 1]++);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] filled = Arrays.copyOf(starts, nodes);
    rows = new int[starts[nodes]];
    forEachEntry(route, forward, worker, (near, far) -> rows[filled[near]++] = far);
  }

  static ReverseLists of(Route route, Worker worker) {
    return worker
        .execution()
        .shared(route.link(), ReverseLists.class, () -> new ReverseLists(route, worker));
  }

  int start(int node) {
    return starts[node];
  }

  int end(int node) {
    return starts[node + 1];
  }

  int row(int position) {
    return rows[position];
  }

  private static void forEachEntry(
      Route route, Neighbours forward, Worker worker, EntryConsumer entry) {
    worker
        .graph()
        .view(route.farTable())
        .forEach(
            far -> {
              forward.load(StoredNode.identity(route.farTable(), far), Chunk.UNIT, 0);
              for (int i = 0; i < forward.size(); i++) {
                entry.accept((int) forward.node(i), far);
              }
            });
  }

  private interface EntryConsumer {
    void accept(int near, int far);
  }
}

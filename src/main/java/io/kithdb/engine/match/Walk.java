package io.kithdb.engine.match;

import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * The relationships that one step of a path may take.
 *
 * @param tests what each relationship, or each node that it leads to, must satisfy
 */
public record Walk(List<Route> routes, List<Test> tests) {
  public static Walk along(List<Route> routes) {
    return new Walk(routes, List.of());
  }

  public Walk reversed() {
    return new Walk(routes.stream().map(Route::reversed).toList(), tests);
  }

  /** Whether a node passes the tests of nodes, which read the variables of a row of a chunk. */
  public boolean admits(long node, Chunk chunk, int row, Worker worker) {
    for (Test test : tests) {
      if (test.ofNode && !test.holds(worker.graph().node(node), chunk, row, worker)) {
        return false;
      }
    }
    return true;
  }

  /** A condition on the node or the relationship in a slot, which must have a given truth. */
  public record Test(boolean ofNode, int slot, Rowwise condition, boolean truth) {
    boolean holds(Object subject, Chunk chunk, int row, Worker worker) {
      Object result = condition.evaluate(chunk, row, worker, new int[] {slot}, subject);
      return Boolean.valueOf(truth).equals(result);
    }
  }
}

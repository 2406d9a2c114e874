package io.kithdb.engine.match;

import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.schema.Attribute;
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

  public Walk withoutNodeTests() {
    return new Walk(routes, tests.stream().filter(test -> !test.ofNode).toList());
  }

  /**
   * Whether it takes one mutual link, and whatever it may walk from one end also from the other.
   */
  public boolean isUndirected() {
    boolean symmetric =
        routes.size() == 1 && routes.get(0).link().isMutual() && routes.get(0).bothWays();
    for (int i = 0; symmetric && i < tests.size(); i++) {
      symmetric = !tests.get(i).ofNode;
    }
    return symmetric;
  }

  /**
   * Whether it only goes up, or only down, along keys that form a forest. No table may hold two of
   * them, and none may lead to a later table. The store refuses cycles within a table.
   */
  public boolean isForest() {
    int holders = 0;
    for (Route route : routes) {
      Attribute key = route.link().key();
      if (key == null
          || (route.key() == null) != (routes.get(0).key() == null)
          || (holders >>> key.table().ordinal() & 1) != 0
          || key.reference().target().table().compareTo(key.table()) > 0) {
        return false;
      }
      holders |= 1 << key.table().ordinal();
    }
    return true;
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

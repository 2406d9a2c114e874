package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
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
    return new Walk(
        routes.stream().map(Route::reversed).toList(), tests.stream().map(Test::reversed).toList());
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
      symmetric = !tests.get(i).ofNode && tests.get(i).near == NONE && tests.get(i).far == NONE;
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
          || key.reference().target().table().ordinal() > key.table().ordinal()) {
        return false;
      }
      holders |= 1 << key.table().ordinal();
    }
    return true;
  }

  /** Whether a node passes the tests of nodes, which read the variables of a row of a chunk. */
  public boolean admits(long node, Chunk chunk, int row, Worker worker) {
    for (Test test : tests) {
      if (test.ofNode
          && test.select(
                  chunk
                      .repeat(row, 1)
                      .with(test.slot, Vectors.repeat(worker.graph().node(node), 1)),
                  new int[1],
                  worker)
              == 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * A condition on the node or the relationship in a slot, which must have a given truth. It is
   * computed for a whole list at once.
   *
   * @param slot -1 if it reads only the relationship's ends
   * @param near the slot of the end that the walk comes from, or -1 if it is not read
   * @param far the same for the end that it goes to
   */
  public record Test(
      boolean ofNode, int slot, int near, int far, VectorExpr condition, boolean truth) {
    /** A test that reads no end of a relationship. */
    public Test(boolean ofNode, int slot, VectorExpr condition, boolean truth) {
      this(ofNode, slot, NONE, NONE, condition, truth);
    }

    private Test reversed() {
      return new Test(ofNode, slot, far, near, condition, truth);
    }

    /** Writes the indexes of the rows that pass, and returns their number. */
    int select(Chunk subjects, int[] passed, Worker worker) {
      int[] counts = {0, 0};
      ChunkSplitter.evaluate(
          List.of(condition),
          subjects,
          worker,
          (piece, values) -> {
            counts[0] = append(values[0], counts[1], passed, counts[0]);
            counts[1] += piece.size;
            return true;
          });
      return counts[0];
    }

    private int append(Vector truths, int firstIndex, int[] passed, int size) {
      int end = size;
      long[] numbers =
          truths instanceof LongVector own && own.meaning == LongVector.Meaning.BOOLEAN
              ? own.values
              : null;
      for (int i = 0; i < truths.size; i++) {
        passed[end] = firstIndex + i;
        end +=
            (numbers != null
                    ? numbers[i] == (truth ? 1 : 0)
                    : Boolean.valueOf(truth).equals(truths.get(i)))
                ? 1
                : 0;
      }
      return end;
    }
  }
}

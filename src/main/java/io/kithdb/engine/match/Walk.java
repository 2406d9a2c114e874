package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.schema.Attribute;
import io.kithdb.store.Version;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The relationships that one step of a path may take. Each that leaves a node has a <em>way</em>,
 * which with its far node tells it from the others: the place of its route, plus the number of
 * routes for each parallel relationship before it.
 *
 * @param tests what each relationship, or each node that it leads to, must satisfy
 */
public record Walk(List<Route> routes, List<Test> tests) {
  /** Splits each route that has several relationships between two nodes, in both directions. */
  public Walk {
    routes =
        routes.stream()
            .flatMap(
                route ->
                    route.bothWays() && !route.isSimple()
                        ? Stream.of(
                            Route.of(route.link(), false, false, NodeKinds.ANY),
                            Route.of(route.link(), true, false, NodeKinds.ANY))
                        : Stream.of(route))
            .toList();
  }

  /**
   * Whether a route must leave out loops, because the one before it takes them in the other
   * direction.
   */
  static boolean skipsLoops(List<Route> routes, int place) {
    Link link = routes.get(place).link();
    return link.multiplicities().hasLoops()
        && place > 0
        && routes.get(place - 1).link().number() == link.number();
  }

  /** The identity of the relationship between two rows that has a way. */
  public long identity(Version version, int nearRow, int farRow, int way) {
    return routes.get(way % routes.size()).identity(version, nearRow, farRow, way / routes.size());
  }

  /**
   * Writes the ways of the far rows {@code [from, to)} that the lists of the route at a place have
   * given.
   */
  public void markWays(int place, int[] farRows, int from, int to, int[] ways, int at) {
    Arrays.fill(ways, at, at + to - from, place);
    for (int i = routes.get(place).link().multiplicities().hasParallels() ? from + 1 : to;
        i < to;
        i++) {
      if (farRows[i] == farRows[i - 1]) {
        ways[at + i - from] = ways[at + i - from - 1] + routes.size();
        if (ways[at + i - from] < 0) {
          throw new QueryAbortedException(
              QueryAbortedException.Reason.RESULT_TOO_LARGE,
              "two nodes have too many parallel relationships for a pattern of so many types");
        }
      }
    }
  }

  /** Whether a relationship may lead from a node to itself. */
  public boolean hasLoops() {
    return routes.stream().anyMatch(route -> route.link().multiplicities().hasLoops());
  }

  /** Whether all that it does is to read stored lists within one table, from either end. */
  public boolean readsOnlyLists() {
    boolean plain = tests.isEmpty() && !routes.isEmpty();
    for (int i = 0; plain && i < routes.size(); i++) {
      Route route = routes.get(i);
      plain =
          (route.carriesRows() || isUndirected())
              && !skipsLoops(routes, i)
              && route.nearTable() == route.farTable()
              && route.nearTable() == routes.get(0).nearTable();
    }
    return plain;
  }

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
   * Whether it takes one link both ways, and whatever it may walk from one end also from the other.
   */
  public boolean isUndirected() {
    boolean symmetric = routes.size() == 1 && routes.get(0).bothWays();
    for (int i = 0; symmetric && i < tests.size(); i++) {
      symmetric = !tests.get(i).ofNode && tests.get(i).near == NONE && tests.get(i).far == NONE;
    }
    return symmetric;
  }

  /**
   * Whether it only goes up, or only down, along keys that form a forest. No table may hold two of
   * them, and none may lead to a later table. No key has a cycle within its table.
   */
  public boolean isForest() {
    BitSet holders = new BitSet();
    for (Route route : routes) {
      Attribute key = route.link().key();
      if (key == null
          || (route.key() == null) != (routes.get(0).key() == null)
          || holders.get(key.table().ordinal())
          || key.reference().target().table().ordinal() > key.table().ordinal()) {
        return false;
      }
      holders.set(key.table().ordinal());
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

  /** Whether its tests read at most the two ends of each relationship. */
  public boolean testsOnlyEnds() {
    for (Test test : tests) {
      if (test.slot != NONE) {
        return false;
      }
    }
    return true;
  }

  /**
   * For a walk that {@link #testsOnlyEnds}, the indexes of those of some steps that pass.
   *
   * @param rows for each step, the variables from outside
   */
  public int[] passing(Chunk rows, Vector nears, Vector fars, Worker worker) {
    int[] kept = Selections.range(0, rows.size);
    for (int i = 0; i < tests.size() && kept.length > 0; i++) {
      Test test = tests.get(i);
      Chunk steps = test.near == NONE ? rows : rows.with(test.near, nears);
      steps = test.far == NONE ? steps : steps.with(test.far, fars);
      int[] passed = new int[kept.length];
      int count = test.select(steps.keep(kept, kept.length), passed, worker);
      kept = Arrays.copyOf(Selections.ints(kept, passed, count, NONE), count);
    }
    return kept;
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

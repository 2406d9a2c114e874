package io.kithdb.engine.algo;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.TypeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A cheapest path for each pair of a source and a target, by Dijkstra's method from each node of
 * the smaller set. A search ends when it has settled the other set, or when all that is left costs
 * more than the pairs that are wanted.
 *
 * <p>Beside the paths it takes 33 bytes a node, and 32 more on each further thread for as many
 * threads as fit in 8 bytes an edge.
 */
final class CheapestRoutes extends Algorithm {
  private static final int SEARCH_BYTES = 32;
  private static final int PATH_BYTES = 64;
  private static final int UNREACHED = -1;
  private static final Comparator<FoundPath> ORDER =
      Comparator.comparingDouble(FoundPath::cost)
          .thenComparingInt(FoundPath::source)
          .thenComparingInt(FoundPath::target);

  CheapestRoutes() {
    super(
        named(
                "cheapestPaths",
                "Finds a cheapest path from each source to each target that it reaches.")
            .output("source", TypeSet.ANY)
            .output("target", TypeSet.ANY)
            .output("cost", Kind.FLOAT)
            .output("nodes", Kind.LIST),
        "source",
        "target",
        "weight",
        "best");
  }

  @Override
  public double estimateRows(StoredGraph graph) {
    return 10;
  }

  @Override
  void run(AlgorithmRun run) {
    Harvest harvest = new Harvest(run, run.options().integer("best", Integer.MAX_VALUE, 1));
    AlgorithmGraph graph = run.graph();
    int[] sources = graph.nodesOf("source");
    int[] targets = graph.nodesOf("target");
    if (sources.length == 1 && targets.length == 1 && graph.hasBothDirections()) {
      FoundPath path = new PairSearch(run).find(sources[0], targets[0]);
      if (path != null) {
        harvest.add(path);
      }
    } else {
      searchAll(run, sources, targets, harvest);
    }
    emit(run, harvest.inOrder());
  }

  private static void searchAll(AlgorithmRun run, int[] sources, int[] targets, Harvest harvest) {
    AlgorithmGraph graph = run.graph();
    boolean isBackward = targets.length < sources.length;
    int[] starts = isBackward ? targets : sources;
    Goals goals = new Goals(run, isBackward ? sources : targets, isBackward);
    EdgeLists lists = isBackward ? graph.in() : graph.out();
    long bytes = (long) SEARCH_BYTES * graph.nodeCount();
    run.stage(0, 1);
    run.forEach(
        starts.length,
        1,
        Lanes.within(
            run,
            bytes + 4 * lists.entries(),
            bytes,
            () -> new Explorer(run, lists.weightedReader(), graph.nodeCount())),
        (explorer, from, to) -> explorer.search(starts[from], goals, harvest));
  }

  private static void emit(AlgorithmRun run, List<FoundPath> paths) {
    paths.forEach(path -> run.options().finite(path.cost()));
    NodeSpace nodes = run.graph().nodes();
    for (FoundPath path : paths) {
      if (!run.emitRow(
          nodes.value(path.source()),
          nodes.value(path.target()),
          path.cost(),
          ListValue.copyOf(path.nodes().intStream().mapToObj(nodes::value).toList()))) {
        break;
      }
    }
  }

  record FoundPath(double cost, IntList nodes) {
    int source() {
      return nodes.getInt(0);
    }

    int target() {
      return nodes.getInt(nodes.size() - 1);
    }
  }

  /** The nodes that every search looks for. A search that runs backward looks for the sources. */
  private static final class Goals {
    final boolean[] has;
    final int count;
    final boolean areSources;

    Goals(AlgorithmRun run, int[] nodes, boolean areSources) {
      this.has = run.booleans(run.graph().nodeCount());
      this.count = nodes.length;
      this.areSources = areSources;
      for (int node : nodes) {
        has[node] = true;
      }
    }
  }

  /**
   * The paths of all threads. The threads decide only how many are found and dropped again, and
   * never which are kept.
   */
  private static final class Harvest {
    private final AlgorithmRun run;
    private final int wanted;
    private final List<FoundPath> paths = new ArrayList<>();

    /** The lowest costs so far, the highest of them first. */
    private final PriorityQueue<Double> lowest = new PriorityQueue<>(Comparator.reverseOrder());

    /** No path that costs more is wanted. */
    volatile double bound = Double.POSITIVE_INFINITY;

    Harvest(AlgorithmRun run, int wanted) {
      this.run = run;
      this.wanted = wanted;
    }

    synchronized void add(FoundPath path) {
      run.reserve(PATH_BYTES + (long) Integer.BYTES * path.nodes().size());
      paths.add(path);
      if (wanted < Integer.MAX_VALUE) {
        lowest.add(path.cost());
        if (lowest.size() > wanted) {
          lowest.remove();
        }
        if (lowest.size() == wanted) {
          bound = lowest.element();
        }
      }
    }

    synchronized List<FoundPath> inOrder() {
      return paths.stream().filter(path -> path.cost() <= bound).sorted(ORDER).toList();
    }
  }

  /** One thread's search, which cleans up in time that follows the nodes that it has reached. */
  private static final class Explorer {
    private final EdgeReader edges;
    private final NodeHeap heap;
    private final double[] costs;

    /** The node before each on its path. The start is its own. */
    private final int[] previous;

    private final int[] reached;
    private int reachedCount;

    Explorer(AlgorithmRun run, EdgeReader edges, int nodeCount) {
      this.edges = edges;
      this.heap = new NodeHeap(run, nodeCount);
      this.costs = run.doubles(nodeCount);
      this.previous = run.ints(nodeCount, UNREACHED);
      this.reached = run.ints(nodeCount);
    }

    void search(int start, Goals goals, Harvest harvest) {
      reach(start, start, 0);
      for (int missing = goals.count;
          missing > 0 && heap.size() > 0 && heap.minCost() <= harvest.bound; ) {
        int node = heap.removeMin();
        if (goals.has[node]) {
          harvest.add(new FoundPath(costs[node], trace(node, goals.areSources)));
          missing--;
        }
        for (int count = missing == 0 ? 0 : edges.first(node); count > 0; count = edges.next()) {
          for (int i = 0; i < count; i++) {
            reach(edges.nodes[i], node, costs[node] + edges.weights[i]);
          }
        }
      }
      heap.clear();
      while (reachedCount > 0) {
        previous[reached[--reachedCount]] = UNREACHED;
      }
    }

    private void reach(int node, int from, double cost) {
      if (previous[node] == UNREACHED) {
        reached[reachedCount++] = node;
      } else if (cost >= costs[node]) {
        return;
      }
      previous[node] = from;
      costs[node] = cost;
      heap.offer(node, cost);
    }

    /** The nodes from a source to a target. */
    private IntList trace(int goal, boolean isSource) {
      IntArrayList path = IntArrayList.of(goal);
      for (int node = goal; previous[node] != node; node = previous[node]) {
        path.add(previous[node]);
      }
      edges.spend(path.size());
      int[] nodes = path.toIntArray();
      return IntList.of(isSource ? nodes : IntArrays.reverse(nodes));
    }
  }
}

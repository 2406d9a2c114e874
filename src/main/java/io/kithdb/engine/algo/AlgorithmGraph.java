package io.kithdb.engine.algo;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.NodeValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The graph that an algorithm sees: densely numbered nodes, and the edges between them. Stored
 * relationships are read in place, and nothing outlives the call.
 *
 * <p>The option {@code direction} says which way an edge leads. Under {@code both}, each
 * relationship is an edge each way, so a loop is in its node's list twice.
 */
final class AlgorithmGraph {
  /** The options that choose a graph, which every algorithm takes. */
  static final List<String> OPTIONS = List.of("labels", "nodes", "types", "edges", "direction");

  private final AlgorithmRun run;
  private final String direction;
  private final GraphEdges edges;
  private @Nullable EdgeLists forward;
  private @Nullable EdgeLists backward;
  private @Nullable EdgeLists undirected;

  AlgorithmGraph(AlgorithmRun run, StoredGraph graph) {
    AlgorithmOptions options = run.options();
    this.run = run;
    this.direction =
        Objects.requireNonNullElse(options.string("direction"), "out").toLowerCase(Locale.ROOT);
    if (!List.of("out", "in", "both").contains(direction)) {
      throw options.mustBe("direction", "'out', 'in' or 'both'", options.get("direction"));
    }
    this.edges = options.has("edges") ? new ComputedEdges(run, graph) : new StoredEdges(run, graph);
  }

  NodeSpace nodes() {
    return edges.nodes();
  }

  int nodeCount() {
    return nodes().count();
  }

  boolean isWeighted() {
    return edges.isWeighted();
  }

  /** Whether {@link #in} costs nothing beside {@link #out}. */
  boolean hasBothDirections() {
    return isSymmetric() || edges.hasBothDirections();
  }

  /**
   * Whether every edge has one that leads back, so that {@link #out}, {@link #in} and {@link
   * #undirected} are the same.
   */
  boolean isSymmetric() {
    return direction.equals("both");
  }

  /**
   * The edges that lead from each node. Like the other directions, it must first be asked for by
   * the calling thread.
   */
  EdgeLists out() {
    return isSymmetric() ? undirected() : stored(direction.equals("in"));
  }

  /** The edges that lead to each node, by their starts. */
  EdgeLists in() {
    return isSymmetric() ? undirected() : stored(direction.equals("out"));
  }

  /** Each relationship at both its ends, whatever the direction. */
  EdgeLists undirected() {
    if (undirected == null) {
      List<EdgeSource> mutual = edges.mutualSources();
      undirected =
          mutual == null
              ? stored(false).and(stored(true))
              : new EdgeLists(run, nodeCount(), mutual);
    }
    return undirected;
  }

  /** The distinct numbers of the node, or the list of nodes, in an option that must be given. */
  int[] nodesOf(String option) {
    List<?> items = run.options().items(option);
    int[] numbers = run.ints(items.size());
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = nodes().number(items.get(i));
      if (numbers[i] < 0
          && nodes() instanceof StoredNodes
          && !(items.get(i) instanceof NodeValue || items.get(i) instanceof String)) {
        throw run.options().mustBe(option, "a node or its element id", items.get(i));
      } else if (numbers[i] < 0) {
        throw run.options()
            .error(
                "the "
                    + option
                    + ", "
                    + AlgorithmOptions.describe(items.get(i))
                    + ", is not among the chosen nodes"
                    + advice(items.get(i)));
      }
    }
    Arrays.sort(numbers);
    int count = 0;
    for (int number : numbers) {
      if (count == 0 || numbers[count - 1] != number) {
        numbers[count++] = number;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  private String advice(@Nullable Object absent) {
    if (nodes() instanceof StoredNodes) {
      return absent instanceof NodeValue ? "" : "; give a node or its element id";
    }
    return run.options().has("nodes") ? "" : "; no edge has it, so list all nodes in 'nodes'";
  }

  private EdgeLists stored(boolean isBackward) {
    EdgeLists lists = isBackward ? backward : forward;
    if (lists == null) {
      lists = new EdgeLists(run, nodeCount(), edges.sources(isBackward));
      if (isBackward) {
        backward = lists;
      } else {
        forward = lists;
      }
    }
    return lists;
  }
}

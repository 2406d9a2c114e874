package io.kithdb.engine.algo;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The edges of the option {@code edges}. Each is a list of a source, a target and perhaps a weight,
 * a map with those three keys, or a relationship. The nodes are those of the options {@code labels}
 * and {@code nodes}, or without them the ends of the edges.
 */
final class ComputedEdges implements GraphEdges {
  private static final String SHAPE =
      "a list of edges, each [source, target], [source, target, weight], {source, target, weight} or a relationship";

  private final AlgorithmRun run;
  private final AlgorithmOptions options;
  private final String weightKey;
  private final boolean isWeighted;
  private final NodeSpace nodes;
  private final FlatSource forward;

  ComputedEdges(AlgorithmRun run, StoredGraph graph) {
    this.run = run;
    this.options = run.options();
    this.weightKey = Objects.requireNonNullElse(options.string("weight"), "weight");
    if (options.has("types")) {
      throw options.error("give either 'types' or 'edges', but not both");
    }
    if (!(options.required("edges") instanceof List<?> rows)) {
      throw options.mustBe("edges", SHAPE, options.get("edges"));
    }
    this.isWeighted =
        options.has("weight")
            || (options.takes("weight") && rows.stream().anyMatch(this::hasWeight));
    this.nodes = options.has("labels") ? new StoredNodes(run, graph) : listedNodes();
    int[] ends = run.ints(2L * rows.size());
    double[] weights = run.doubles(isWeighted ? rows.size() : 0);
    read(rows, ends, weights);
    this.forward =
        FlatSource.build(
            run,
            0,
            nodes.count(),
            isWeighted,
            sink -> {
              for (int i = 0; i < ends.length; i += 2) {
                if (ends[i] >= 0 && ends[i + 1] >= 0) {
                  sink.accept(ends[i], ends[i + 1], isWeighted ? weights[i / 2] : 1);
                }
              }
            });
    run.free(ends);
    run.free(weights);
  }

  @Override
  public NodeSpace nodes() {
    return nodes;
  }

  @Override
  public boolean isWeighted() {
    return isWeighted;
  }

  @Override
  public boolean hasBothDirections() {
    return false;
  }

  @Override
  public List<EdgeSource> sources(boolean backward) {
    return List.of(
        backward ? FlatSource.reverse(run, forward, 0, nodes.count(), isWeighted) : forward);
  }

  private boolean hasWeight(@Nullable Object row) {
    return row instanceof List<?> items
        ? items.size() > 2
        : row instanceof Map<?, ?> map && map.containsKey(weightKey);
  }

  private ValueNodes listedNodes() {
    ValueNodes listed = new ValueNodes(run);
    for (Object item : options.has("nodes") ? options.items("nodes") : List.of()) {
      if (item == null) {
        throw options.mustBe("nodes", "a list without null", null);
      }
      if (listed.add(item) % AlgorithmRun.RANGE == 0) {
        run.checkCancelled();
      }
    }
    return listed;
  }

  private void read(List<?> rows, int[] ends, double[] weights) {
    for (int i = 0; i < ends.length / 2; i++) {
      int index = i;
      List<?> edge = partsOf(rows.get(i), i);
      ends[2 * i] = number(edge.get(0), "source", i);
      ends[2 * i + 1] = number(edge.get(1), "target", i);
      if (isWeighted) {
        weights[i] =
            RouteWeights.check(
                options,
                edge.size() > 2 ? edge.get(2) : null,
                () -> "the weight of edges[" + index + "]");
      }
      if (i % AlgorithmRun.RANGE == 0) {
        run.checkCancelled();
      }
    }
  }

  /** The source, the target and perhaps the weight of a row. */
  private List<?> partsOf(@Nullable Object row, int index) {
    if (row instanceof List<?> items && (items.size() == 2 || items.size() == 3)) {
      if (!weightKey.equals("weight")) {
        throw options.error(
            "'weight' names a key of maps or a property of relationships, but edges["
                + index
                + "] is a list, whose weight is its third item");
      }
      return items;
    } else if (row instanceof Map<?, ?> map) {
      if (!isWeighted && options.takes("weight")) {
        requireOnlyEnds(map, index);
      }
      return Arrays.<@Nullable Object>asList(
          map.get("source"), map.get("target"), map.get(weightKey));
    } else if (row instanceof RelationshipValue relationship) {
      return Arrays.<@Nullable Object>asList(
          relationship.start(),
          relationship.end(),
          isWeighted ? relationship.property(weightKey) : null);
    }
    throw options.mustBe("edges", SHAPE, row);
  }

  /** The number of an end, or -1 if it is not among the chosen nodes. */
  private int number(@Nullable Object end, String role, int index) {
    if (end == null) {
      throw options.error("the " + role + " of edges[" + index + "] is missing");
    } else if (nodes instanceof ValueNodes values) {
      return options.has("nodes") ? values.number(end) : values.add(end);
    } else if (!(end instanceof NodeValue)) {
      throw options.error(
          "the "
              + role
              + " of edges["
              + index
              + "] is "
              + AlgorithmOptions.describe(end)
              + ", but with 'labels' it must be a node");
    }
    return nodes.number(end);
  }

  /** Any other key of a map without a weight was probably meant to be that. */
  private void requireOnlyEnds(Map<?, ?> edge, int index) {
    for (Object key : edge.keySet()) {
      if (!"source".equals(key) && !"target".equals(key)) {
        throw options.error(
            "edges["
                + index
                + "] has no weight, but the unknown key "
                + Texts.quote(String.valueOf(key))
                + "; name the weight's key in the option 'weight', or keep only source and target");
      }
    }
  }
}

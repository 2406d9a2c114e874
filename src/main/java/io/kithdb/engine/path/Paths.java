package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.value.ListValue;
import io.kithdb.engine.value.NodeValue;
import io.kithdb.engine.value.PathValue;
import io.kithdb.engine.value.RelationshipValue;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the values of paths from what the steps of a pattern have bound. */
public final class Paths {
  private Paths() {}

  /** The path from the node in a slot, along the relationships or lists of them in other slots. */
  public static VectorExpr of(int start, List<Integer> relationships) {
    List<VectorExpr> parts = relationships.stream().map(VectorExpr::of).toList();
    return (chunk, worker) -> {
      Vector starts = chunk.column(start);
      Vector[] columns = VectorExpr.evaluateAll(parts, chunk, worker);
      @Nullable Object[] paths = new Object[chunk.size];
      for (int row = 0; row < paths.length; row++) {
        List<Object> steps = new ArrayList<>(columns.length);
        for (Vector column : columns) {
          steps.add(requireNonNull(column.get(row)));
        }
        PathValue path = of((NodeValue) requireNonNull(starts.get(row)), steps);
        worker.spend(8 * path.nodes().size());
        paths[row] = path;
      }
      return new ObjectVector(paths, paths.length);
    };
  }

  /**
   * The relationships from the node in a slot up to its root.
   *
   * @param link a key into its own table
   * @param downwards whether to list them from the root
   */
  public static VectorExpr climb(int nodeSlot, Link link, boolean downwards) {
    return (chunk, worker) -> {
      int[] rows = NodeVector.rowsOf(chunk.column(nodeSlot), link.fromTable());
      LongColumn parents = worker.version().column(requireNonNull(link.key())).values();
      @Nullable Object[] lists = new Object[chunk.size];
      long bytes = 0;
      for (int i = 0; i < lists.length; i++) {
        if (rows[i] == NONE) {
          continue;
        }
        List<Object> list = new ArrayList<>();
        for (int row = rows[i]; parents.getInt(row) != NONE; row = parents.getInt(row)) {
          list.add(new StoredRelationship(worker.graph(), link.identity(row, parents.getInt(row))));
        }
        if (downwards) {
          Collections.reverse(list);
        }
        lists[i] = ListValue.copyOf(list);
        bytes += ValueSizes.of(lists[i]);
        worker.inFlight().building(bytes);
        worker.spend(8 * (1 + list.size()));
      }
      return new ObjectVector(lists, lists.length);
    };
  }

  /** The size of the list that {@link #climb} gives, without the list. */
  public static VectorExpr depth(int nodeSlot, Link link) {
    return new Depths(nodeSlot, link);
  }

  static PathValue of(NodeValue start, List<?> steps) {
    List<NodeValue> nodes = new ArrayList<>(List.of(start));
    List<RelationshipValue> relationships = new ArrayList<>();
    for (Object step : steps) {
      for (Object item : step instanceof List<?> list ? list : List.of(step)) {
        RelationshipValue relationship = (RelationshipValue) item;
        boolean forwards = relationship.start().equals(nodes.get(nodes.size() - 1));
        nodes.add(forwards ? relationship.end() : relationship.start());
        relationships.add(relationship);
      }
    }
    return new PathValue(List.copyOf(nodes), List.copyOf(relationships));
  }
}

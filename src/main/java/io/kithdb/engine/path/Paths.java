package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.PathValue;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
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
        long[] identities = join(columns, row);
        paths[row] = path(worker.graph(), starts.node(row), identities);
        worker.spend(4 + identities.length);
      }
      return new ObjectVector(paths, paths.length);
    };
  }

  /** The nodes of that path, without an object for each if all are of one table. */
  public static VectorExpr nodes(int start, List<Integer> relationships) {
    List<VectorExpr> parts = relationships.stream().map(VectorExpr::of).toList();
    return (chunk, worker) -> {
      Vector starts = chunk.column(start);
      Vector[] columns = VectorExpr.evaluateAll(parts, chunk, worker);
      LongArrayList nodes = new LongArrayList(4 * chunk.size);
      int[] lengths = new int[chunk.size];
      for (int row = 0; row < lengths.length; row++) {
        long node = starts.node(row);
        long[] identities = join(columns, row);
        nodes.add(node);
        for (long identity : identities) {
          node = worker.graph().link(identity).otherEnd(worker.version(), identity, node);
          nodes.add(node);
        }
        lengths[row] = identities.length + 1;
      }
      worker.spend(nodes.size());
      return ListVector.ofLengths(
          Vectors.ofNodes(worker.graph(), nodes.elements(), 0, nodes.size()),
          lengths,
          lengths.length);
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
      LongArrayList climbed = new LongArrayList();
      long bytes = 0;
      for (int i = 0; i < lists.length; i++) {
        if (rows[i] != NONE) {
          climbed.clear();
          for (int row = rows[i], parent = parents.getInt(row);
              parent != NONE;
              row = parent, parent = parents.getInt(row)) {
            climbed.add(link.identity(row, parent));
          }
          long[] identities = climbed.toLongArray();
          lists[i] =
              RelationshipList.valueOf(
                  worker.graph(), downwards ? LongArrays.reverse(identities) : identities);
          bytes += ValueSizes.of(lists[i]);
          worker.inFlight().building(bytes);
          worker.spend(8 + 2 * identities.length);
        }
      }
      return new ObjectVector(lists, lists.length);
    };
  }

  /** The size of the list that {@link #climb} gives, without the list. */
  public static VectorExpr depth(int nodeSlot, Link link) {
    return new Depths(nodeSlot, link);
  }

  /** A path that is a view of an array, which must not change. */
  static PathValue path(StoredGraph graph, long start, long[] relationships) {
    return new PathValue(
        new PathNodes(graph, start, relationships), new RelationshipList(graph, relationships));
  }

  private static long[] join(Vector[] parts, int row) {
    long[] joined = LongArrays.EMPTY_ARRAY;
    for (Vector part : parts) {
      long[] more = identities(part, row);
      int size = joined.length;
      if (size == 0) {
        joined = more;
      } else {
        joined = Arrays.copyOf(joined, size + more.length);
        System.arraycopy(more, 0, joined, size, more.length);
      }
    }
    return joined;
  }

  private static long[] identities(Vector part, int row) {
    if (part instanceof RelationshipVector single) {
      return new long[] {single.identities[row]};
    } else if (part instanceof ListVector lists
        && lists.items instanceof RelationshipVector items) {
      return Arrays.copyOfRange(
          items.identities, lists.starts[row], lists.starts[row] + lists.lengths[row]);
    }
    return RelationshipList.identitiesOf(requireNonNull(part.get(row)));
  }
}

package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a long list of changes will ask of the large tables and of the lists, answered before the
 * first is applied. A change waits for each of its cache misses in turn, whereas these overlap, on
 * all workers. The answers hold for one version, without what a draft has gathered on top of it.
 */
final class Lookahead {
  /** Fewer changes than this gain nothing. */
  static final int MIN_CHANGES = 256;

  private static final int SLICE_CHANGES = 1024;

  private final Version version;
  private final List<? extends Change> changes;

  /** Two slots for each change: a new node and its parent, or the two ends of a new edge. */
  private final @Nullable NodeType[] types;

  private final long[] ids;
  private final int[] rows;
  private final boolean[] edgeExists;
  private int change;

  Lookahead(Version version, List<? extends Change> changes, Workers workers) {
    this.version = version;
    this.changes = changes;
    this.types = new NodeType[Math.multiplyExact(2, changes.size())];
    this.ids = new long[types.length];
    this.rows = new int[types.length];
    this.edgeExists = new boolean[changes.size()];
    workers.forEach(
        (changes.size() + SLICE_CHANGES - 1) / SLICE_CHANGES,
        (worker, slice) ->
            answer(slice * SLICE_CHANGES, Math.min(changes.size(), (slice + 1) * SLICE_CHANGES)));
  }

  void moveTo(int index) {
    change = index;
  }

  /** {@link StoredTable#find} in a version. */
  int find(Version base, NodeType type, long id) {
    for (int slot = 2 * change; base == version && slot < 2 * change + 2; slot++) {
      if (types[slot] == type && ids[slot] == id) {
        return rows[slot];
      }
    }
    return base.table(type.table()).find(type, id);
  }

  /** {@link Version#hasEdge}, for the ends of the change at hand. */
  boolean hasEdge(Version base, Edge edge, int from, int to) {
    boolean isKnown = base == version && changes.get(change) instanceof Change.AddEdge;
    return isKnown ? edgeExists[change] : base.hasEdge(edge, from, to);
  }

  private void answer(int from, int to) {
    for (int index = from; index < to; index++) {
      if (changes.get(index) instanceof Change.AddNode node) {
        ask(2 * index, NodeType.of(node.type().table()), node.id());
        if (node.type() == NodeType.COMMENT) {
          ask(2 * index + 1, NodeType.MESSAGE, node.values().number(Attribute.MESSAGE_PARENT));
        }
      } else if (changes.get(index) instanceof Change.AddEdge edge) {
        ask(2 * index, edge.edge().from(), edge.fromId());
        ask(2 * index + 1, edge.toType(), edge.toId());
      }
    }
    for (NodeTable table : NodeTable.ALL) {
      findAll(table, 2 * from, 2 * to);
    }
    for (int index = from; index < to; index++) {
      edgeExists[index] =
          changes.get(index) instanceof Change.AddEdge edge
              && version.hasEdge(edge.edge(), rows[2 * index], rows[2 * index + 1]);
    }
  }

  private void ask(int slot, NodeType type, long id) {
    types[slot] = type;
    ids[slot] = id;
  }

  private void findAll(NodeTable table, int fromSlot, int toSlot) {
    IntArrayList slots = new IntArrayList();
    LongArrayList wanted = new LongArrayList();
    for (int slot = fromSlot; slot < toSlot; slot++) {
      NodeType type = types[slot];
      if (type != null && type.table() == table) {
        slots.add(slot);
        wanted.add(ids[slot]);
      }
    }
    StoredTable stored = version.table(table);
    int[] found = stored.rows().findAll(wanted.toLongArray());
    for (int i = 0; i < found.length; i++) {
      int slot = slots.getInt(i);
      rows[slot] =
          found[i] != NONE && stored.isOf(requireNonNull(types[slot]), found[i]) ? found[i] : NONE;
    }
  }
}

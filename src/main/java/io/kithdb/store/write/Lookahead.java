package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.StoredTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * The rows of the messages that a long list of changes names, found before the first is applied. A
 * change waits for each of its cache misses in turn, whereas these overlap, on all workers.
 */
final class Lookahead {
  /** Fewer changes than this gain nothing. */
  static final int MIN_CHANGES = 256;

  private static final int SLICE_CHANGES = 1024;

  /** A message of a change: its own or an edge's second end, then its parent. */
  private static final int IDS_PER_CHANGE = 2;

  private final RowDirectory messages;
  private final long[] ids;
  private final int[] rows;

  /** For each row found, whether it is a post. */
  private final boolean[] posts;

  private int change;

  Lookahead(StoredTable table, List<? extends Change> changes, Workers workers) {
    this.messages = table.rows();
    this.ids = new long[Math.multiplyExact(IDS_PER_CHANGE, changes.size())];
    this.rows = new int[ids.length];
    this.posts = new boolean[ids.length];
    workers.forEach(
        (changes.size() + SLICE_CHANGES - 1) / SLICE_CHANGES,
        (worker, slice) ->
            find(
                table,
                changes,
                slice * SLICE_CHANGES,
                Math.min(changes.size(), (slice + 1) * SLICE_CHANGES)));
  }

  void moveTo(int index) {
    change = index;
  }

  /** Where the change at hand has an id that was looked up in these very rows; -1 if nowhere. */
  int slotOf(RowDirectory table, long id) {
    int first = IDS_PER_CHANGE * change;
    return table != messages || id < 0
        ? NONE
        : ids[first] == id ? first : ids[first + 1] == id ? first + 1 : NONE;
  }

  /** The row of a slot if it is of a type of message, or none. */
  int row(int slot, NodeType type) {
    return type.discriminator() == null || posts[slot] == (type == NodeType.POST)
        ? rows[slot]
        : NONE;
  }

  private void find(StoredTable table, List<? extends Change> changes, int from, int to) {
    int[] slots = new int[IDS_PER_CHANGE * (to - from)];
    LongArrayList wanted = new LongArrayList(slots.length);
    for (int slot = IDS_PER_CHANGE * from; slot < IDS_PER_CHANGE * to; slot++) {
      ids[slot] = messageId(changes.get(slot / IDS_PER_CHANGE), slot % IDS_PER_CHANGE == 1);
      if (ids[slot] >= 0) {
        slots[wanted.size()] = slot;
        wanted.add(ids[slot]);
      }
    }
    int[] found = messages.findAll(wanted.toLongArray());
    for (int i = 0; i < found.length; i++) {
      rows[slots[i]] = found[i];
      posts[slots[i]] = found[i] != NONE && table.isOf(NodeType.POST, found[i]);
    }
  }

  private static long messageId(Change change, boolean parent) {
    if (change instanceof Change.AddNode node && node.type().table() == NodeTable.MESSAGE) {
      return !parent
          ? node.id()
          : node.values().has(Attribute.MESSAGE_PARENT)
              ? node.values().number(Attribute.MESSAGE_PARENT)
              : NONE;
    }
    return !parent
            && change instanceof Change.AddEdge edge
            && edge.toType().table() == NodeTable.MESSAGE
        ? edge.toId()
        : NONE;
  }
}

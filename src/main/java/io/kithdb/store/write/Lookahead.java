package io.kithdb.store.write;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.StoredTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * Brings into the cache what the next changes of a long transaction will read of the message table.
 * A change waits for each of its cache misses in turn, whereas these overlap. Java has no prefetch
 * instruction, so it reads the values.
 */
final class Lookahead {
  /** The changes in one look: enough to overlap, and few enough to stay in the cache. */
  static final int CHANGES = 256;

  private Lookahead() {}

  static void warm(StoredTable messages, List<? extends Change> changes) {
    LongArrayList ids = new LongArrayList(2 * changes.size());
    for (Change change : changes) {
      if (change instanceof Change.AddNode node && node.type().table() == NodeTable.MESSAGE) {
        ids.add(node.id());
        if (node.values().has(Attribute.MESSAGE_PARENT)) {
          ids.add(node.values().number(Attribute.MESSAGE_PARENT));
        }
      } else if (change instanceof Change.AddEdge edge
          && edge.toType().table() == NodeTable.MESSAGE) {
        ids.add(edge.toId());
      }
    }
    messages.rows().findAll(ids.toLongArray());
  }
}

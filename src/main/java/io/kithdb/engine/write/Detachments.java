package io.kithdb.engine.write;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.write.DraftReader;
import io.kithdb.value.Texts;
import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Keeps account of the relationships of deleted nodes. The store removes them with their node at
 * once. A DETACH DELETE only counts them, but after a plain DELETE the statement owes each a
 * deletion of its own, in any order.
 */
public final class Detachments {
  private static final int ENTRY_BYTES = 32;

  private final StoredGraph graph;
  private final DraftReader draft;
  private final WriteSummary summary;
  private final MemoryBudget.Lease lease;

  /** For the identity of each relationship that is owed, that of the node which took it along. */
  private final Long2LongLinkedOpenHashMap owed = new Long2LongLinkedOpenHashMap(0);

  /** The nodes that were detached while anything was owed. */
  private final LongSet detached = new LongOpenHashSet(0);

  Detachments(
      StoredGraph graph, DraftReader draft, WriteSummary summary, MemoryBudget.Lease lease) {
    this.graph = graph;
    this.draft = draft;
    this.summary = summary;
    this.lease = lease;
  }

  /** The refusal of a statement that has deleted a node, but not its relationship of a type. */
  public static UpdateRefusedException stillAttached(String elementId, String type) {
    return new UpdateRefusedException(
        "cannot delete the node with the elementId "
            + Texts.quote(elementId)
            + ": it still has a relationship of the type "
            + Texts.quote(type)
            + "; delete that too, or write DETACH DELETE",
        0);
  }

  /** Must come before the node's removal is gathered. */
  void release(StoredNode node, boolean detach) {
    if (detach && !owed.isEmpty()) {
      lease.take(ENTRY_BYTES);
      detached.add(node.identity());
    }
    if (draft.isRemoved(node.table(), node.row())) {
      return;
    }
    for (RelationshipTable table : graph.model().whole().touching(node.table())) {
      if (table.from() == node.table()) {
        release(node, table, true, detach);
      }
      if (table.to() == node.table()) {
        release(node, table, false, detach);
      }
    }
  }

  private void release(StoredNode node, RelationshipTable table, boolean atStart, boolean detach) {
    for (int row : graph.version().dynamic().relationships(table).at(table, node.row(), atStart)) {
      boolean isLoopAgain =
          !atStart && table.from() == table.to() && draft.endOf(table, row, true) == node.row();
      if (isLoopAgain || draft.isRemoved(table, row)) {
        continue;
      }
      if (detach) {
        summary.relationshipsDeleted++;
      } else {
        lease.take(ENTRY_BYTES);
        owed.put(graph.model().identity(table, row), node.identity());
      }
    }
  }

  /** Notes that the statement deletes a relationship. */
  void settle(long relationship) {
    if (owed.containsKey(relationship)) {
      owed.remove(relationship);
      summary.relationshipsDeleted++;
    }
  }

  /** Refuses the statement if it still owes a deletion. The graph must be built. */
  void finish() {
    for (Long2LongMap.Entry entry : owed.long2LongEntrySet()) {
      StoredRelationship relationship = new StoredRelationship(graph, entry.getLongKey());
      if (!detached.contains(relationship.start().identity())
          && !detached.contains(relationship.end().identity())) {
        throw stillAttached(graph.node(entry.getLongValue()).elementId(), relationship.type());
      }
      summary.relationshipsDeleted++;
    }
  }
}

package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.write.DynamicWriter;
import io.kithdb.engine.write.WriteSummary;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.PropertyValues;
import io.kithdb.value.NodeValue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one {@link DeclaredWriter} share. A <em>round</em> is one pass in which they
 * give the store all that is ready. The graph shows everything before the round, and nothing of it.
 */
final class WriteRounds {
  /** About what a write keeps in memory while it waits, beside its strings. */
  private static final int WAITING_BYTES = 192;

  final DynamicWriter dynamic;
  final StoredGraph graph;
  final WriteSummary summary;
  final DeclaredRules rules;
  private final MemoryBudget.Lease lease;

  /**
   * The identities of the declared relationships that the statement has deleted, and not made
   * again.
   */
  private final LongSet deleted = new LongOpenHashSet(0);

  private boolean hasGathered;

  WriteRounds(DynamicWriter dynamic, MemoryBudget budget) {
    this.dynamic = dynamic;
    this.graph = dynamic.graph();
    this.summary = dynamic.summary();
    this.lease = budget.lease();
    this.rules = DeclaredRules.of(graph.version().schema());
  }

  /** Counts a write that waits against the statement's memory. */
  void reserve(@Nullable Object value) {
    lease.take(WAITING_BYTES + PropertyValues.bytesOf(value));
  }

  void reserveValue(@Nullable Object value) {
    lease.take(4L * Long.BYTES + PropertyValues.bytesOf(value));
  }

  void gather(Change change) {
    dynamic.gather(change, 0);
    hasGathered = true;
  }

  /** Notes that the round has written through the {@link DynamicWriter}. */
  void noteWrite() {
    hasGathered = true;
  }

  /** Builds what the round has gathered, and returns whether there was anything. */
  boolean endRound() {
    boolean any = hasGathered;
    hasGathered = false;
    dynamic.build();
    return any;
  }

  boolean isDeleted(long relationship) {
    return deleted.contains(relationship);
  }

  /**
   * Marks and counts a stored declared relationship as deleted, and returns whether it was not
   * before.
   */
  boolean markDeleted(long relationship) {
    boolean isNew = deleted.add(relationship);
    if (isNew) {
      lease.take(2L * Long.BYTES);
      summary.relationshipsDeleted++;
    }
    return isNew;
  }

  /** A declared relationship that is made again has the identity of the deleted one. */
  StoredRelationship revive(long relationship) {
    deleted.remove(relationship);
    return new StoredRelationship(graph, relationship);
  }

  /** Whether a node is stored, and was before this round. */
  boolean isBuilt(NodeValue node) {
    return node instanceof StoredNode stored
        && (!stored.table().isDeclared()
            || stored.row() < graph.version().rows(stored.table()).rows());
  }

  /** The change that removes a stored edge. */
  Change.RemoveEdge removalOf(long identity) {
    StoredRelationship relationship = new StoredRelationship(graph, identity);
    Edge edge = requireNonNull(graph.link(identity).edge());
    return new Change.RemoveEdge(
        edge, Wording.idOf(relationship.start()), edge.to(), Wording.idOf(relationship.end()));
  }

  AttributeValues valuesFor(NodeTable table) {
    return new AttributeValues(graph.version().schema(), table);
  }
}

package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.value.ListValue;
import io.kithdb.engine.vector.Chunk;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * A relationship pattern of variable length, as it is walked.
 *
 * @param farIsBound whether the far node is known, so that only the ways to it count
 * @param wanted the kinds that the far node may have
 * @param againstPattern whether the walk goes from the pattern's right end to its left
 * @param lengthSlot the slot for the number of relationships of each match, or -1 if it is unread
 */
public record Span(
    HopSlots ends,
    Walk walk,
    Length length,
    boolean farIsBound,
    NodeKinds wanted,
    boolean againstPattern,
    int lengthSlot) {
  /** A span whose length nobody reads. */
  public Span(
      HopSlots ends,
      Walk walk,
      Length length,
      boolean farIsBound,
      NodeKinds wanted,
      boolean againstPattern) {
    this(ends, walk, length, farIsBound, wanted, againstPattern, NONE);
  }

  MatchBuffer matches(Chunk in, Worker worker, ChunkSink next) {
    return new MatchBuffer(
        in, worker, next, farIsBound ? NONE : ends.far(), ends.relationship(), lengthSlot);
  }

  /** The test of whether a walk for a row may end at a node. */
  LongPredicate mayEndAt(Chunk in, int row, Worker worker) {
    if (farIsBound) {
      long far = in.column(ends.far()).node(row);
      return node -> node == far;
    }
    return node -> wanted.admits(worker.version(), StoredNode.tableOf(node), (int) node);
  }

  /** Some relationships in the order of the walk, as a list in the order of the pattern. */
  List<?> value(LongList relationships, Worker worker) {
    Object[] items = new Object[relationships.size()];
    for (int i = 0; i < items.length; i++) {
      items[againstPattern ? items.length - 1 - i : i] =
          new StoredRelationship(worker.graph(), relationships.getLong(i));
    }
    worker.spend(items.length);
    return ListValue.wrap(items);
  }
}

package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.Keys;
import io.kithdb.value.Range;
import io.kithdb.value.ValueException;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;

/**
 * Gives each row the nodes of some kinds that a value, or any item of a list, identifies.
 *
 * @param isList whether the formula gives lists, as for IN
 */
public record IndexSeek(
    int slot,
    NodeKinds kinds,
    NodeLookup lookup,
    VectorExpr wanted,
    boolean isList,
    TextPosition at)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return ChunkSplitter.evaluate(
        List.of(wanted), in, worker, (piece, values) -> push(piece, values[0], worker, next));
  }

  private boolean push(Chunk in, Vector values, Worker worker, ChunkSink next) {
    MatchBuffer matches = new MatchBuffer(in, worker, next, slot, NONE);
    for (int row = 0; row < in.size; row++) {
      Object value = values.get(row);
      int origin = row;
      LongSet given = lookup.equals(NodeLookup.BY_RELATIONSHIP) ? new LongOpenHashSet(2) : null;
      LongPredicate found =
          node ->
              !kinds.admits(worker.version(), node)
                  || (given != null && !given.add(node))
                  || matches.add(origin, node, null);
      if (value != null && !(isList ? seekAll(value, found, worker) : seek(value, found, worker))) {
        return false;
      }
    }
    return matches.flush();
  }

  private boolean seek(Object value, LongPredicate found, Worker worker) {
    worker.spend(8);
    return lookup.find(value, worker, found);
  }

  private boolean seekAll(Object value, LongPredicate found, Worker worker) {
    if (!(value instanceof List<?> items)) {
      throw at.error(String.valueOf(ValueException.expected("a list", value).getMessage()));
    }
    // The items of a range differ, and it may be far too long to remember.
    Set<Object> seen = items instanceof Range ? null : new HashSet<>();
    for (Object item : items) {
      boolean isNew = item != null && (seen == null || seen.add(Keys.of(item)));
      if (isNew && !seek(requireNonNull(item), found, worker)) {
        return false;
      }
    }
    return true;
  }
}

package io.kithdb.cypher.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.formula.ChunkSplitter;
import io.kithdb.cypher.formula.Formula;
import io.kithdb.cypher.formula.Worker;
import io.kithdb.cypher.model.NodeKinds;
import io.kithdb.cypher.model.StoredNode;
import io.kithdb.cypher.run.Sink;
import io.kithdb.cypher.run.Step;
import io.kithdb.cypher.syntax.Position;
import io.kithdb.cypher.value.Keys;
import io.kithdb.cypher.value.Range;
import io.kithdb.cypher.value.ValueException;
import io.kithdb.cypher.vector.Chunk;
import io.kithdb.cypher.vector.Vector;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives each row the nodes of some kinds that a value, or any item of a list, identifies.
 *
 * @param isList whether the formula gives lists, as for IN
 */
public record Seek(
    int slot, NodeKinds kinds, Lookup lookup, Formula wanted, boolean isList, Position at)
    implements Step {
  @Override
  public boolean push(Chunk in, Worker worker, Sink next) {
    return ChunkSplitter.evaluate(
        List.of(wanted), in, worker, (piece, values) -> push(piece, values[0], worker, next));
  }

  private boolean push(Chunk in, Vector values, Worker worker, Sink next) {
    Matches matches = new Matches(in, worker, next, slot, NONE);
    for (int row = 0; row < in.size; row++) {
      Object value = values.get(row);
      if (value != null
          && !(isList ? seekAll(row, value, matches, worker) : seek(row, value, matches, worker))) {
        return false;
      }
    }
    return matches.flush();
  }

  private boolean seek(int row, Object value, Matches matches, Worker worker) {
    worker.spend(8);
    return lookup.find(
        value,
        worker,
        node ->
            !kinds.admits(worker.version(), StoredNode.tableOf(node), (int) node)
                || matches.add(row, node, null));
  }

  private boolean seekAll(int row, Object value, Matches matches, Worker worker) {
    if (!(value instanceof List<?> items)) {
      throw at.error(String.valueOf(ValueException.expected("a list", value).getMessage()));
    }
    // The items of a range differ, and it may be far too long to remember.
    Set<Object> seen = items instanceof Range ? null : new HashSet<>();
    for (Object item : items) {
      boolean isNew = item != null && (seen == null || seen.add(Keys.of(item)));
      if (isNew && !seek(row, requireNonNull(item), matches, worker)) {
        return false;
      }
    }
    return true;
  }
}

package io.kithdb.engine.match;

import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.Scannable;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives each row every node of some tables, or those of one table that lie in a period. */
public record NodeScan(int slot, List<NodeTable> tables, @Nullable DateRange period)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    IntFunction<Window> windows = period == null ? null : period.open(in, worker);
    for (int row = 0; row < in.size; row++) {
      for (NodeTable table : tables) {
        Scannable nodes = windows == null ? worker.graph().view(table) : windows.apply(row);
        if (!scan(in, row, table, nodes, worker, next)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Only counts the rows. They are listed by the thread that reads them, if any does. */
  private boolean scan(
      Chunk in, int row, NodeTable table, Scannable nodes, Worker worker, ChunkSink next) {
    StoredGraph graph = worker.graph();
    for (int start = 0, end = nodes.positions(), length; start < end; start += length) {
      length = Math.min(Chunk.ROWS, end - start);
      int from = start;
      int to = start + length;
      int[] count = {0};
      nodes.forEachRun(from, to, (first, limit) -> count[0] += limit - first);
      worker.spend(length);
      IntFunction<@Nullable Vector> listed =
          unused -> NodeVector.ofScan(graph, table, rows(nodes, from, to, count[0]));
      if (count[0] > 0
          && !next.accept(in.repeat(row, count[0]).withLazy(any -> any == slot, listed))) {
        return false;
      }
    }
    worker.spend(1);
    return true;
  }

  private static int[] rows(Scannable nodes, int from, int to, int count) {
    int[] rows = new int[count];
    int[] next = {0};
    nodes.forEachRun(
        from,
        to,
        (first, limit) -> {
          for (int row = first, offset = next[0] - first; row < limit; row++) {
            rows[offset + row] = row;
          }
          next[0] += limit - first;
        });
    return rows;
  }
}

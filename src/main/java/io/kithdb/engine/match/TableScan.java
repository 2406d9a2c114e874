package io.kithdb.engine.match;

import io.kithdb.column.RowDirectory;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.VectorExpr;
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

/**
 * Gives each row every node of some tables, or those of one table that lie in a period.
 *
 * @param cutoff that of a later sort by their dates, in whose order the scan then goes
 * @param tests by which it may skip pages, each with a formula for its value. They must still be
 *     made
 */
public record TableScan(
    int slot,
    List<NodeTable> tables,
    @Nullable DateRange period,
    @Nullable DateCutoff cutoff,
    List<PropertyTest> tests,
    List<VectorExpr> values)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    IntFunction<Window> windows = period == null ? null : period.open(in, worker);
    for (int row = 0; row < in.size; row++) {
      @Nullable Object[] given = new Object[tests.size()];
      for (int i = 0; i < given.length; i++) {
        given[i] = values.get(i).evaluate(in.repeat(row, 1), worker).get(0);
      }
      for (NodeTable table : tables) {
        PageFilter pages =
            tests.isEmpty() ? null : new PageFilter(worker.graph(), table, tests, given);
        Scannable nodes = windows == null ? worker.graph().view(table) : windows.apply(row);
        if (!scan(in, row, table, nodes, pages, worker, next)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Only counts the rows. They are listed by the thread that reads them, if any does. */
  private boolean scan(
      Chunk in,
      int row,
      NodeTable table,
      Scannable nodes,
      @Nullable PageFilter pages,
      Worker worker,
      ChunkSink next) {
    StoredGraph graph = worker.graph();
    RowDirectory order = worker.version().table(table).rows();
    boolean backwards = cutoff != null && cutoff.latestFirst();
    for (int done = 0, end = nodes.positions(), length; done < end; done += length) {
      length = Math.min(Chunk.ROWS, end - done);
      int from = backwards ? end - done - length : done;
      int to = from + length;
      Extent extent = new Extent();
      nodes.forEachRun(from, to, extent);
      worker.spend(length);
      // Only the rows that came out of order, which lie at the end, may be better than their place.
      if (cutoff != null
          && extent.count > 0
          && extent.last < order.orderedRows()
          && cutoff
              .of(worker)
              .rulesOut(order.dates().get(backwards ? extent.last : extent.first))) {
        if (backwards || order.orderedRows() == order.rows()) {
          break;
        }
        continue;
      }
      IntFunction<@Nullable Vector> listed =
          unused ->
              extent.count == extent.last - extent.first + 1
                  ? NodeVector.ofRun(graph, table, extent.first, extent.count)
                  : NodeVector.ofScan(graph, table, rows(nodes, from, to, extent.count));
      if (extent.count > 0
          && (pages == null || pages.mayPass(extent.first, extent.last))
          && !next.accept(in.repeat(row, extent.count).withLazy(any -> any == slot, listed))) {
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

  /** The number of some rows, with the first and the last. */
  private static final class Extent implements Scannable.RunConsumer {
    private int count;
    private int first;
    private int last;

    @Override
    public void accept(int from, int to) {
      first = count == 0 ? from : first;
      last = to - 1;
      count += to - from;
    }
  }
}

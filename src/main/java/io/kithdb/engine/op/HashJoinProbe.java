package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * Looks each row's keys up in a {@link JoinTable}. It gives a row for each match if the table lists
 * them, and otherwise keeps the rows that have any.
 *
 * @param weighs whether a row that is kept stands for as many as it has matches
 */
public record HashJoinProbe(JoinTables tables, List<VectorExpr> keys, boolean weighs)
    implements Operator, Countable {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return ChunkSplitter.evaluate(
        keys,
        in,
        worker,
        (piece, probes) ->
            tables.spec().listsRows()
                ? list(piece, probes, worker, next)
                : Operators.keepCounted(
                    piece, count(piece, probes, worker), weighs, tables.spec().at(), next));
  }

  @Override
  public VectorExpr count() {
    return (chunk, worker) ->
        LongVector.integers(count(chunk, VectorExpr.evaluateAll(keys, chunk, worker), worker));
  }

  private long[] count(Chunk in, Vector[] probes, Worker worker) {
    long[] counts = new long[in.size];
    for (int from = 0, to; from < in.size; from = to) {
      to = tables.endOfRun(in, from);
      JoinTable table = tables.tableFor(in, from, worker);
      int[] found = table.find(slice(probes, from, to, in.size), to - from);
      for (int i = from; i < to; i++) {
        counts[i] = found[i - from] == NONE ? 0 : table.count(found[i - from]);
      }
    }
    worker.spend(in.size);
    return counts;
  }

  private boolean list(Chunk in, Vector[] probes, Worker worker, ChunkSink next) {
    for (int from = 0, to; from < in.size; from = to) {
      to = tables.endOfRun(in, from);
      JoinTable table = tables.tableFor(in, from, worker);
      if (!listRun(
          in, from, table.find(slice(probes, from, to, in.size), to - from), table, worker, next)) {
        return false;
      }
    }
    return true;
  }

  /** Lists the matches of the rows from one on, whose keys have some numbers in one table. */
  private boolean listRun(
      Chunk in, int from, int[] found, JoinTable table, Worker worker, ChunkSink next) {
    long left = 0;
    for (int key : found) {
      left += key == NONE ? 0 : table.end(key) - table.start(key);
    }
    worker.spend(found.length);
    for (int row = -1, position = 0, end = 0; left > 0; ) {
      int[] probeRows = new int[(int) Math.min(left, Chunk.ROWS)];
      int[] buildRows = new int[probeRows.length];
      for (int size = 0; size < probeRows.length; size++) {
        while (position == end) {
          int key = found[++row];
          position = key == NONE ? 0 : table.start(key);
          end = key == NONE ? 0 : table.end(key);
        }
        probeRows[size] = from + row;
        buildRows[size] = table.row(position++);
      }
      left -= probeRows.length;
      worker.spend(probeRows.length);
      if (!next.accept(
          joined(
              in.select(probeRows, probeRows.length),
              table.rows().select(buildRows, buildRows.length)))) {
        return false;
      }
    }
    return true;
  }

  private Chunk joined(Chunk probed, Chunk built) {
    int[] payload = tables.spec().payload();
    Chunk out = probed.withLazy(slot -> Arrays.binarySearch(payload, slot) >= 0, built::find);
    long[] weights = built.weights();
    return weights == null
        ? out
        : out.with(
            Chunk.WEIGHT,
            Operators.multiply(weights, probed.weights(), out.size, tables.spec().at()));
  }

  private static Vector[] slice(Vector[] columns, int from, int to, int size) {
    return to - from == size
        ? columns
        : RowBuffer.gather(columns, Selections.range(from, to - from), to - from);
  }
}

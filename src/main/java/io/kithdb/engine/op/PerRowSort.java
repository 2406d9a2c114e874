package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Takes each row through a sub-pipeline, and gives a page of that row's results in order. Each has
 * the variables and the weight of its origin, and the kept variables.
 */
public record PerRowSort(
    SubPipeline input,
    SortSpec order,
    BitSet kept,
    ToLongFunction<Worker> skip,
    ToLongFunction<Worker> limit)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    long from = skip.applyAsLong(worker);
    long to = from + Math.min(limit.applyAsLong(worker), Long.MAX_VALUE - from);
    return from == to || new Batches(in, from, to, worker, next).run();
  }

  private final class Batches extends OriginBatches {
    private final int[] slots = kept.stream().toArray();
    private final List<VectorExpr> stored = new ArrayList<>();
    private final long from;
    private final long to;
    private final ChunkSink next;
    private RowBuffer rows;

    Batches(Chunk in, long from, long to, Worker worker, ChunkSink next) {
      super(PerRowSort.this.input, in, worker);
      this.from = from;
      this.to = to;
      this.next = next;
      stored.add(VectorExpr.of(input.originSlot()));
      stored.addAll(order.keys());
      kept.stream().forEach(slot -> stored.add(VectorExpr.of(slot)));
      rows = new RowBuffer(stored.size(), lease);
    }

    @Override
    void add(Chunk results) {
      ChunkSplitter.evaluate(
          stored,
          results,
          worker,
          (piece, values) -> {
            rows.add(values, piece.size);
            return true;
          });
    }

    @Override
    boolean finish(int end) {
      int size = rows.size();
      if (size == 0) {
        return true;
      }
      Vector[] columns = rows.columns();
      rows = new RowBuffer(stored.size(), lease);
      boolean[] descending = new boolean[1 + order.keys().size()];
      System.arraycopy(order.descending(), 0, descending, 1, order.keys().size());
      int[] sorted = new IncrementalSorter(columns, descending, size, worker).next(size);
      long[] origins = ((LongVector) columns[0]).values;
      int[] picked = new int[size];
      int[] owners = new int[size];
      int count = 0;
      for (int i = 0, place = 0; i < size; i++) {
        place = i > 0 && origins[sorted[i]] == origins[sorted[i - 1]] ? place + 1 : 0;
        if (place >= from && place < to) {
          owners[count] = (int) origins[sorted[i]];
          picked[count++] = sorted[i];
        }
      }
      Vector[] values =
          RowBuffer.gather(
              Arrays.copyOfRange(columns, descending.length, columns.length), picked, count);
      return CollectorState.inChunks(in.select(owners, count).with(slots, values), next);
    }
  }
}

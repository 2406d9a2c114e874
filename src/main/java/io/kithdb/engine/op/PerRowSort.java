package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Takes each row through a sub-pipeline, and gives a page of that row's results in order. Each has
 * the variables and the weight of its origin, and the kept variables. A result whose first key is
 * too far back is dropped before its other keys are computed.
 */
public final class PerRowSort implements Operator {
  private final SubPipeline input;
  private final SortSpec order;
  private final int[] slots;
  private final ToLongFunction<Worker> skip;
  private final ToLongFunction<Worker> limit;

  /** The first key, once it has been computed; the other keys; and the kept variables. */
  private final List<VectorExpr> stored;

  /** Without keys, the results stay in the order in which they come. */
  public PerRowSort(
      SubPipeline input,
      SortSpec order,
      BitSet kept,
      ToLongFunction<Worker> skip,
      ToLongFunction<Worker> limit) {
    this.input = input;
    this.order = order;
    this.slots = kept.stream().toArray();
    this.skip = skip;
    this.limit = limit;
    this.stored = new ArrayList<>(order.keys());
    if (!stored.isEmpty()) {
      stored.set(0, VectorExpr.of(Chunk.SCRATCH));
    }
    kept.stream().forEach(slot -> stored.add(VectorExpr.of(slot)));
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    long from = skip.applyAsLong(worker);
    long to = from + Math.min(limit.applyAsLong(worker), Long.MAX_VALUE - from);
    if (from == to) {
      return true;
    } else if (order.keys().isEmpty()) {
      PageCutter pager = new PageCutter(in, from, to, next);
      input.run(in, worker, pager);
      return !pager.refused;
    }
    return OriginBatch.run(
        input,
        in,
        worker,
        (first, rows, lease) -> new OriginPages(in, first, from, to, worker, lease),
        next);
  }

  /** Passes on the results at some places of their origin. */
  private final class PageCutter implements ChunkSink {
    private final Chunk in;
    private final long from;
    private final long to;
    private final ChunkSink next;
    private long origin = NONE;
    private long place;
    private boolean refused;

    PageCutter(Chunk in, long from, long to, ChunkSink next) {
      this.in = in;
      this.from = from;
      this.to = to;
      this.next = next;
    }

    @Override
    public boolean accept(Chunk results) {
      long[] origins = input.origins(results);
      int[] picked = new int[results.size];
      int[] owners = new int[results.size];
      int count = 0;
      for (int i = 0; i < results.size; i++) {
        place = origins[i] == origin ? place + 1 : 0;
        origin = origins[i];
        picked[count] = i;
        owners[count] = (int) origin;
        count += place >= from && place < to ? 1 : 0;
      }
      Chunk page = results.keep(picked, count);
      refused =
          count > 0
              && !next.accept(
                  in.select(owners, count).withLazy(IntList.of(slots)::contains, page::find));
      return !refused && (origin < in.size - 1 || place + 1 < to);
    }
  }

  private final class OriginPages implements OriginBatch {
    private final Chunk in;
    private final int first;
    private final long from;
    private final long to;
    private final Worker worker;
    private final GroupedRows rows;

    /** Of the latest origin. */
    private final SortFilter filter;

    private long origin = NONE;
    private long trimmedBytes;

    OriginPages(Chunk in, int first, long from, long to, Worker worker, MemoryBudget.Lease lease) {
      this.in = in;
      this.first = first;
      this.from = from;
      this.to = to;
      this.worker = worker;
      this.rows = new GroupedRows(stored.size(), lease);
      this.filter = new SortFilter(order.descending()[0], to, worker);
    }

    @Override
    public void add(Chunk results) {
      ChunkSplitter.evaluate(
          order.keys().subList(0, 1), results, worker, (piece, keys) -> admit(piece, keys[0]));
    }

    private boolean admit(Chunk all, Vector firstKeys) {
      Chunk chunk = all.with(Chunk.SCRATCH, firstKeys);
      if (to < Integer.MAX_VALUE && filter.isOnScale(firstKeys)) {
        long[] keys = Ranks.keys(firstKeys, worker);
        long[] origins = input.origins(all);
        int[] kept = new int[all.size];
        int count = 0;
        for (int start = 0, end; start < all.size; start = end) {
          end = start + 1;
          while (end < all.size && origins[end] == origins[start]) {
            end++;
          }
          if (origins[start] != origin) {
            origin = origins[start];
            filter.clear();
          }
          filter.learn(keys, start, end);
          count = filter.select(keys, start, end, kept, count);
        }
        chunk = chunk.keep(kept, count);
      }
      worker.spend(all.size);
      return ChunkSplitter.evaluate(stored, chunk, worker, this::store);
    }

    private boolean store(Chunk chunk, Vector[] columns) {
      long[] origins = input.origins(chunk);
      int[] groups = new int[chunk.size];
      for (int i = 0; i < groups.length; i++) {
        groups[i] = (int) origins[i] - first;
      }
      rows.add(groups, columns);
      if (rows.size() / 2 > to
          && rows.bytes() > 2 * trimmedBytes + worker.inFlight().allowance() / 4) {
        rows.keep(rows.pages(0, order.descending(), 0, to, groups[groups.length - 1] + 1, worker));
        trimmedBytes = rows.bytes();
      }
      return true;
    }

    @Override
    public boolean emit(int end, ChunkSink next) {
      if (rows.size() == 0) {
        return true;
      }
      int[] pages = rows.pages(0, order.descending(), from, to, end - first, worker);
      int[] owners = rows.groupsOf(pages);
      for (int i = 0; i < owners.length; i++) {
        owners[i] += first;
      }
      Vector[] kept = Arrays.copyOfRange(rows.columns(), order.keys().size(), stored.size());
      return CollectorState.inChunks(
          in.select(owners, owners.length).with(slots, RowBuffer.gather(kept, pages, pages.length)),
          next);
    }
  }
}

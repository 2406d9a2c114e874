package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.Cutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY. If only the first rows are wanted, it keeps not many more than those, and drops a row
 * whose first key is too far back before it computes the others. Rows that are skipped are only
 * told apart from the page, and not put in order.
 */
public final class TopKSort implements Collector {
  /** The rows beyond twice those wanted that may wait before any are dropped. */
  private static final int SPARE_ROWS = Chunk.ROWS / 2;

  private final List<VectorExpr> keys;
  private final boolean[] descending;
  private final BitSet kept;
  private final int distinctRows;
  private final @Nullable Cutoff cutoff;
  private final Layout eager;
  private final Layout lazy;

  /**
   * Sorts by some keys, and keeps some variables.
   *
   * @param distinctRows if not 0, the next clause reads only that many different rows
   * @param cutoff told of the first keys that are too far back
   */
  public TopKSort(
      List<VectorExpr> keys,
      boolean[] descending,
      BitSet kept,
      int distinctRows,
      @Nullable Cutoff cutoff) {
    this(keys, descending, kept, distinctRows, cutoff, null);
  }

  private TopKSort(
      List<VectorExpr> keys,
      boolean[] descending,
      BitSet kept,
      int distinctRows,
      @Nullable Cutoff cutoff,
      @Nullable BitSet tieReads) {
    this.keys = List.copyOf(keys);
    this.descending = descending.clone();
    this.kept = (BitSet) kept.clone();
    this.distinctRows = distinctRows;
    this.cutoff = cutoff;
    this.eager = Layout.of(this.keys, kept);
    if (tieReads == null || distinctRows > 0) {
      this.lazy = eager;
    } else {
      BitSet stored = (BitSet) tieReads.clone();
      stored.or(kept);
      this.lazy = Layout.of(this.keys.subList(0, 1), stored);
    }
  }

  /**
   * This sort, but a page that lies deep has its later keys computed only for the rows that tie
   * there. Those keys must be deterministic.
   *
   * @param reads the variables that the keys after the first read
   */
  public TopKSort withLazyTies(BitSet reads) {
    return new TopKSort(keys, descending, kept, distinctRows, cutoff, reads);
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    boolean deep = wanted > Chunk.ROWS && wanted < Integer.MAX_VALUE;
    return new Sorted(deep ? lazy : eager, worker, (int) Math.min(wanted, Integer.MAX_VALUE));
  }

  /** What is stored of a row: some of the first keys, and then some variables. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layout(int keys, int[] slots, List<VectorExpr> columns) {
    /** The first key has been computed into the scratch slot. */
    static Layout of(List<VectorExpr> keys, BitSet slots) {
      List<VectorExpr> columns = new ArrayList<>(keys);
      columns.set(0, VectorExpr.of(Chunk.SCRATCH));
      slots.stream().forEach(slot -> columns.add(VectorExpr.of(slot)));
      return new Layout(keys.size(), slots.stream().toArray(), columns);
    }

    Vector[] variables(Vector[] stored) {
      return Arrays.copyOfRange(stored, keys, stored.length);
    }

    Chunk chunk(Vector[] stored) {
      return Chunk.UNIT.repeat(0, stored[0].size).with(slots, variables(stored));
    }
  }

  private final class Sorted implements CollectorState {
    private final Layout layout;
    private final Worker worker;
    private final int wanted;

    /** The rows that a trim leaves. */
    private final int enough;

    private final MemoryBudget.Lease lease;
    private final RowBuffer rows;
    private final SortFilter filter;
    private int[] indexes = IntArrays.EMPTY_ARRAY;
    private int skipped;

    Sorted(Layout layout, Worker worker, int wanted) {
      this.layout = layout;
      this.worker = worker;
      this.wanted = wanted;
      this.enough = distinctRows > 0 ? distinctRows : wanted;
      this.lease = worker.budget().lease();
      this.rows = new RowBuffer(layout.columns.size(), lease);
      this.filter = new SortFilter(descending[0], distinctRows > 0 ? 0 : wanted, worker);
      tellCutoff();
    }

    @Override
    public boolean accept(Chunk chunk) {
      return ChunkSplitter.evaluate(
          keys.subList(0, 1), chunk, worker, (piece, first) -> admit(piece, first[0]));
    }

    private boolean admit(Chunk all, Vector first) {
      indexes = IntArrays.ensureCapacity(indexes, all.size, 0);
      int count = filter.admit(first, indexes);
      worker.spend(all.size);
      if (count > 0) {
        Chunk chunk = all.with(Chunk.SCRATCH, first);
        chunk = count == all.size ? chunk : chunk.keep(Arrays.copyOf(indexes, count), count);
        ChunkSplitter.evaluate(layout.columns, chunk, worker, this::add);
        tellCutoff();
      }
      return true;
    }

    private boolean add(Chunk chunk, Vector[] columns) {
      rows.add(columns, chunk.size);
      boolean wide = rows.bytes() > worker.inFlight().allowance() / Exchange.MAX_PARTS;
      if (rows.size() > 2L * enough + (wide ? 0 : SPARE_ROWS) || cutoffWaits()) {
        trim();
      }
      return true;
    }

    /** Whether there are rows enough for a first bar, and an earlier step could use it. */
    private boolean cutoffWaits() {
      return cutoff != null && distinctRows == 0 && rows.size() >= wanted && !filter.isSet();
    }

    @Override
    public boolean guidesParts() {
      return cutoff != null;
    }

    @Override
    public void guide(CollectorState part) {
      ((Sorted) part).filter.follow(filter);
      ((Sorted) part).tellCutoff();
    }

    @Override
    public boolean isAssociative() {
      return true;
    }

    @Override
    public void merge(CollectorState part) {
      Sorted later = (Sorted) part;
      if (filter.learns() && later.rows.size() > 0) {
        filter.admit(later.rows.columns()[0], new int[later.rows.size()]);
      }
      rows.addAll(later.rows);
      if (rows.size() > 2L * enough + (guidesParts() ? 0 : SPARE_ROWS) || cutoffWaits()) {
        trim();
      }
      tellCutoff();
    }

    @Override
    public long skip(long count) {
      skipped = (int) Math.min(count, Math.min(wanted, rows.size()));
      return skipped;
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      int end = Math.min(wanted, rows.size());
      if (skipped == end) {
        return true;
      }
      Vector[] columns = rows.columns();
      int[] page = sorter(columns).page(rows.size(), skipped, end, worker);
      Chunk all = layout.chunk(columns);
      for (int from = 0; from < page.length; from += Chunk.ROWS) {
        int[] next = Arrays.copyOfRange(page, from, Math.min(page.length, from + Chunk.ROWS));
        if (!sink.accept(CollectorState.over(seed, layout.slots, all.select(next, next.length)))) {
          return false;
        }
      }
      return true;
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }

    private void tellCutoff() {
      if (cutoff != null) {
        cutoff.set(worker, filter.worstKey());
        cutoff.setFull(worker, filter.isSet());
      }
    }

    private RowSorter sorter(Vector[] columns) {
      return new RowSorter(
          (key, tied, own) ->
              key < layout.keys
                  ? RowSorter.pick(columns[key], tied)
                  : compute(keys.get(key), layout.chunk(columns), tied, own),
          descending);
    }

    /** Drops the rows that cannot lead, and bars those like them. */
    private void trim() {
      Vector[] columns = rows.columns();
      int[] best = distinctRows > 0 ? leadingDistinct(columns) : leading(columns);
      rows.clear();
      rows.add(RowBuffer.gather(columns, best, best.length), best.length);
    }

    /** The first key mostly tells which rows lead, and then they need not be put in order. */
    private int[] leading(Vector[] columns) {
      int size = rows.size();
      RowSorter byFirst = RowSorter.of(columns, new boolean[] {descending[0]});
      filter.barAfter(columns[0], byFirst.page(size, wanted - 1, wanted, worker)[0]);
      int[] passed = new int[size];
      int count = filter.select(columns[0], passed);
      if (count > wanted + wanted / 2L) {
        return sorter(columns).page(size, 0, wanted, worker);
      }
      return count == size ? Selections.range(0, size) : Arrays.copyOf(passed, count);
    }

    /** The first row with each of the first different values of the variables. */
    private int[] leadingDistinct(Vector[] columns) {
      Vector[] variables = layout.variables(columns);
      int[] sorted = sorter(columns).page(rows.size(), 0, rows.size(), worker);
      MemoryBudget.Lease own = worker.budget().lease();
      GroupTable seen = new HashGroupTable(variables.length, own, worker);
      IntArrayList best = new IntArrayList();
      int step = Math.min(distinctRows, Chunk.ROWS);
      for (int from = 0; from < sorted.length && seen.size() < distinctRows; from += step) {
        int[] next = Arrays.copyOfRange(sorted, from, Math.min(sorted.length, from + step));
        int before = seen.size();
        for (int row :
            seen.firstRows(
                seen.number(RowBuffer.gather(variables, next, next.length), next.length), before)) {
          best.add(next[row]);
        }
      }
      own.release();
      if (best.size() >= distinctRows) {
        best.size(distinctRows);
        filter.barAfter(columns[0], best.topInt());
      }
      return best.toIntArray();
    }
  }

  /** The values of a key for some of many rows. */
  private static Vector compute(VectorExpr key, Chunk all, int[] rows, Worker worker) {
    RowBuffer values = new RowBuffer(1, worker.budget().lease());
    for (int from = 0; from < rows.length; from += Chunk.ROWS) {
      int[] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + Chunk.ROWS));
      ChunkSplitter.evaluate(
          List.of(key),
          all.select(some, some.length),
          worker,
          (piece, column) -> {
            values.add(column, piece.size);
            return true;
          });
    }
    Vector column = values.columns()[0];
    values.clear();
    return column;
  }
}

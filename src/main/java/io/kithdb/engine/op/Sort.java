package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.Cutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY. If only the first rows are wanted, it keeps not many more than those, and drops a row
 * whose first key is too far back before it computes the others.
 */
public final class Sort implements Collector {
  private final List<VectorExpr> keys;
  private final boolean[] descending;
  private final int[] slots;

  /** The first key, once it has been computed; the other keys; and the variables that are kept. */
  private final List<VectorExpr> stored = new ArrayList<>();

  private final int distinctRows;
  private final @Nullable Cutoff cutoff;

  /**
   * Sorts by some keys, and keeps some variables.
   *
   * @param distinctRows if not 0, the next clause reads only that many different rows
   * @param cutoff told of the first keys that are too far back
   */
  public Sort(
      List<VectorExpr> keys,
      boolean[] descending,
      BitSet kept,
      int distinctRows,
      @Nullable Cutoff cutoff) {
    this.cutoff = cutoff;
    this.distinctRows = distinctRows;
    this.keys = List.copyOf(keys);
    this.descending = descending.clone();
    this.slots = kept.stream().toArray();
    stored.add(VectorExpr.of(Chunk.SCRATCH));
    stored.addAll(keys.subList(1, keys.size()));
    kept.stream().forEach(slot -> stored.add(VectorExpr.of(slot)));
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    return new Sorted(worker, (int) Math.min(wanted, Integer.MAX_VALUE));
  }

  private final class Sorted implements CollectorState {
    private final Worker worker;
    private final int wanted;
    private final MemoryBudget.Lease lease;
    private RowBuffer rows;
    private @Nullable TopKThreshold known;

    Sorted(Worker worker, int wanted) {
      this.worker = worker;
      this.wanted = wanted;
      this.lease = worker.budget().lease();
      this.rows = new RowBuffer(stored.size(), lease);
      setCutoff(LongVector.NULL);
    }

    @Override
    public boolean accept(Chunk chunk) {
      return ChunkSplitter.evaluate(
          keys.subList(0, 1), chunk, worker, (piece, first) -> admit(piece, first[0]));
    }

    private boolean admit(Chunk all, Vector first) {
      Chunk chunk = all.with(Chunk.SCRATCH, first);
      if (first instanceof LongVector numbers && (wanted <= Chunk.ROWS || distinctRows > 0)) {
        TopKThreshold leaders = leaders(numbers.meaning);
        int[] kept = new int[chunk.size];
        int count = leaders.admit(numbers, kept);
        setCutoff(leaders.worstKey());
        if (count == 0) {
          return true;
        }
        chunk = chunk.keep(kept, count);
      }
      return ChunkSplitter.evaluate(stored, chunk, worker, this::add);
    }

    private boolean add(Chunk chunk, Vector[] columns) {
      rows.add(columns, chunk.size);
      trim(Chunk.ROWS / 2);
      return true;
    }

    @Override
    public boolean guidesParts() {
      return cutoff != null;
    }

    @Override
    public void guide(CollectorState part) {
      if (known != null) {
        Sorted guided = (Sorted) part;
        guided.known = known.withSameBar();
        guided.setCutoff(known.worstKey());
      }
    }

    @Override
    public void merge(CollectorState later) {
      lease.adopt(later.lease());
      rows.addAll(((Sorted) later).rows);
      trim(guidesParts() ? 0 : Chunk.ROWS / 2);
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      int size = Math.min(wanted, rows.size());
      Vector[] columns = rows.columns();
      IncrementalSorter sorter = new IncrementalSorter(columns, descending, rows.size(), worker);
      Vector[] kept = Arrays.copyOfRange(columns, keys.size(), columns.length);
      Chunk all = Chunk.UNIT.repeat(0, rows.size()).with(slots, kept);
      for (int done = 0; done < size; done += Chunk.ROWS) {
        int[] next = sorter.next(Math.min(Chunk.ROWS, size - done));
        if (!sink.accept(CollectorState.over(seed, slots, all.select(next, next.length)))) {
          return false;
        }
      }
      return true;
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }

    private void setCutoff(long worstKey) {
      if (cutoff != null) {
        cutoff.set(worker, worstKey);
      }
    }

    private TopKThreshold leaders(LongVector.Meaning meaning) {
      if (known == null) {
        known = new TopKThreshold(meaning, descending[0], distinctRows > 0 ? 0 : wanted);
      }
      return known;
    }

    /**
     * Drops the rows that cannot lead, once they are more than those that can, and some to spare
     * unless the rows are wide.
     */
    private void trim(int spare) {
      int enough = distinctRows > 0 ? distinctRows : wanted;
      boolean wide = lease.bytes() > worker.inFlight().allowance() / Exchange.MAX_PARTS;
      if (rows.size() > 2L * enough + (wide ? 0 : spare)) {
        Vector[] columns = rows.columns();
        IncrementalSorter sorter = new IncrementalSorter(columns, descending, rows.size(), worker);
        int[] best = distinctRows > 0 ? firstOfEach(columns, sorter) : sorter.next(wanted);
        if (best.length == enough && columns[0] instanceof LongVector first) {
          leaders(first.meaning).barAfter(first.repeat(best[enough - 1], 1));
        }
        lease.release();
        rows = new RowBuffer(columns.length, lease);
        rows.add(RowBuffer.gather(columns, best, best.length), best.length);
      }
    }

    /** The first row with each of the first different values of the kept variables. */
    private int[] firstOfEach(Vector[] columns, IncrementalSorter sorter) {
      Vector[] kept = Arrays.copyOfRange(columns, keys.size(), columns.length);
      HashGroupTable seen = new HashGroupTable(kept.length, lease, worker);
      IntArrayList best = new IntArrayList();
      int[] next = sorter.next(distinctRows);
      for (; next.length > 0 && seen.size() < distinctRows; next = sorter.next(distinctRows)) {
        int before = seen.size();
        for (int row :
            seen.firstRows(
                seen.number(RowBuffer.gather(kept, next, next.length), next.length), before)) {
          best.add(next[row]);
        }
      }
      best.size(Math.min(best.size(), distinctRows));

      return best.toIntArray();
    }
  }
}

package io.kithdb.snb.batch;

import io.kithdb.column.PackedNumbers;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;

/** Where pipelines begin. Each batch is lent by a {@link Work}, until the end of its scope. */
public final class Batches {
  private Batches() {}

  /** An empty batch. */
  public static Batch empty(Work work) {
    return work.buffer(Batch.class, Batch::new).clear();
  }

  /** A batch of one row, or an empty one for {@link Table#NONE}. */
  public static Batch of(Work work, int row) {
    return empty(work).reset(row);
  }

  /** A batch of a list's rows. */
  public static Batch of(Work work, Rows rows) {
    return empty(work).reset(rows);
  }

  /** A batch of some rows. */
  public static Batch of(Work work, int[] rows) {
    Batch batch = empty(work);
    batch.appendRows(rows, 0, rows.length);
    return batch;
  }

  /** A batch of the packed rows {@code [from, to)}, with the values at the same places. */
  public static Batch of(Work work, PackedNumbers rows, PackedNumbers values, int from, int to) {
    Batch batch = empty(work);
    batch.reserveRows(to - from);
    batch.size = to - from;
    rows.unpack(from, to, batch.rows, 0);
    values.unpack(from, to, batch.valuesFor(batch.size), 0);
    return batch;
  }

  /** A batch of a set's rows, ascending. */
  public static Batch of(Work work, Bits set) {
    Batch batch = empty(work);
    batch.reserveRows(set.size());
    batch.size = set.copyTo(batch.rows);
    work.spend(set.limit() / Long.SIZE + batch.size);
    return batch;
  }

  /** The rows whose sum is not 0, in no promised order, with their sums as values. */
  public static Batch of(Work work, Tally tally) {
    Batch batch = empty(work);
    batch.reserveRows(tally.sizeBound());
    batch.size = tally.copyTo(batch.rows, work);
    return batch.valueOf(tally);
  }

  /**
   * Each sum that occurs in a tally, as a row, with the number of rows that have it as the value.
   * No sum may be negative.
   *
   * @param liveRows the number of rows in all, so that those with a sum of 0 can be counted
   */
  public static Batch histogram(Work work, Tally tally, int liveRows) {
    Batch present = of(work, tally);
    for (int i = 0; i < present.size; i++) {
      present.rows[i] = (int) present.values[i];
    }
    Tally bars = present.addEachTo(work.tally(tally.largest() + 1), 1);
    bars.set(0, liveRows - present.size);
    return of(work, bars);
  }
}

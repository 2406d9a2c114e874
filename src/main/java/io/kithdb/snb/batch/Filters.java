package io.kithdb.snb.batch;

import io.kithdb.column.ListView;
import io.kithdb.column.NumberSet;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import io.kithdb.store.Version;
import io.kithdb.store.view.WindowView;
import java.util.function.IntPredicate;

/**
 * The loops of a batch's filters. Each writes every position and advances by 1 or 0, since a branch
 * on data would often be mispredicted.
 */
final class Filters {
  private Filters() {}

  static void member(Tuples batch, int[] column, Bits set, boolean wanted) {
    int[] kept = batch.work.positions(batch.size);
    batch.retain(kept, positionsIn(column, batch.size, set, wanted ? 0 : 1, kept));
  }

  /**
   * Writes the positions of the rows that a set holds, or with a flip of 1 lacks, and counts them.
   */
  static int positionsIn(int[] rows, int size, Bits set, int flip, int[] kept) {
    long[] words = set.words();
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[count] = i;
      count += ((int) (words[rows[i] >>> 6] >>> rows[i]) & 1) ^ flip;
    }
    return count;
  }

  static void member(Tuples batch, int[] column, NumberSet set) {
    int size = batch.size;
    int[] kept = batch.work.positions(size);
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[count] = i;
      count += set.indicator(column[i]);
    }
    batch.retain(kept, count);
  }

  static void equal(Tuples batch, int[] column, int number, boolean wanted) {
    int size = batch.size;
    int[] kept = batch.work.positions(size);
    int flip = wanted ? 1 : 0;
    int count = 0;
    for (int i = 0; i < size; i++) {
      int difference = column[i] ^ number;
      kept[count] = i;
      count += ((difference | -difference) >>> 31) ^ flip;
    }
    batch.retain(kept, count);
  }

  static void below(Tuples batch, int[] column, int limit) {
    int size = batch.size;
    int[] kept = batch.work.positions(size);
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[count] = i;
      count += (int) (((long) column[i] - limit) >>> 63);
    }
    batch.retain(kept, count);
  }

  static void valueBetween(Tuples batch, long from, long to) {
    int size = batch.size;
    int[] kept = batch.work.positions(size);
    long[] values = batch.values;
    // Stored dates and counts lie far inside these bounds, so no difference overflows.
    long low = Math.max(from, Long.MIN_VALUE / 2);
    long high = Math.min(to, Long.MAX_VALUE / 2);
    int count = 0;
    for (int i = 0; i < size; i++) {
      kept[count] = i;
      count += (int) ((~(values[i] - low) & (values[i] - high)) >>> 63);
    }
    batch.retain(kept, count);
  }

  static void createdAfterValue(Tuples batch, DatedTable table, long delay) {
    long[] dates = batch.spare.valuesFor(batch.size);
    ColumnReads.creationDates(batch, table, dates);
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      kept[count] = i;
      count += (int) ((batch.values[i] + delay - dates[i]) >>> 63);
    }
    batch.retain(kept, count);
  }

  static void inWindow(Tuples batch, Window window) {
    int size = batch.size;
    int[] kept = batch.work.positions(size);
    int[] rows = batch.rows;
    if (window instanceof WindowView stored && !batch.hasKeys && !batch.hasValues) {
      inWindow(batch, stored);
      return;
    }
    int count = 0;
    for (int from = 0; from < size; from += Work.CHECK_INTERVAL) {
      int to = Math.min(size, from + Work.CHECK_INTERVAL);
      for (int i = from; i < to; i++) {
        kept[count] = i;
        count += window.indicator(rows[i]);
      }
      batch.work.spend(to - from);
    }
    batch.retain(kept, count);
  }

  /** Rows alone can be moved as they are tested. */
  private static void inWindow(Tuples batch, WindowView window) {
    int count = 0;
    for (int from = 0; from < batch.size; from += Work.CHECK_INTERVAL) {
      int to = Math.min(batch.size, from + Work.CHECK_INTERVAL);
      count = window.retain(batch.rows, from, to, count);
      batch.work.spend(to - from);
    }
    batch.size = count;
  }

  static void rows(Tuples batch, IntPredicate test) {
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      kept[count] = i;
      count += test.test(batch.rows[i]) ? 1 : 0;
      batch.work.spend(Work.CALL_COST);
    }
    batch.retain(kept, count);
  }

  static void tuples(Tuples batch, FilterSteps.TupleTest test) {
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      int key = batch.hasKeys ? batch.keys[i] : 0;
      kept[count] = i;
      count += test.test(key, batch.rows[i], batch.hasValues ? batch.values[i] : 0) ? 1 : 0;
      batch.work.spend(Work.CALL_COST);
    }
    batch.retain(kept, count);
  }

  static void mayHave(Tuples batch, EdgeKind hop, Window window, int entries) {
    Version version = ColumnReads.versionOf(batch.work);
    if (version == null || entries <= 0 || !(window instanceof WindowView stored)) {
      return;
    }
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      ListView list = version.list(hop.stored, batch.rows[i]);
      kept[count] = i;
      if (list.size() >= entries) {
        count += stored.overlaps(list.get(entries - 1), list.get(list.size() - entries));
      }
      batch.work.spend(2);
    }
    batch.retain(kept, count);
  }

  static void linked(Tuples batch, EdgeKind hop, Bits set) {
    ListReads.sift(batch, hop.stored);
    int[] kept = batch.work.positions(batch.size);
    batch.retain(kept, ListReads.linked(batch, hop, set, kept));
  }
}

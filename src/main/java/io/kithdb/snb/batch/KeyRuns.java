package io.kithdb.snb.batch;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Table;
import java.util.Arrays;

/** The steps of a batch that compare its rows with each other, mostly within runs of one key. */
final class KeyRuns {
  private KeyRuns() {}

  static void distinct(Tuples batch, int rowLimit, boolean perKey) {
    Work.Scope scope = batch.work.scope();
    Bits seen = batch.work.set(rowLimit);
    int[] rows = batch.rows;
    long[] words = seen.wordsToWrite(rows, batch.size);
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int from = 0, to; from < batch.size; from = to) {
      to = perKey ? runEnd(batch, from, batch.keys[from]) : batch.size;
      for (int i = from; i < to; i++) {
        long word = words[rows[i] >>> 6];
        words[rows[i] >>> 6] = word | 1L << rows[i];
        kept[count] = i;
        count += (int) (~word >>> rows[i]) & 1;
      }
      for (int i = from; to < batch.size && i < to; i++) {
        words[rows[i] >>> 6] = 0;
      }
    }
    batch.retain(kept, count);
    scope.close();
  }

  static void count(Tuples batch, Table table) {
    Work.Scope scope = batch.work.scope();
    Tally tally = batch.work.tally(table);
    int[] rows = batch.rows;

    int[] sums = tally.sumsToWrite(rows, batch.size);
    long[] values = batch.valuesFor(batch.size);
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int from = 0, to; from < batch.size; from = to) {
      to = runEnd(batch, from, batch.keys[from]);
      int first = count;
      for (int i = from; i < to; i++) {
        kept[count] = i;
        count += (sums[rows[i]]++ - 1) >>> 31;
      }
      for (int i = first; i < count; i++) {
        values[kept[i]] = sums[rows[kept[i]]];
        sums[rows[kept[i]]] = 0;
      }
    }
    batch.retain(kept, count);
    scope.close();
  }

  static void frequent(Tuples batch, Table table, long times) {
    Work.Scope scope = batch.work.scope();
    Tally tally = batch.work.tally(table);
    int[] rows = batch.rows;

    int[] sums = tally.sumsToWrite(rows, batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      if (++sums[rows[i]] == times) {
        rows[count++] = rows[i];
      }
    }
    batch.work.spend(batch.size);
    batch.empty();
    batch.size = count;
    Measures.lookUp(batch, tally);
    scope.close();
  }

  static void highest(Tuples batch, Table table, RowOrder keyOrder) {
    Work.Scope scope = batch.work.scope();
    Tally tally = batch.work.tally(table);

    // For each row, the position of its best tuple so far, + 1.
    int[] best = tally.sumsToWrite(batch.rows, batch.size);
    for (int i = 0; i < batch.size; i++) {
      int rival = best[batch.rows[i]] - 1;
      if (rival < 0
          || batch.values[i] > batch.values[rival]
          || (batch.values[i] == batch.values[rival]
              && keyOrder.compare(batch.keys[i], batch.keys[rival]) < 0)) {
        best[batch.rows[i]] = i + 1;
      }
      batch.work.spend(2);
    }
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      kept[count] = i;
      count += best[batch.rows[i]] == i + 1 ? 1 : 0;
    }
    batch.retain(kept, count);
    scope.close();
  }

  /** A stable radix sort, a byte of the values at a time. */
  static void sortDescending(Tuples batch) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < batch.size; i++) {
      least = Math.min(least, batch.values[i]);
      most = Math.max(most, batch.values[i]);
    }
    for (int shift = 0;
        batch.size > 1 && shift < Integer.SIZE && (most - least) >>> shift != 0;
        shift += Byte.SIZE) {
      sortByByte(batch, most, shift);
    }
  }

  private static void sortByByte(Tuples batch, long most, int shift) {
    int[] starts = batch.work.column(257);
    Arrays.fill(starts, 0, 257, 0);
    for (int i = 0; i < batch.size; i++) {
      starts[1 + (int) ((most - batch.values[i]) >>> shift & 0xff)]++;
    }
    for (int digit = 1; digit < 256; digit++) {
      starts[digit] += starts[digit - 1];
    }
    Tuples out = batch.spare;
    out.empty();
    out.append(batch, 0, batch.size);
    for (int i = 0; i < batch.size; i++) {
      int at = starts[(int) ((most - batch.values[i]) >>> shift & 0xff)]++;
      out.rows[at] = batch.rows[i];
      out.values[at] = batch.values[i];
      if (batch.hasKeys) {
        out.keys[at] = batch.keys[i];
      }
    }
    batch.takeFrom(out);
  }

  static int runEnd(Tuples batch, int from, int key) {
    int end = from;
    while (end < batch.size && batch.keys[end] == key) {
      end++;
    }
    return end;
  }
}

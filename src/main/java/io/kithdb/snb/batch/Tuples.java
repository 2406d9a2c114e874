package io.kithdb.snb.batch;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a {@link Batch}: a column of rows, and optionally a key and a value beside each.
 * Operators may read and write the arrays directly, up to {@link #size}.
 */
public class Tuples {
  private static final int[] COUNTING = counting(Morsels.SCAN_BATCH);

  final Work work;
  int[] rows = IntArrays.EMPTY_ARRAY;
  int[] keys = IntArrays.EMPTY_ARRAY;
  long[] values = LongArrays.EMPTY_ARRAY;
  int size;
  boolean hasKeys;
  boolean hasValues;

  /** Whether the rows are known to ascend strictly, as those of a scan do. */
  boolean ascending;

  /** The thread's arrays that a single step may use as it likes. */
  final Tuples spare;

  Tuples(Work work) {
    this.work = work;
    this.spare = work.local(Tuples.class, unused -> new Tuples(work, null));
  }

  private Tuples(Work work, @Nullable Tuples spare) {
    this.work = work;
    this.spare = spare == null ? this : spare;
  }

  /** The thread's work that this was lent by. */
  public final Work work() {
    return work;
  }

  public final int size() {
    return size;
  }

  public final boolean isEmpty() {
    return size == 0;
  }

  public final int row(int index) {
    return rows[index];
  }

  public final int key(int index) {
    return keys[index];
  }

  public final long value(int index) {
    return values[index];
  }

  /** The batch's own array of values, valid up to {@link #size} and until the next step. */
  public final long[] values() {
    return values;
  }

  /** Changes the value of a tuple that has one. */
  public final void setValue(int index, long value) {
    values[index] = value;
  }

  /** A copy of the rows. */
  public final int[] toArray() {
    return Arrays.copyOf(rows, size);
  }

  /** The sum of the values. */
  public final long total() {
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += values[i];
    }
    return total;
  }

  /** Adds the rows to a set, and returns it. */
  public final Bits addTo(Bits set) {
    work.spend(size);
    return set.addAll(rows, size);
  }

  /** Adds the values to the sums of their rows, or counts the rows if they have none. */
  public final Tally addTo(Tally tally) {
    return hasValues ? addValuesTo(tally) : addEachTo(tally, 1);
  }

  /** Adds the same amount to the sum of each row, and returns the tally. */
  public final Tally addEachTo(Tally tally, int amount) {
    tally.addEach(rows, size, amount);
    work.spend(size);
    return tally;
  }

  /** Adds each value to the sum of its row, and returns the tally. */
  public final Tally addValuesTo(Tally tally) {
    tally.addEach(rows, size, values);
    work.spend(size);
    return tally;
  }

  /** The total of each row's values. */
  public final Tally sum(Table table) {
    return addValuesTo(work.tally(table));
  }

  /** The total of the values under each key. */
  public final Tally sumByKey(Table table) {
    Tally sums = work.tally(table);
    sums.addEach(keys, size, values);
    work.spend(size);
    return sums;
  }

  /** The number of rows under each key. */
  public final Tally countByKey(Table table) {
    Tally counts = work.tally(table);
    counts.addEach(keys, size, 1);
    work.spend(size);
    return counts;
  }

  /** Appends a row to tuples that have neither keys nor values. */
  public final void add(int row) {
    reserveRows(size + 1L);
    rows[size++] = row;
    ascending = false;
  }

  /** Appends a tuple to others that all have a key and a value. */
  public final void add(int key, int row, long value) {
    add(row);
    keysFor(size)[size - 1] = key;
    valuesFor(size)[size - 1] = value;
  }

  /** Appends the tuples {@code [from, to)} of others that have the same columns. */
  final void append(Tuples other, int from, int to) {
    int start = size;
    appendRows(other.rows, from, to);
    if (other.hasKeys) {
      System.arraycopy(other.keys, from, keysFor(size), start, to - from);
    }
    if (other.hasValues) {
      System.arraycopy(other.values, from, valuesFor(size), start, to - from);
    }
  }

  public final void appendRows(int[] source, int from, int to) {
    reserveRows((long) size + to - from);
    System.arraycopy(source, from, rows, size, to - from);
    size += to - from;
    ascending = false;
    work.spend(1 + to - from);
  }

  final void appendRows(Rows list) {
    int length = list.size();
    reserveRows((long) size + length);
    ListReads.targets(work, list, rows, size);
    size += length;
    ascending = false;
    work.spend(1);
  }

  /** Appends the rows {@code [from, to)} of a table. */
  public final void appendRun(int from, int to) {
    reserveRows((long) size + to - from);
    int[] out = rows;
    if (size == 0 && to - from <= COUNTING.length) {
      // In this form the loop is compiled to vector instructions.
      for (int i = 0; i < to - from; i++) {
        out[i] = COUNTING[i] + from;
      }
    } else {
      for (int row = from, offset = size - from; row < to; row++) {
        out[offset + row] = row;
      }
    }
    ascending = size == 0 || (ascending && out[size - 1] < from);
    size += to - from;
  }

  final void reserveRows(long count) {
    if (rows.length < count) {
      rows = work.grow(rows, count);
    }
  }

  /** The column of keys, which exists from now on, with room for a number of tuples. */
  final int[] keysFor(int count) {
    if (keys.length < count) {
      keys = work.grow(keys, count);
    }
    hasKeys = true;
    return keys;
  }

  /** The column of values, which exists from now on, with room for a number of tuples. */
  final long[] valuesFor(int count) {
    if (values.length < count) {
      values = work.grow(values, count);
    }
    hasValues = true;
    return values;
  }

  final void empty() {
    size = 0;
    hasKeys = false;
    hasValues = false;
    ascending = false;
  }

  /** Reads a property of every row. */
  public final int[] read(IntProperty property, int[] out) {
    ColumnReads.gather(this, property, out);
    return out;
  }

  /** Keeps the tuples at some ascending positions. */
  final void retain(int[] positions, int count) {
    work.spend(size);
    if (count == size) {
      return;
    }
    pick(rows, positions, count);
    if (hasKeys) {
      pick(keys, positions, count);
    }
    if (hasValues) {
      for (int i = 0; i < count; i++) {
        values[i] = values[positions[i]];
      }
    }
    size = count;
  }

  /** Takes over the tuples of others of the same thread, and leaves them its own arrays. */
  final void takeFrom(Tuples other) {
    int[] oldRows = rows;
    rows = other.rows;
    other.rows = oldRows;
    if (other.hasKeys) {
      int[] oldKeys = keys;
      keys = other.keys;
      other.keys = oldKeys;
    }
    if (other.hasValues) {
      long[] oldValues = values;
      values = other.values;
      other.values = oldValues;
    }
    size = other.size;
    hasKeys = other.hasKeys;
    hasValues = other.hasValues;
    ascending = false;
  }

  private static int[] counting(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  private static void pick(int[] column, int[] positions, int count) {
    for (int i = 0; i < count; i++) {
      column[i] = column[positions[i]];
    }
  }
}

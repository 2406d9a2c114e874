package io.kithdb.engine;

import io.kithdb.column.PackedNumbers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * An int sum for each row of a table. A sum that would overflow throws {@link ArithmeticException}.
 * Many threads may read it while none changes it.
 */
public final class Tally implements Mergeable<Tally> {
  private final Touched touched = new Touched();
  private int[] sums = IntArrays.EMPTY_ARRAY;
  private int limit;

  /** A sum of 0 for each row below a limit. Queries borrow theirs from {@link Work#tally}. */
  public Tally(int limit) {
    reset(limit);
  }

  /** A row's sum. */
  public int get(int row) {
    return sums[row];
  }

  /** Replaces a row's sum. */
  public void set(int row, int sum) {
    if (sums[row] == 0 && sum != 0) {
      touched.add(row);
    }
    sums[row] = sum;
  }

  /** Adds to a row's sum, and returns the new sum. */
  public int add(int row, int amount) {
    int sum = Math.addExact(sums[row], amount);
    set(row, sum);
    return sum;
  }

  /** Adds the same amount for each of the first rows of an array. */
  public void addEach(int[] rows, int size, int amount) {
    int[] totals = sumsToWrite(rows, size);
    for (int i = 0; i < size; i++) {
      totals[rows[i]] = Math.addExact(totals[rows[i]], amount);
    }
  }

  /** Adds to the sum of each of the first rows of an array the amount at the same place. */
  public void addEach(int[] rows, int size, long[] amounts) {
    int[] totals = sumsToWrite(rows, size);
    for (int i = 0; i < size; i++) {
      totals[rows[i]] = Math.toIntExact(totals[rows[i]] + amounts[i]);
    }
  }

  /** The tally's own sums, for a loop that only reads them. */
  public int[] sums() {
    return sums;
  }

  /** The tally's own sums, for a loop that changes them only at the first rows of an array. */
  public int[] sumsToWrite(int[] rows, int size) {
    touched.addAll(rows, size);
    return sums;
  }

  /**
   * Adds 1 for each of the packed rows {@code [from, to)}. Only for counts of one table's rows,
   * which cannot overflow.
   */
  public void countPacked(PackedNumbers rows, int from, int to) {
    touched.addAll(rows, from, to);
    rows.countInto(from, to, sums);
  }

  /** As {@link #countPacked}, where each row occurs some times. */
  public void countPacked(PackedNumbers rows, PackedNumbers times, int from, int to) {
    touched.addAll(rows, from, to);
    rows.addInto(from, to, times, sums);
  }

  /** Sets every sum back to 0. */
  public Tally clear() {
    reset(limit);
    return this;
  }

  /** The largest sum, or 0 if that is larger. */
  public int largest() {
    int largest = 0;
    int candidates = touched.everything ? limit : touched.size;
    for (int i = 0; i < candidates; i++) {
      largest = Math.max(largest, sums[touched.everything ? i : touched.rows[i]]);
    }
    return largest;
  }

  /** The room that {@link #copyTo} needs. */
  public int sizeBound() {
    return touched.everything ? limit : touched.size;
  }

  /** Writes the rows whose sum is not 0 to an array, in no promised order, and counts them. */
  public int copyTo(int[] rows, Work work) {
    if (touched.everything) {
      return copyRows(rows);
    }
    long[] seen = work.set(limit).wordsToWrite(touched.rows, touched.size);
    int count = 0;
    for (int i = 0; i < touched.size; i++) {
      int row = touched.rows[i];
      long word = seen[row >>> 6];
      seen[row >>> 6] = word | 1L << row;
      rows[count] = row;
      count += (int) (~word >>> row) & (sums[row] | -sums[row]) >>> 31;
    }
    work.spend(touched.size);
    return count;
  }

  /** The rows whose sum is not 0, ascending. */
  public int[] toArray() {
    if (touched.everything) {
      int[] rows = new int[limit];
      return Arrays.copyOf(rows, copyRows(rows));
    }
    int[] rows = Arrays.copyOf(touched.rows, touched.size);
    Arrays.sort(rows);
    int count = 0;
    for (int row : rows) {
      if (sums[row] != 0 && (count == 0 || rows[count - 1] != row)) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  @Override
  public Tally emptyFor(Work work) {
    return work.tally(limit);
  }

  /** Adds another tally's sums, and may leave them 0. */
  @Override
  public void merge(Tally other) {
    touched.addAll(other.touched);
    if (other.touched.everything) {
      addAll(other.sums);
      return;
    }
    for (int i = 0; i < other.touched.size; i++) {
      int row = other.touched.rows[i];
      sums[row] = Math.addExact(sums[row], other.sums[row]);
      other.sums[row] = 0;
    }
  }

  /** Without a branch, so that the loop is compiled to vector instructions. */
  private void addAll(int[] amounts) {
    int[] totals = sums;
    int overflows = 0;
    for (int row = 0, end = limit; row < end; row++) {
      int sum = totals[row] + amounts[row];
      overflows |= (totals[row] ^ sum) & (amounts[row] ^ sum);
      totals[row] = sum;
    }
    if (overflows < 0) {
      throw new ArithmeticException("integer overflow");
    }
  }

  /** The total of the sums of the first rows of an array. */
  public long total(int[] rows, int size) {
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += sums[rows[i]];
    }
    return total;
  }

  /** Sets every sum to 0 for a new limit, and returns by how many bytes it may have grown. */
  long reset(int newLimit) {
    if (touched.everything) {
      Arrays.fill(sums, 0, limit, 0);
    } else {
      for (int i = 0; i < touched.size; i++) {
        sums[touched.rows[i]] = 0;
      }
    }
    int before = sums.length;
    if (before < newLimit) {
      // A growing table asks for a little more each time, so an array that is reused gets slack.
      sums = new int[before == 0 ? newLimit : Math.max(newLimit, newLimit + newLimit / 8)];
    }
    limit = newLimit;
    touched.reset(newLimit / 8);
    return (Integer.BYTES + 1L) * (sums.length - before);
  }

  private int copyRows(int[] rows) {
    int count = 0;
    for (int row = 0; row < limit; row++) {
      rows[count] = row;
      count += (sums[row] | -sums[row]) >>> 31;
    }
    return count;
  }
}

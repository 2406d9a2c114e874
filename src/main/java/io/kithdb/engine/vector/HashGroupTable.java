package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.scalar.Guard;
import io.kithdb.graph.QueryAbortedException;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Numbers tuples of any values, by hashing their {@link ValueCodes}. */
public final class HashGroupTable implements GroupTable {
  private static final int MAX_KEYS = 1 << 29;

  private final int width;
  private final MemoryBudget.Lease lease;
  private final ValueCodes[] codes;

  /** The codes of each tuple, side by side. */
  private long[] tuples = LongArrays.EMPTY_ARRAY;

  /** Open addressing, at most half full. An entry is a tuple's number plus 1. */
  private int[] table = IntArrays.EMPTY_ARRAY;

  private int size;

  public HashGroupTable(int width, MemoryBudget.Lease lease, Guard guard) {
    this.width = width;
    this.lease = lease;
    this.codes = new ValueCodes[width];
    for (int column = 0; column < width; column++) {
      codes[column] = new ValueCodes(lease, guard);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int[] number(Vector[] columns, int count) {
    long[][] coded = new long[width][];
    long[] hashes = new long[count];
    for (int column = 0; column < width; column++) {
      long[] values = codes[column].of(columns[column]);
      for (int i = 0; i < count; i++) {
        hashes[i] = combine(hashes[i], values[i]);
      }
      coded[column] = values;
    }
    reserve((long) size + count);
    int[] numbers = new int[count];
    int mask = table.length - 1;
    for (int i = 0; i < count; i++) {
      int place = placeOf(hashes[i]);
      while (table[place] != 0 && !matches(table[place] - 1, coded, i)) {
        place = (place + 1) & mask;
      }
      if (table[place] == 0) {
        for (int column = 0; column < width; column++) {
          tuples[size * width + column] = coded[column][i];
        }
        table[place] = ++size;
      }
      numbers[i] = table[place] - 1;
    }
    return numbers;
  }

  @Override
  public int[] find(Vector[] columns, int count) {
    if (size == 0) {
      return Selections.filled(NONE, count);
    }
    long[][] coded = new long[width][];
    long[] hashes = new long[count];
    for (int column = 0; column < width; column++) {
      coded[column] = codes[column].find(columns[column]);
      for (int i = 0; i < count; i++) {
        hashes[i] = combine(hashes[i], coded[column][i]);
      }
    }
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int place = placeOf(hashes[i]);
      while (table[place] != 0 && !matches(table[place] - 1, coded, i)) {
        place = (place + 1) & (table.length - 1);
      }
      numbers[i] = table[place] - 1;
    }
    return numbers;
  }

  private boolean matches(int tuple, long[][] coded, int row) {
    for (int column = 0; column < width; column++) {
      if (tuples[tuple * width + column] != coded[column][row]) {
        return false;
      }
    }
    return true;
  }

  private static long combine(long hash, long code) {
    return (Long.rotateLeft(hash, 29) ^ code) * 0x9E3779B97F4A7C15L;
  }

  private int placeOf(long hash) {
    return (int) (hash >>> (Long.numberOfLeadingZeros(table.length) + 1));
  }

  private void reserve(long keys) {
    if (2 * keys <= table.length) {
      return;
    }
    long capacity = HashCommon.nextPowerOfTwo(Math.max(2, keys));
    if (capacity * Math.max(1, width) > MAX_KEYS) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE, "a step of the query has too many groups");
    }
    lease.take((capacity - table.length / 2) * Long.BYTES * (width + 1));
    tuples = Arrays.copyOf(tuples, (int) capacity * width);
    table = new int[2 * (int) capacity];
    for (int tuple = 0; tuple < size; tuple++) {
      long hash = 0;
      for (int column = 0; column < width; column++) {
        hash = combine(hash, tuples[tuple * width + column]);
      }
      int place = placeOf(hash);
      while (table[place] != 0) {
        place = (place + 1) & (table.length - 1);
      }
      table[place] = tuple + 1;
    }
  }
}

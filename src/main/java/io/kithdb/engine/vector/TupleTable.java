package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Numbers distinct tuples of longs from 0, by open addressing. A slot has the high half of a
 * tuple's hash, above its number plus 1. So a probe seldom reads a wrong tuple, and the table grows
 * in one pass from end to end that reads none.
 */
final class TupleTable {
  private static final int MAX_LONGS = 1 << 29;

  /** A table with more slots than this is too large for the second-level cache. */
  private static final int CACHED_SLOTS = 1 << 15;

  /** The rows whose slots are fetched together, so that their cache misses overlap. */
  private static final int BLOCK = 256;

  private static final long HASH_BITS = -1L << Integer.SIZE;

  private final int width;
  private final MemoryBudget.Lease lease;

  /** The longs of each tuple, side by side. */
  private long[] tuples = LongArrays.EMPTY_ARRAY;

  /** At most half full. */
  private long[] slots = LongArrays.EMPTY_ARRAY;

  private int size;

  /** Written only so that the compiler keeps the reads that fetch slots. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  TupleTable(int width, MemoryBudget.Lease lease) {
    this.width = width;
    this.lease = lease;
  }

  int size() {
    return size;
  }

  /** The number of each row. One that is new is added, or else gets -1 and changes nothing. */
  int[] number(long[][] columns, int count, boolean adds) {
    if (size == 0 && !adds) {
      return Selections.filled(NONE, count);
    }
    if (adds && size == 0) {
      reserve(Math.min(count, CACHED_SLOTS));
    }
    int[] numbers = new int[count];
    long[] hashes = new long[Math.min(count, BLOCK)];
    for (int from = 0; from < count; from += BLOCK) {
      int length = Math.min(BLOCK, count - from);
      if (adds) {
        reserve(size + length);
      }
      hash(columns, from, length, hashes);
      if (width == 1) {
        probe(columns[0], from, length, hashes, numbers, adds);
      } else {
        probe(columns, from, length, hashes, numbers, adds);
      }
    }
    return numbers;
  }

  /** The tuples in the order of their numbers, as columns. */
  long[][] columns() {
    long[][] columns = new long[width][size];
    for (int column = 0; column < width; column++) {
      for (int tuple = 0; tuple < size; tuple++) {
        columns[column][tuple] = tuples[tuple * width + column];
      }
    }
    return columns;
  }

  /** What it has taken of its lease. */
  long bytes() {
    return (long) slots.length / 2 * Long.BYTES * (width + 2);
  }

  private void hash(long[][] columns, int from, int length, long[] hashes) {
    Arrays.fill(hashes, 0);
    for (long[] column : columns) {
      for (int i = 0; i < length; i++) {
        hashes[i] = combine(hashes[i], column[from + i]);
      }
    }
    if (slots.length > CACHED_SLOTS) {
      int shift = shift();
      long sum = 0;
      for (int i = 0; i < length; i++) {
        sum += slots[(int) (hashes[i] >>> shift)];
      }
      fetched = sum;
    }
  }

  private void probe(
      long[] keys, int from, int length, long[] hashes, int[] numbers, boolean adds) {
    int mask = slots.length - 1;
    int shift = shift();
    for (int i = 0; i < length; i++) {
      long key = keys[from + i];
      long tag = hashes[i] & HASH_BITS;
      int place = (int) (hashes[i] >>> shift);
      long slot = slots[place];
      while (slot != 0 && ((slot & HASH_BITS) != tag || tuples[(int) slot - 1] != key)) {
        place = (place + 1) & mask;
        slot = slots[place];
      }
      if (slot == 0 && adds) {
        tuples[size] = key;
        slot = tag | ++size;
        slots[place] = slot;
      }
      numbers[from + i] = (int) slot - 1;
    }
  }

  private void probe(
      long[][] columns, int from, int length, long[] hashes, int[] numbers, boolean adds) {
    int mask = slots.length - 1;
    int shift = shift();
    for (int i = 0; i < length; i++) {
      long tag = hashes[i] & HASH_BITS;
      int place = (int) (hashes[i] >>> shift);
      long slot = slots[place];
      while (slot != 0
          && ((slot & HASH_BITS) != tag || !matches((int) slot - 1, columns, from + i))) {
        place = (place + 1) & mask;
        slot = slots[place];
      }
      if (slot == 0 && adds) {
        for (int column = 0; column < width; column++) {
          tuples[size * width + column] = columns[column][from + i];
        }
        slot = tag | ++size;
        slots[place] = slot;
      }
      numbers[from + i] = (int) slot - 1;
    }
  }

  private boolean matches(int tuple, long[][] columns, int row) {
    for (int column = 0; column < width; column++) {
      if (tuples[tuple * width + column] != columns[column][row]) {
        return false;
      }
    }
    return true;
  }

  /** Two rounds, since packed keys and ids lie on grids that one multiplication maps to clumps. */
  private static long combine(long hash, long code) {
    long mixed = (hash ^ code) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  private int shift() {
    return Long.numberOfLeadingZeros(slots.length) + 1;
  }

  private void reserve(int needed) {
    if (2 * needed <= slots.length) {
      return;
    }
    int capacity = HashCommon.nextPowerOfTwo(Math.max(2, needed));
    if ((long) capacity * Math.max(1, width) > MAX_LONGS) {
      throw GroupTable.tooManyGroups();
    }
    lease.take((long) capacity * Long.BYTES * (width + 2) - bytes());
    tuples = Arrays.copyOf(tuples, capacity * width);
    long[] old = slots;
    slots = new long[2 * capacity];
    int mask = slots.length - 1;
    int shift = shift();
    for (long slot : old) {
      if (slot != 0) {
        int place = (int) (slot >>> shift);
        while (slots[place] != 0) {
          place = (place + 1) & mask;
        }
        slots[place] = slot;
      }
    }
  }
}

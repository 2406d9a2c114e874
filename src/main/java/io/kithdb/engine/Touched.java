package io.kithdb.engine;

import io.kithdb.column.PackedNumbers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The rows at which an array was written, so that cleaning it costs no more than writing did. Once
 * there are so many that a pass over the whole array is as cheap, it stops keeping them. Rows are
 * noted before they are written, so the note is complete whatever is thrown.
 */
final class Touched {
  int[] rows = IntArrays.EMPTY_ARRAY;
  int size;

  /** Whether any row may have been written. */
  boolean everything;

  private int most;

  /** Forgets all rows, and sets how many are worth keeping from now on. */
  void reset(int worthKeeping) {
    size = 0;
    everything = false;
    most = worthKeeping;
  }

  void add(int row) {
    if (makeRoom(1)) {
      rows[size++] = row;
    }
  }

  void addAll(int[] written, int count) {
    if (makeRoom(count)) {
      System.arraycopy(written, 0, rows, size, count);
      size += count;
    }
  }

  void addAll(PackedNumbers written, int from, int to) {
    if (makeRoom(to - from)) {
      written.unpack(from, to, rows, size);
      size += to - from;
    }
  }

  void addAll(Touched other) {
    everything |= other.everything;
    addAll(other.rows, other.size);
  }

  private boolean makeRoom(int count) {
    if (everything || count > most - size) {
      everything = true;
      return false;
    }
    if (rows.length < size + count) {
      rows = Arrays.copyOf(rows, Math.min(most, Math.max(16, 2 * (size + count))));
    }
    return true;
  }
}

package io.kithdb.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Packs tuples of {@link ValueCodes} into one long each. A column gets the bits that the range of
 * its codes needs: 0 stands for null, and the codes count from 1. It never changes.
 */
final class KeyPacking {
  /** The key of a row that does not fit, which no other row has. */
  private static final long OUTSIDE = -1;

  private static final int MAX_BITS = 62;

  /** The least code that each column can hold. */
  private final long[] bases;

  private final int[] bits;

  /** A packing in which every column can hold only null. */
  KeyPacking(int width) {
    this(new long[width], new int[width]);
  }

  private KeyPacking(long[] bases, int[] bits) {
    this.bases = bases;
    this.bits = bits;
  }

  /** The keys are below 2 to this power. */
  int bits() {
    int total = 0;
    for (int each : bits) {
      total += each;
    }
    return total;
  }

  /** Writes the key of each row, which is negative if it does not fit. Returns whether all do. */
  boolean pack(long[][] columns, int count, long[] keys) {
    if (packPresent(columns, count, keys)) {
      return true;
    }
    Arrays.fill(keys, 0, count, 0);
    long misfits = 0;
    for (int column = 0, shift = 0; column < bits.length; shift += bits[column++]) {
      long[] codes = columns[column];
      long base = bases[column];
      long last = (1L << bits[column]) - 2;
      for (int i = 0; i < count; i++) {
        long offset = codes[i] - base;
        long outside = (offset | (last - offset)) < 0 ? OUTSIDE : 0;
        long field = codes[i] == ValueCodes.NULL ? 0 : (offset + 1) << shift | outside;
        keys[i] |= field;
        misfits |= field;
      }
    }
    return misfits >= 0;
  }

  /** Packs rows that all fit and have no null, in loops that the JIT vectorises. */
  private boolean packPresent(long[][] columns, int count, long[] keys) {
    Arrays.fill(keys, 0, count, 0);
    long misfits = 0;
    for (int column = 0, shift = 0; column < bits.length && misfits >= 0; shift += bits[column++]) {
      long[] codes = columns[column];
      long base = bases[column];
      long last = (1L << bits[column]) - 2;
      misfits = ~((ValueCodes.NULL - base) | (last - (ValueCodes.NULL - base)));
      for (int i = 0; i < count; i++) {
        long offset = codes[i] - base;
        misfits |= offset | (last - offset);
        keys[i] |= (offset + 1) << shift;
      }
    }
    return misfits >= 0;
  }

  /** The columns that some keys were packed from. */
  long[][] unpack(long[] keys) {
    long[][] columns = new long[bits.length][keys.length];
    for (int column = 0, shift = 0; column < bits.length; shift += bits[column++]) {
      for (int i = 0; i < keys.length; i++) {
        long field = keys[i] >>> shift & ((1L << bits[column]) - 1);
        columns[column][i] = field == 0 ? ValueCodes.NULL : bases[column] + field - 1;
      }
    }
    return columns;
  }

  /**
   * A packing that holds all that this one can and some more rows, or null if a long is too short.
   * A column that must grow gains at least a bit, on the side where it overflowed.
   */
  @Nullable KeyPacking widenedFor(long[][] columns, int count) {
    KeyPacking wider = new KeyPacking(bases.clone(), bits.clone());
    for (int column = 0; column < bits.length; column++) {
      boolean empty = bits[column] == 0;
      long least = empty ? Long.MAX_VALUE : bases[column];
      long most = empty ? Long.MIN_VALUE : least + (1L << bits[column]) - 2;
      for (int i = 0; i < count; i++) {
        long code = columns[column][i];
        if (code != ValueCodes.NULL) {
          least = Math.min(least, code);
          most = Math.max(most, code);
        }
      }
      if (least <= most) {
        if ((most - least) >>> MAX_BITS != 0) {
          return null;
        }
        int needed = Long.SIZE - Long.numberOfLeadingZeros(most - least + 1);
        long spare = (1L << needed) - 2 - (most - least);
        wider.bits[column] = needed;
        wider.bases[column] = !empty && least < bases[column] ? least - spare : least;
        if (wider.bases[column] > least || wider.bases[column] + (1L << needed) - 2 < most) {
          return null;
        }
      }
    }
    return wider.bits() <= MAX_BITS ? wider : null;
  }
}

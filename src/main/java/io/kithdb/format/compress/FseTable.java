package io.kithdb.format.compress;

import static io.kithdb.format.compress.Copies.check;

import java.util.Arrays;

/**
 * A decoding table of finite state entropy (RFC 8878, section 4.1). Each state is one long: the
 * base of its value in the top 32 bits, the base of the next state in the next 16, then the number
 * of bits to add to the value, and in the low byte the number to add to the next state.
 */
final class FseTable {
  final long[] states;

  /** The number of bits of a state, or -1 while there is no table. */
  int log = -1;

  private final int maxLog;
  private final int[] bases;
  private final int[] extraBits;
  private final int[] counts;

  /** A table for symbols that each stand for a run of values, from a first one up without gaps. */
  FseTable(int maxLog, int firstValue, int[] extraBits) {
    this.maxLog = maxLog;
    this.states = new long[1 << maxLog];
    this.extraBits = extraBits;
    this.counts = new int[extraBits.length];
    this.bases = new int[extraBits.length];
    for (int symbol = 0, base = firstValue;
        symbol < bases.length;
        base += 1 << extraBits[symbol++]) {
      bases[symbol] = base;
    }
  }

  static int valueBase(long state) {
    return (int) (state >>> 32);
  }

  static int valueBits(long state) {
    return (int) state >>> 8 & 0xFF;
  }

  static int nextBase(long state) {
    return (int) state >>> 16;
  }

  static int nextBits(long state) {
    return (int) state & 0xFF;
  }

  /** Makes this the table of one symbol. */
  void setRun(int symbol) {
    log = 0;
    states[0] = state(symbol, 0, 0);
  }

  /** Makes this the table of a distribution, where -1 is a symbol rarer than one state. */
  void set(int bits, int[] distribution) {
    int size = 1 << bits;
    int lastCommon = size - 1;
    int[] next = new int[distribution.length];
    for (int symbol = 0; symbol < distribution.length; symbol++) {
      next[symbol] = Math.abs(distribution[symbol]);
      if (distribution[symbol] < 0) {
        states[lastCommon--] = symbol;
      }
    }
    int step = (size >>> 1) + (size >>> 3) + 3;
    for (int symbol = 0, at = 0; symbol < distribution.length; symbol++) {
      for (int i = 0; i < distribution[symbol]; i++) {
        states[at] = symbol;
        do {
          at = (at + step) & (size - 1);
        } while (at > lastCommon);
      }
    }
    for (int at = 0; at < size; at++) {
      int symbol = (int) states[at];
      int rank = next[symbol]++;
      int toRead = bits - 31 + Integer.numberOfLeadingZeros(rank);
      states[at] = state(symbol, (rank << toRead) - size, toRead);
    }
    log = bits;
  }

  /** Reads a distribution, whose bits run forwards, and returns the position after it. */
  int read(byte[] in, int from) {
    int bits = (in[from] & 15) + 5;
    check(bits <= maxLog);
    Arrays.fill(counts, 0);
    int position = 8 * from + 4;
    for (int symbol = 0, left = 1 << bits; left > 0; ) {
      // The smallest of the values from 0 to left + 1 take a bit less than the others.
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(left + 1);
      int half = 1 << (width - 1);
      int shortValues = 2 * half - 2 - left;
      int value = peek(in, position) & (2 * half - 1);
      boolean isShort = (value & (half - 1)) < shortValues;
      value = isShort ? value & (half - 1) : value >= half ? value - shortValues : value;
      position += isShort ? width - 1 : width;
      counts[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = value == 1 ? 3 : 0; zeros == 3; position += 2) {
        zeros = peek(in, position) & 3;
        symbol += zeros;
      }
    }
    set(bits, counts);
    return (position + 7) >>> 3;
  }

  private long state(int symbol, int nextBase, int nextBits) {
    return (long) bases[symbol] << 32 | nextBase << 16 | extraBits[symbol] << 8 | nextBits;
  }

  private static int peek(byte[] in, int position) {
    return (int) (Copies.word(in, position >>> 3) >>> (position & 7));
  }
}

package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** Counts the tokens of a sample of text, and makes a {@link SymbolTable} of those that repeat. */
final class SymbolTrainer {
  private static final int SLOTS = Threshold.TOKEN_SLOTS.value();

  /** Tokens that first appear after this many others are not counted. */
  private static final int MAX_TOKENS = SLOTS / 2;

  /** A token + 1 by its hash. */
  private final int[] slots = new int[SLOTS];

  private final long[] tokens = new long[2 * MAX_TOKENS];
  private final byte[] lengths = new byte[MAX_TOKENS];
  private final int[] counts = new int[MAX_TOKENS];
  private int size;

  /** Counts a text, which needs {@link SymbolTable#SLACK}. */
  void add(byte[] text, int from, int to) {
    for (int at = from, length; at < to; at += length) {
      length = SymbolTable.tokenLength(text, at, to);
      count(SymbolTable.low(text, at, length), SymbolTable.high(text, at, length), length);
    }
  }

  SymbolTable build() {
    int[] best = IntStream.range(0, size).filter(token -> counts[token] > 1).toArray();
    IntArrays.mergeSort(best, (left, right) -> counts[right] - counts[left]);
    byte[] kept = new byte[Math.min(best.length, SymbolTable.MAX_SYMBOLS)];
    long[] symbols = new long[2 * kept.length];
    for (int symbol = 0; symbol < kept.length; symbol++) {
      kept[symbol] = lengths[best[symbol]];
      System.arraycopy(tokens, 2 * best[symbol], symbols, 2 * symbol, 2);
    }
    return new SymbolTable(symbols, kept);
  }

  private void count(long low, long high, int length) {
    int at = SymbolTable.hash(low, high) % SLOTS;
    for (; slots[at] != 0; at = (at + 1) % SLOTS) {
      int token = slots[at] - 1;
      if (tokens[2 * token] == low && tokens[2 * token + 1] == high && lengths[token] == length) {
        counts[token]++;
        return;
      }
    }
    if (size < MAX_TOKENS) {
      tokens[2 * size] = low;
      tokens[2 * size + 1] = high;
      lengths[size] = (byte) length;
      counts[size] = 1;
      slots[at] = ++size;
    }
  }
}

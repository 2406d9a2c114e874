package io.kithdb.format.csv;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The codes of recent words, so that a repeated one is not decoded or looked up. For one thread.
 */
public final class WordCache {
  private static final int SLOTS = 256;

  private final ToIntFunction<String> dictionary;
  private final byte[] @Nullable [] words = new byte[SLOTS][];
  private final int[] codes = new int[SLOTS];

  public WordCache(ToIntFunction<String> dictionary) {
    this.dictionary = dictionary;
  }

  /** The code of the word in a cell. */
  public int code(TextColumn cells, int cell) {
    byte[] bytes = cells.bytes();
    int from = cells.start(cell);
    int length = cells.end(cell) - from;
    int slot = Bytes.hash(bytes, from, from + length) & (SLOTS - 1);
    byte[] cached = words[slot];
    if (cached == null
        || cached.length != length + Bytes.PADDING
        || !Bytes.startsOther(bytes, from, length, cached)) {
      codes[slot] = dictionary.applyAsInt(cells.text(cell));
      words[slot] = Arrays.copyOfRange(bytes, from, from + length + Bytes.PADDING);
    }
    return codes[slot];
  }
}

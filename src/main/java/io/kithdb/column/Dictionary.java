package io.kithdb.column;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Codes for repeated strings. Safe for any threads; only adding takes a lock. */
public final class Dictionary {
  /** The code of the empty string. */
  public static final int EMPTY = 0;

  /** The most words; {@link Addresses} has no room for larger codes. */
  static final int MAX_WORDS = 1 << 28;

  private static final int BYTES_PER_ENTRY = 96;

  private final Map<String, Integer> codes = new ConcurrentHashMap<>();
  private volatile String[] words = new String[16];
  private int size;
  private long bytes;

  public Dictionary() {
    add("");
  }

  /** The word's code, or -1. */
  public int find(String word) {
    return codes.getOrDefault(word, -1);
  }

  public String word(int code) {
    return words[code];
  }

  /** The word's code, which is new if the word is. */
  public int intern(String word) {
    Integer code = codes.get(word);
    return code != null ? code : add(word);
  }

  public synchronized int size() {
    return size;
  }

  /** Forgets the newest words, which no published version may use. */
  public synchronized void truncate(int newSize) {
    while (size > newSize) {
      String word = words[--size];
      words[size] = "";
      codes.remove(word);
      bytes -= BYTES_PER_ENTRY + word.length();
    }
  }

  /** An estimate, since the words are Java objects. */
  public synchronized long sizeInBytes() {
    return bytes;
  }

  private synchronized int add(String word) {
    int known = find(word);
    if (known >= 0) {
      return known;
    }
    Capacity.checked(size + 1L, MAX_WORDS, "distinct names");
    String[] all = size < words.length ? words : Arrays.copyOf(words, 2 * size);
    all[size] = word;
    words = all;
    codes.put(word, size);
    bytes += BYTES_PER_ENTRY + word.length();
    return size++;
  }
}

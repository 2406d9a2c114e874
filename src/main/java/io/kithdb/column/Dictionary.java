package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.RowOrder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Codes for the repeated strings of one attribute, from 0 for the empty one. Versions share the
 * map, and a look-up checks the code that it finds against the version that asks.
 */
public final class Dictionary {
  public static final int EMPTY = 0;

  /** What a word takes beside its string: an entry of the map, its code, and two references. */
  public static final int BYTES_PER_ENTRY = 64;

  private static final int BYTES_PER_STRING = 40;

  /** What a code that is not in use takes. */
  private static final int BYTES_PER_GAP = 4;

  private final Shared shared;
  private final String[] words;
  private final int size;
  private final long bytes;
  private volatile int @Nullable [] places;

  private Dictionary(Shared shared, int size, long bytes) {
    this.shared = shared;
    this.words = shared.words;
    this.size = size;
    this.bytes = bytes;
  }

  public static Dictionary empty() {
    return of(new String[] {""});
  }

  /**
   * Takes the word of each code. The first is empty, and so may be any whose code is not in use.
   */
  public static Dictionary of(String[] words) {
    int gaps = (int) Arrays.stream(words).skip(1).filter(String::isEmpty).count();
    Shared shared = new Shared(words, gaps);
    long bytes = 0;
    for (int code = words.length - 1; code >= 0; code--) {
      if (words[code].isEmpty()) {
        words[code] = "";
      }
      shared.codes.put(words[code], code);
      bytes += bytesOf(words[code]);
    }
    return new Dictionary(shared, words.length, bytes + (long) gaps * BYTES_PER_GAP);
  }

  /** About how much memory a word takes in a dictionary. The empty one takes none. */
  public static long bytesOf(String word) {
    int bits = 0;
    for (int i = 0; i < word.length(); i++) {
      bits |= word.charAt(i);
    }
    return word.isEmpty()
        ? 0
        : BYTES_PER_ENTRY + BYTES_PER_STRING + (bits > 0xFF ? 2L : 1L) * word.length();
  }

  public int size() {
    return size;
  }

  public String word(int code) {
    return words[code];
  }

  /** The word's code, or -1. */
  public int find(String word) {
    Integer code = shared.codes.get(word);
    return code != null && code < size && word.equals(words[code]) ? code : NONE;
  }

  /** Whether {@link #places} has been worked out. */
  public boolean hasPlaces() {
    return places != null;
  }

  /**
   * For each code, the place of its word in the order of code points. The first call sorts the
   * words. The array must not be changed.
   *
   * @param onComparison may throw to give up
   */
  public int[] places(Runnable onComparison) {
    int[] known = places;
    if (known == null) {
      RowOrder order = RowOrder.byText(this::word);
      int[] sorted = IntStream.range(0, size).toArray();
      IntArrays.mergeSort(
          sorted,
          (left, right) -> {
            onComparison.run();
            return order.compare(left, right);
          });
      known = new int[size];
      for (int place = 0; place < size; place++) {
        known[sorted[place]] = place;
      }
      places = known;
    }
    return known;
  }

  /** This dictionary with a word that it lacks, whose code is the old size. */
  public Dictionary with(String word) {
    forgetLaterWords();
    if (size == shared.words.length) {
      shared.words = Arrays.copyOf(shared.words, size + size / 2 + 8);
    }
    Dictionary grown = new Dictionary(shared, Limit.WORDS.check(size + 1L), bytes + bytesOf(word));
    shared.words[shared.size++] = word;
    shared.codes.put(word, size);
    return grown;
  }

  /**
   * Lets go of the words that failed commits have added after this version, which must be the
   * newest that anyone will read.
   */
  @SuppressWarnings("NullAway") // The arrays hold null past the words in use.
  public void forgetLaterWords() {
    for (; shared.size > size; shared.size--) {
      int code = shared.size - 1;
      if (shared.words[code] != null) {
        shared.codes.remove(shared.words[code]);
        shared.words[code] = null;
      }
      if (code < words.length) {
        words[code] = null;
      }
    }
  }

  /** An estimate, since the words are Java objects. O(1). */
  public long sizeInBytes() {
    return bytes;
  }

  /** The part of the size that is for codes which had no word when the dictionary was read. */
  public long gapBytes() {
    return (long) shared.gaps * BYTES_PER_GAP;
  }

  /** What all versions have in common. Readers use only the map. */
  private static final class Shared {
    final Map<String, Integer> codes;
    final int gaps;

    /** The largest array so far, so that a run of failed commits does not copy a full one each. */
    String[] words;

    /** The words of the last version that was made, be it committed or not. */
    int size;

    Shared(String[] words, int gaps) {
      this.codes = new ConcurrentHashMap<>(words.length - gaps);
      this.gaps = gaps;
      this.words = words;
      this.size = words.length;
    }
  }

  /** Hands out codes to any number of threads. */
  public static final class Builder {
    private volatile Dictionary built;

    public Builder() {
      this(empty());
    }

    /** Goes on from some words, which nobody else adds to. */
    public Builder(Dictionary first) {
      this.built = first;
    }

    /** The word's code, which is new if the word is. */
    public int intern(String word) {
      int code = built.find(word);
      return code != NONE ? code : add(word);
    }

    /** The words so far. */
    public Dictionary build() {
      return built;
    }

    private synchronized int add(String word) {
      if (built.find(word) == NONE) {
        built = built.with(word);
      }
      return built.find(word);
    }
  }
}

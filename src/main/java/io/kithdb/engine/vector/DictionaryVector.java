package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Dictionary;
import io.kithdb.value.ValueSizes;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Strings as codes of one dictionary, which is a column's or holds computed words. Code 0 stands
 * for null, and other codes are equal exactly if their words are.
 */
public final class DictionaryVector extends Vector {
  public final Dictionary dictionary;
  public final int[] codes;

  public DictionaryVector(Dictionary dictionary, int[] codes, int size) {
    super(size);
    this.dictionary = dictionary;
    this.codes = codes;
  }

  /** A dictionary of some words, which may repeat. The empty string, if it is one, has code 1. */
  public static Dictionary dictionaryOf(Collection<String> words) {
    Set<String> distinct = new LinkedHashSet<>();
    if (words.contains("")) {
      distinct.add("");
    }
    distinct.addAll(words);
    return Dictionary.of(Stream.concat(Stream.of(""), distinct.stream()).toArray(String[]::new));
  }

  /**
   * The values of a vector as codes of a new dictionary, or null unless all are strings or null.
   */
  public static @Nullable DictionaryVector encode(Vector values) {
    @Nullable String[] words = new String[values.size];
    for (int i = 0; i < words.length; i++) {
      if (values.get(i) instanceof String word) {
        words[i] = word;
      } else if (!values.isNull(i)) {
        return null;
      }
    }
    Dictionary dictionary = dictionaryOf(Arrays.stream(words).filter(Objects::nonNull).toList());
    int[] codes = new int[words.length];
    for (int i = 0; i < codes.length; i++) {
      String word = words[i];
      codes[i] = word == null ? Dictionary.EMPTY : codeOf(dictionary, word);
    }
    return new DictionaryVector(dictionary, codes, codes.length);
  }

  /** The code of a string in a dictionary, or -1. */
  public static int codeOf(Dictionary dictionary, String word) {
    if (word.isEmpty()) {
      return dictionary.size() > 1 && dictionary.word(1).isEmpty() ? 1 : NONE;
    }
    return dictionary.find(word);
  }

  /**
   * For each code, the place of its word in the order of code points. The first call for a
   * dictionary sorts it. The array must not be changed, and its entry for null means nothing.
   *
   * @param onComparison may throw to give up
   */
  public int[] ranks(Runnable onComparison) {
    return dictionary.places(onComparison);
  }

  @Override
  public @Nullable String get(int index) {
    return isNull(index) ? null : dictionary.word(codes[index]);
  }

  @Override
  public boolean isNull(int index) {
    return codes[index] == Dictionary.EMPTY;
  }

  @Override
  public boolean repeats(int index) {
    return codes[index] == codes[index - 1];
  }

  @Override
  public DictionaryVector gather(int[] indexes, int count) {
    return new DictionaryVector(
        dictionary, Selections.ints(codes, indexes, count, Dictionary.EMPTY), count);
  }

  @Override
  public DictionaryVector repeat(int index, int count) {
    return new DictionaryVector(dictionary, Selections.filled(codes[index], count), count);
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * size;
  }

  @Override
  public long valueBytes(int from, int to) {
    long bytes = 0;
    for (int i = from; i < to; i++) {
      bytes += ValueSizes.ofString(dictionary.word(codes[i]).length());
    }
    return bytes;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof DictionaryVector words && words.dictionary == dictionary;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    int[] all = Selections.join(parts, part -> ((DictionaryVector) part).codes, new int[total]);
    return new DictionaryVector(dictionary, all, total);
  }
}

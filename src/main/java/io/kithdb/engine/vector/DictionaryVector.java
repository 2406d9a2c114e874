package io.kithdb.engine.vector;

import io.kithdb.column.Dictionary;
import org.jspecify.annotations.Nullable;

/** Strings as codes of one dictionary. The code of the empty word stands for null. */
public final class DictionaryVector extends Vector {
  public final Dictionary dictionary;
  public final int[] codes;

  public DictionaryVector(Dictionary dictionary, int[] codes, int size) {
    super(size);
    this.dictionary = dictionary;
    this.codes = codes;
  }

  @Override
  public @Nullable Object get(int index) {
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
}

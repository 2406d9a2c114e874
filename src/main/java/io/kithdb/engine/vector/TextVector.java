package io.kithdb.engine.vector;

import io.kithdb.column.Utf8Slice;
import io.kithdb.value.ValueSizes;
import org.jspecify.annotations.Nullable;

/**
 * Strings as bytes in UTF-8. Only {@link #get} makes a {@code String}: a step that hashes, compares
 * or searches them moves a {@link Utf8Slice} from one to the next.
 */
public abstract sealed class TextVector extends Vector permits StoredTextVector, Utf8Vector {
  TextVector(int size) {
    super(size);
  }

  /** The values of any vector as bytes, or null unless all are strings that have them, or null. */
  public static @Nullable TextVector of(Vector values) {
    if (values instanceof TextVector texts) {
      return texts;
    }
    Utf8Builder texts = new Utf8Builder(values.size);
    Utf8Slice slice = new Utf8Slice();
    for (int i = 0; i < values.size; i++) {
      if (values.isNull(i)) {
        texts.addNull();
      } else if (i > 0 && values.repeats(i)) {
        texts.addAgain();
      } else if (values.get(i) instanceof String text && Utf8Slice.canEncode(text)) {
        texts.add(slice.set(text));
      } else {
        return null;
      }
    }
    return texts.build();
  }

  /** The bytes of a text, or 0 for null. Decodes nothing. */
  public abstract int length(int index);

  /** Moves a slice to a text that is not null, and returns the slice. */
  public abstract Utf8Slice read(int index, Utf8Slice slice);

  /** Brings the texts {@code [from, to)} into the cache, with their misses overlapping. */
  public void prefetch(int from, int to) {}

  /** As {@link #read}, but the slice may end early, once it has a number of bytes. */
  public Utf8Slice readStart(int index, int bytes, Utf8Slice slice) {
    return read(index, slice);
  }

  @Override
  public long valueBytes(int from, int to) {
    long bytes = 0;
    for (int i = from; i < to; i++) {
      bytes += isNull(i) ? Long.BYTES : ValueSizes.ofString(length(i));
    }
    return bytes;
  }
}

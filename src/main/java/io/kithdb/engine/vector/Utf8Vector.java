package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.column.Utf8Slice;
import org.jspecify.annotations.Nullable;

/** Computed texts, as stretches of one array, which may overlap. {@link Utf8Builder} makes them. */
public final class Utf8Vector extends TextVector {
  /** Has {@link Utf8Slice#PADDING} after the last text. */
  public final byte[] data;

  /** Where each text starts, and its length. Null has the start -1 and the length 0. */
  public final int[] starts;

  public final int[] lengths;

  public Utf8Vector(byte[] data, int[] starts, int[] lengths, int size) {
    super(size);
    this.data = data;
    this.starts = starts;
    this.lengths = lengths;
  }

  @Override
  public @Nullable String get(int index) {
    return isNull(index) ? null : new String(data, starts[index], lengths[index], UTF_8);
  }

  @Override
  public int length(int index) {
    return lengths[index];
  }

  @Override
  public Utf8Slice read(int index, Utf8Slice slice) {
    return slice.set(data, starts[index], starts[index] + lengths[index]);
  }

  @Override
  public boolean isNull(int index) {
    return starts[index] < 0;
  }

  @Override
  public boolean repeats(int index) {
    return starts[index] == starts[index - 1] && lengths[index] == lengths[index - 1];
  }

  /** Shares the array, unless the texts are so small a part of it that a copy frees much. */
  @Override
  public Utf8Vector gather(int[] indexes, int count) {
    int[] pickedStarts = Selections.ints(starts, indexes, count, NONE);
    int[] pickedLengths = Selections.ints(lengths, indexes, count, 0);
    long used = 0;
    for (int i = 0; i < count; i++) {
      used += pickedLengths[i];
    }
    if (used >= data.length / 4) {
      return new Utf8Vector(data, pickedStarts, pickedLengths, count);
    }
    byte[] copy = new byte[(int) used + Utf8Slice.PADDING];
    for (int i = 0, end = 0, previous = NONE; i < count; i++) {
      int start = pickedStarts[i];
      if (start >= 0 && start == previous && pickedLengths[i] == pickedLengths[i - 1]) {
        pickedStarts[i] = pickedStarts[i - 1];
      } else if (start >= 0) {
        System.arraycopy(data, start, copy, end, pickedLengths[i]);
        pickedStarts[i] = end;
        end += pickedLengths[i];
      }
      previous = start;
    }
    return new Utf8Vector(copy, pickedStarts, pickedLengths, count);
  }

  @Override
  public Utf8Vector repeat(int index, int count) {
    Utf8Vector one = gather(new int[] {index}, 1);
    return new Utf8Vector(
        one.data,
        Selections.filled(one.starts[0], count),
        Selections.filled(one.lengths[0], count),
        count);
  }

  @Override
  public long bytes() {
    return data.length + 2L * Integer.BYTES * size;
  }
}

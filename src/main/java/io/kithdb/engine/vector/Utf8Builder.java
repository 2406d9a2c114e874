package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Utf8Slice;
import io.kithdb.graph.QueryAbortedException;
import java.util.Arrays;

/** Makes a {@link Utf8Vector}, a text at a time. A text may be put together from pieces. */
public final class Utf8Builder {
  /** The most bytes that the texts of one vector may have. */
  public static final int MAX_BYTES = 1 << 30;

  private byte[] data;
  private int[] starts;
  private int[] lengths;
  private int size;

  /** Where the unfinished text starts, and where it ends. */
  private int start;

  private int end;

  /** A builder with room for a number of short texts. It grows as needed. */
  public Utf8Builder(int texts) {
    this(texts, 8L * texts);
  }

  public Utf8Builder(int texts, long bytes) {
    data = new byte[(int) Math.min(bytes, MAX_BYTES) + Utf8Slice.PADDING];
    starts = new int[texts];
    lengths = new int[texts];
  }

  /** The number of finished texts. */
  public int size() {
    return size;
  }

  /** The memory that the texts so far take. */
  public long bytes() {
    return end + 2L * Integer.BYTES * size;
  }

  public void add(Utf8Slice text) {
    append(text.bytes(), text.from(), text.to());
    finish();
  }

  public void addNull() {
    addStretch(NONE, 0);
  }

  /** Adds the last text once more, without copying it. */
  public void addAgain() {
    addStretch(starts[size - 1], lengths[size - 1]);
  }

  /** Adds some of the bytes that were appended as a text, without copying them. */
  public void addStretch(int from, int length) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size + 8);
      lengths = Arrays.copyOf(lengths, starts.length);
    }
    starts[size] = from;
    lengths[size++] = length;
    start = end;
  }

  /** Appends bytes to the unfinished text, and returns where they start in {@link #data}. */
  public int append(byte[] bytes, int from, int to) {
    long needed = (long) end + to - from + Utf8Slice.PADDING;
    if (needed > data.length) {
      if (needed > MAX_BYTES + Utf8Slice.PADDING) {
        throw new QueryAbortedException(
            QueryAbortedException.Reason.RESULT_TOO_LARGE,
            "a step of the query has more than " + MAX_BYTES + " bytes of text");
      }
      data = Arrays.copyOf(data, (int) Math.max(needed, Math.min(2L * data.length, MAX_BYTES)));
    }
    System.arraycopy(bytes, from, data, end, to - from);
    end += to - from;
    return end - (to - from);
  }

  /** The array of all bytes so far, in which the unfinished text may be changed. */
  public byte[] data() {
    return data;
  }

  /** Empties the unfinished text. */
  public void discard() {
    end = start;
  }

  /** Adds what was appended since the last text as a text. */
  public void finish() {
    addStretch(start, end - start);
  }

  public Utf8Vector build() {
    return new Utf8Vector(data, starts, lengths, size);
  }
}

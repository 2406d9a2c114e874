package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.DataException;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** One column of a block of records, as text. It is a view of the block's bytes. */
public final class TextColumn extends Cells {
  private final int[] bounds;
  private final int offset;
  private final int stride;
  private final int size;
  private final Origin origin;

  /** A cell starts at {@code bounds[offset + cell * stride]}, and ends at the bound after that. */
  public TextColumn(byte[] bytes, int[] bounds, int offset, int stride, int size, Origin origin) {
    super(bytes);
    this.bounds = bounds;
    this.offset = offset;
    this.stride = stride;
    this.size = size;
    this.origin = origin;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int start(int cell) {
    return bounds[offset + cell * stride];
  }

  @Override
  public int end(int cell) {
    return bounds[offset + cell * stride + 1];
  }

  /** Each cell as a number, or negative where it is not just digits. */
  public void plainNumbers(long[] into) {
    for (int i = 0, at = offset; i < size; i++, at += stride) {
      into[i] = Numbers.digits(bytes, bounds[at], bounds[at + 1]);
    }
  }

  /** Each cell as a time, or negative where no generator would spell it so. */
  public void plainTimes(long[] into) {
    Dates dates = dates();
    for (int i = 0, at = offset; i < size; i++, at += stride) {
      into[i] = dates.parseGenerated(bytes, bounds[at], bounds[at + 1]);
    }
  }

  /** Whether a cell of a delimited file had quotes or escapes. */
  public boolean isQuoted(int cell) {
    return start(cell) > 0 && bytes[start(cell) - 1] == '"';
  }

  public boolean isNullMarker(int cell) {
    return isNullMarker(bytes, start(cell), end(cell));
  }

  public boolean hasNullMarker() {
    for (int i = 0, at = offset; i < size; i++, at += stride) {
      if (isNullMarker(bytes, bounds[at], bounds[at + 1])) {
        return true;
      }
    }
    return false;
  }

  /** Empties the cells that hold a text and pass a test, also for other views of the block. */
  public void clear(String text, IntPredicate where) {
    byte[] wanted = text.getBytes(UTF_8);
    for (int i = 0, at = offset; i < size; i++, at += stride) {
      if (Arrays.equals(bytes, bounds[at], bounds[at + 1], wanted, 0, wanted.length)
          && where.test(i)) {
        bounds[at + 1] = bounds[at];
      }
    }
  }

  @Override
  public DataException error(int cell, String problem) {
    return origin.error(cell, problem);
  }

  @Override
  DayOrder dayOrder(int cell) {
    return origin.dayOrder();
  }

  /** Where a column's cells come from. */
  public interface Origin {
    DataException error(int cell, String problem);

    /** What the dates of the whole column show, beyond this block. */
    DayOrder dayOrder();
  }
}

package io.kithdb.engine.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The copying loops that vectors share. */
public final class Selections {
  private static final int[] FROM_ZERO = IntStream.range(0, Chunk.ROWS).toArray();

  private Selections() {}

  /** The numbers from one on. */
  public static int[] range(int from, int count) {
    int[] numbers = new int[count];
    int copied = Math.min(count, FROM_ZERO.length);
    // The JIT uses vector instructions to add to an array, but not to count.
    for (int i = 0; i < copied; i++) {
      numbers[i] = from + FROM_ZERO[i];
    }
    for (int i = copied; i < count; i++) {
      numbers[i] = from + i;
    }
    return numbers;
  }

  /** The values at some indexes, and a given one for a negative index. */
  public static int[] ints(int[] values, int[] indexes, int count, int missing) {
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      picked[i] = indexes[i] < 0 ? missing : values[indexes[i]];
    }
    return picked;
  }

  /** The values at some indexes, and {@link LongVector#NULL} for a negative index. */
  public static long[] longs(long[] values, int[] indexes, int count) {
    long[] picked = new long[count];
    for (int i = 0; i < count; i++) {
      picked[i] = indexes[i] < 0 ? LongVector.NULL : values[indexes[i]];
    }
    return picked;
  }

  public static int[] filled(int value, int count) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    return values;
  }

  public static long[] filled(long value, int count) {
    long[] values = new long[count];
    Arrays.fill(values, value);
    return values;
  }

  /** The first of some ints, as longs. */
  public static long[] widened(int[] values, int count) {
    long[] wide = new long[count];
    for (int i = 0; i < count; i++) {
      wide[i] = values[i];
    }
    return wide;
  }

  /** Copies the array of each of some vectors into one, end to end, and returns that. */
  static <A> A join(List<Vector> parts, Function<Vector, A> array, A into) {
    int next = 0;
    for (Vector part : parts) {
      System.arraycopy(array.apply(part), 0, into, next, part.size);
      next += part.size;
    }
    return into;
  }
}

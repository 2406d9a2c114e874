package io.kithdb.engine.vector;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Floats. One NaN that no arithmetic on other floats gives stands for null. */
public final class DoubleVector extends Vector {
  private static final long NULL_BITS = 0x7FF8_0000_0000_0001L;

  /** Stands for null. Test for it with {@link #standsForNull}, and do not calculate with it. */
  public static final double NULL = Double.longBitsToDouble(NULL_BITS);

  public final double[] values;

  public DoubleVector(double[] values, int size) {
    super(size);
    this.values = values;
  }

  public static boolean standsForNull(double value) {
    return Double.doubleToRawLongBits(value) == NULL_BITS;
  }

  /** What the array holds for a value. A NaN from a parameter may have any bits. */
  public static double unbox(@Nullable Double value) {
    return value == null ? NULL : value.isNaN() ? Double.NaN : value;
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index) ? null : (Object) values[index];
  }

  @Override
  public boolean isNull(int index) {
    return standsForNull(values[index]);
  }

  @Override
  public boolean repeats(int index) {
    return Double.doubleToRawLongBits(values[index])
        == Double.doubleToRawLongBits(values[index - 1]);
  }

  @Override
  public DoubleVector gather(int[] indexes, int count) {
    double[] picked = new double[count];
    for (int i = 0; i < count; i++) {
      picked[i] = indexes[i] < 0 ? NULL : values[indexes[i]];
    }
    return new DoubleVector(picked, count);
  }

  @Override
  public DoubleVector repeat(int index, int count) {
    double[] repeated = new double[count];
    Arrays.fill(repeated, values[index]);
    return new DoubleVector(repeated, count);
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * size;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof DoubleVector;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    return new DoubleVector(
        Selections.join(parts, part -> ((DoubleVector) part).values, new double[total]), total);
  }
}

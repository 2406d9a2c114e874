package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Arithmetic;
import io.kithdb.value.DurationValue;
import io.kithdb.value.ValueException;
import org.jspecify.annotations.Nullable;

/**
 * The sum or the mean of numbers, or of durations. Integers add up in 128 bits, so whether a sum
 * overflows does not depend on how its rows were split among threads. Floats add up with a
 * correction for rounding, so their order seldom matters.
 */
final class Total implements Accumulator {
  private final boolean mean;
  private final TextPosition at;
  private long count;

  /** The sum of the integers is {@code wraps * 2^64 + integers}. */
  private long integers;

  private long wraps;
  private boolean hasFloat;
  private double floats;
  private double correction;
  private long durationCount;
  private @Nullable Object durations;

  Total(boolean mean, TextPosition at) {
    this.mean = mean;
    this.at = at;
  }

  @Override
  public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
    if (value instanceof Long whole) {
      addInteger(whole);
    } else if (value instanceof DurationValue) {
      addDuration(value);
      durationCount++;
    } else if (value != null) {
      addFloat(Accumulators.number(value, at).doubleValue());
    }
    count += value == null ? 0 : 1;
  }

  private void addInteger(long value) {
    long sum = integers + value;
    if (((integers ^ sum) & (value ^ sum)) < 0) {
      wraps += Long.signum(value);
    }
    integers = sum;
  }

  private void addFloat(double value) {
    double sum = floats + value;
    if (Double.isFinite(sum)) {
      correction +=
          Math.abs(floats) >= Math.abs(value) ? (floats - sum) + value : (value - sum) + floats;
    }
    floats = sum;
    hasFloat = true;
  }

  private void addDuration(Object value) {
    try {
      durations = durations == null ? value : Arithmetic.add(durations, value);
    } catch (ValueException e) {
      throw at.error(e.problem());
    }
  }

  @Override
  public void merge(Accumulator later, Guard guard) {
    Total other = (Total) later;
    count += other.count;
    durationCount += other.durationCount;
    wraps += other.wraps;
    addInteger(other.integers);
    if (other.hasFloat) {
      addFloat(other.floats);
      correction += other.correction;
    }
    if (other.durations != null) {
      addDuration(other.durations);
    }
  }

  @Override
  public @Nullable Object result() {
    if (durationCount > 0) {
      if (durationCount < count) {
        throw at.error("numbers and durations cannot be added to each other");
      }
      return mean ? Arithmetic.divide(durations, count) : durations;
    }
    double sum = wraps * 0x1p64 + (double) integers + (floats + correction);
    if (mean) {
      return count == 0 ? null : sum / (double) count;
    } else if (hasFloat) {
      return sum;
    } else if (wraps != 0) {
      throw at.error("the sum overflows a 64-bit integer");
    }
    return integers;
  }
}

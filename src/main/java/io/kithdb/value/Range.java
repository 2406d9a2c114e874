package io.kithdb.value;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** Evenly spaced integers, as a list that takes no memory. */
public final class Range extends AbstractList<Long> implements RandomAccess {
  private final long first;
  private final long step;
  private final int size;

  private Range(long first, long step, int size) {
    this.first = first;
    this.step = step;
    this.size = size;
  }

  /** The integers from the first to at most the last, a step apart. */
  public static Range of(long first, long last, long step) {
    if (step == 0) {
      throw new ValueException("the step of a range cannot be 0");
    } else if (step > 0 ? first > last : first < last) {
      return new Range(first, step, 0);
    }
    // The distance may pass the greatest long, but always fits an unsigned one.
    long steps =
        Long.divideUnsigned(step > 0 ? last - first : first - last, step > 0 ? step : -step);
    if (steps < 0 || steps >= Integer.MAX_VALUE) {
      throw new ValueException("a range may have at most " + Integer.MAX_VALUE + " items");
    }
    return new Range(first, step, (int) steps + 1);
  }

  @Override
  public Long get(int index) {
    return getLong(index);
  }

  public long getLong(int index) {
    return first + step * Objects.checkIndex(index, size);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Range subList(int from, int to) {
    return new Range(first + step * from, step, to - from);
  }

  boolean holds(long number) {
    if (size == 0 || (step > 0 ? number < first : number > first)) {
      return false;
    }
    long distance = step > 0 ? number - first : first - number;
    long steps = Long.divideUnsigned(distance, step > 0 ? step : -step);
    return steps >= 0 && steps < size && first + step * steps == number;
  }
}

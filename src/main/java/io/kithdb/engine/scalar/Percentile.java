package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Ordering;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The number below which a share of the others lie: one of them, or a point between two. */
public final class Percentile implements Accumulator {
  private final boolean continuous;
  private final TextPosition at;
  private final List<Number> numbers = new ArrayList<>();

  /** The share that the first row gave. */
  private double share;

  Percentile(boolean continuous, TextPosition at) {
    this.continuous = continuous;
    this.at = at;
  }

  @Override
  public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
    if (value == null) {
      return;
    } else if (numbers.isEmpty()) {
      share = share(percentile, at);
    }
    guard.retain(ValueSizes.ITEM);
    numbers.add(Accumulators.number(value, at));
  }

  @Override
  public void merge(Accumulator later, Guard guard) {
    Percentile other = (Percentile) later;
    share = numbers.isEmpty() ? other.share : share;
    numbers.addAll(other.numbers);
  }

  @Override
  public @Nullable Object result() {
    if (numbers.isEmpty()) {
      return null;
    }
    numbers.sort(Ordering::compare);
    return of(continuous, share, numbers.size(), place -> numbers.get((int) place));
  }

  /** The second argument, which is refused at a place unless it is from 0 to 1. */
  public static double share(@Nullable Object percentile, TextPosition at) {
    double share = Accumulators.number(percentile, at).doubleValue();
    if (!(share >= 0 && share <= 1)) {
      throw at.error("a percentile must be from 0.0 to 1.0, not " + share);
    }
    return share;
  }

  /** The place, among so many numbers in order, of the first one that {@link #of} reads. */
  public static long place(boolean continuous, double share, long count) {
    long place =
        continuous
            ? (long) (share * (double) (count - 1))
            : (long) Math.ceil(share * (double) count) - 1;
    return Math.max(0, Math.min(count - 1, place));
  }

  /** The percentile of some numbers in order, of which it reads one or two neighbours. */
  public static Number of(
      boolean continuous, double share, long count, LongFunction<Number> sorted) {
    long below = place(continuous, share, count);
    double position = share * (double) (count - 1);
    if (!continuous || (double) below == position) {
      return sorted.apply(below);
    }
    return sorted.apply(below).doubleValue() * ((double) (below + 1) - position)
        + sorted.apply(below + 1).doubleValue() * (position - (double) below);
  }
}

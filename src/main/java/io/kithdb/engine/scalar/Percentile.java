package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.value.Ordering;
import io.kithdb.engine.value.ValueSizes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The number below which a share of the others lie: one of them, or a point between two. */
final class Percentile implements Accumulator {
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
      share = Accumulators.number(percentile, at).doubleValue();
      if (!(share >= 0 && share <= 1)) {
        throw at.error("a percentile must be from 0.0 to 1.0, not " + share);
      }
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
    if (!continuous) {
      return numbers.get(Math.max(0, (int) Math.ceil(share * numbers.size()) - 1));
    }
    double position = share * (numbers.size() - 1);
    int below = (int) position;
    if (below == position) {
      return numbers.get(below);
    }
    return numbers.get(below).doubleValue() * (below + 1 - position)
        + numbers.get(below + 1).doubleValue() * (position - below);
  }
}

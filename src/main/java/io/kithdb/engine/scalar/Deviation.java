package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import org.jspecify.annotations.Nullable;

/** The standard deviation, in one pass and constant memory. It is 0 for one number. */
final class Deviation implements Accumulator {
  private final boolean ofSample;
  private final TextPosition at;
  private double count;
  private double mean;

  /** The sum of the squared distances from the mean. */
  private double squares;

  Deviation(boolean ofSample, TextPosition at) {
    this.ofSample = ofSample;
    this.at = at;
  }

  @Override
  public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
    if (value != null) {
      include(1, Accumulators.number(value, at).doubleValue(), 0);
    }
  }

  @Override
  public void merge(Accumulator later, Guard guard) {
    Deviation other = (Deviation) later;
    if (other.count > 0) {
      include(other.count, other.mean, other.squares);
    }
  }

  private void include(double otherCount, double otherMean, double otherSquares) {
    double gap = otherMean - mean;
    double share = otherCount / (count + otherCount);
    squares += otherSquares + gap * count * share * gap;
    mean += gap * share;
    count += otherCount;
  }

  @Override
  public @Nullable Object result() {
    if (count == 0) {
      return null;
    }
    return count == 1 ? 0.0 : Math.sqrt(squares / (ofSample ? count - 1 : count));
  }
}

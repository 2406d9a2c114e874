package io.kithdb.engine.op;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/** {@code stDev} and {@code stDevP}, by Welford's method with weights. */
final class GroupedDeviation implements GroupedAccumulator {
  private final boolean ofSample;
  private final TextPosition at;
  private final MemoryBudget.Lease lease;
  private double[] counts = DoubleArrays.EMPTY_ARRAY;
  private double[] means = DoubleArrays.EMPTY_ARRAY;

  /** The sums of the squared distances from the means. */
  private double[] squares = DoubleArrays.EMPTY_ARRAY;

  GroupedDeviation(AggregateCall call, MemoryBudget.Lease lease) {
    this.ofSample = call.function() == Aggregator.ST_DEV;
    this.at = call.at();
    this.lease = lease;
  }

  @Override
  public void add(Input all) {
    Input rows = all.withoutNulls();
    Vector values = rows.arguments()[0];
    int[] groups = rows.groups();
    if (groups.length > 0) {
      reserve(rows.groupCount());
    }
    for (int i = 0; i < groups.length; i++) {
      double value;
      if (values instanceof LongVector numbers && numbers.meaning == LongVector.Meaning.INTEGER) {
        value = (double) numbers.values[i];
      } else if (values instanceof DoubleVector floats) {
        value = floats.values[i];
      } else {
        value = Accumulators.number(values.get(i), at).doubleValue();
      }
      include(groups[i], (double) rows.weight(i), value, 0);
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    GroupedDeviation later = (GroupedDeviation) part;
    for (int i = 0; i < Math.min(groups.length, later.counts.length); i++) {
      if (later.counts[i] > 0) {
        reserve(groupCount);
        include(groups[i], later.counts[i], later.means[i], later.squares[i]);
      }
    }
  }

  @Override
  public boolean isAssociative() {
    return counts.length == 0;
  }

  @Override
  public Vector results(int groupCount) {
    reserve(groupCount);
    double[] results = new double[groupCount];
    for (int group = 0; group < groupCount; group++) {
      double count = counts[group];
      if (count != 1) {
        results[group] =
            count == 0
                ? DoubleVector.NULL
                : Math.sqrt(squares[group] / (ofSample ? count - 1 : count));
      }
    }
    return new DoubleVector(results, groupCount);
  }

  private void include(int group, double count, double mean, double itsSquares) {
    double gap = mean - means[group];
    double share = count / (counts[group] + count);
    squares[group] += itsSquares + gap * counts[group] * share * gap;
    means[group] += gap * share;
    counts[group] += count;
  }

  private void reserve(int groupCount) {
    counts = GroupedAccumulator.grown(counts, groupCount, lease);
    means = GroupedAccumulator.grown(means, groupCount, lease);
    squares = GroupedAccumulator.grown(squares, groupCount, lease);
  }
}

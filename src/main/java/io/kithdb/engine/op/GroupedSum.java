package io.kithdb.engine.op;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * {@code sum} and {@code avg}. As row by row, integers add up in 128 bits, and floats apart from
 * them with a correction for rounding. Durations, and values that are refused, go the general way.
 */
final class GroupedSum implements GroupedAccumulator {
  /** A number of this many bits has room for the ints of any input. */
  private static final int SAFE_BITS = 61;

  private final boolean mean;
  private final TextPosition at;
  private final GroupedObjects others;
  private final MemoryBudget.Lease lease;

  /** For a mean, the numbers of each group. For a sum, only whether that is 0. */
  private long[] counts = LongArrays.EMPTY_ARRAY;

  /** The sum of the integers is {@code wraps * 2^64 + integers}. */
  private long[] integers = LongArrays.EMPTY_ARRAY;

  private long[] wraps = LongArrays.EMPTY_ARRAY;

  /** Without a sign, no less than the size of any count or sum above. */
  private long bound;

  /** For each group: the sum of its floats, the correction, and 1 if it has any. */
  private double[] floats = DoubleArrays.EMPTY_ARRAY;

  GroupedSum(AggregateCall call, GroupedObjects others, MemoryBudget.Lease lease) {
    this.mean = call.function() == Aggregator.AVG;
    this.at = call.at();
    this.others = others;
    this.lease = lease;
  }

  @Override
  public void add(Input rows) {
    reserve(rows.groupCount());
    Vector values = rows.arguments()[0];
    int[] groups = rows.groups();
    if (values instanceof LongVector numbers && numbers.meaning == LongVector.Meaning.INTEGER) {
      addIntegers(numbers.values, rows);
    } else if (values instanceof DoubleVector numbers) {
      for (int i = 0; i < groups.length; i++) {
        if (!numbers.isNull(i)) {
          addFloat(groups[i], numbers.values[i], rows.weight(i));
        }
      }
    } else {
      for (int i = 0; i < groups.length; i++) {
        Object value = values.get(i);
        if (value instanceof Long whole) {
          addInteger(groups[i], whole, rows.weight(i));
        } else if (value instanceof Double real) {
          addFloat(groups[i], real, rows.weight(i));
        } else if (value != null) {
          others.add(groups[i], value, null, rows.weight(i));
        }
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    GroupedSum later = (GroupedSum) part;
    reserve(groupCount);
    for (int i = 0; i < Math.min(groups.length, later.counts.length); i++) {
      count(groups[i], later.counts[i]);
      addWide(groups[i], later.integers[i], later.wrapsOf(i));
      if (later.hasFloat(i)) {
        addCorrected(groups[i], later.floats[3 * i]);
        floats[3 * groups[i] + 1] += later.floats[3 * i + 1];
      }
    }
    others.merge(later.others, groups, groupCount);
  }

  @Override
  public boolean isAssociative() {
    return floats.length == 0;
  }

  @Override
  public Vector results(int groupCount) {
    reserve(groupCount);
    boolean allFloats = true;
    boolean allIntegers = !mean && floats.length == 0 && wraps.length == 0;
    for (int group = 0; group < groupCount; group++) {
      allFloats &= mean || hasFloat(group);
      allIntegers &= integers[group] != LongVector.NULL;
    }
    if (others.isEmpty() && allIntegers) {
      return new LongVector(LongVector.Meaning.INTEGER, integers, groupCount);
    } else if (others.isEmpty() && allFloats) {
      double[] results = new double[groupCount];
      Arrays.setAll(results, group -> counts[group] == 0 ? DoubleVector.NULL : asFloat(group));
      return new DoubleVector(results, groupCount);
    }
    for (int group = 0; group < groupCount; group++) {
      if (counts[group] != 0) {
        others.add(group, boxed(group), null, 1);
      }
    }
    return others.results(groupCount);
  }

  private Object boxed(int group) {
    if (mean || hasFloat(group)) {
      return asFloat(group);
    } else if (wrapsOf(group) != 0) {
      throw at.error("the sum overflows a 64-bit integer");
    }
    return integers[group];
  }

  private double asFloat(int group) {
    double sum =
        (double) wrapsOf(group) * 0x1p64
            + (double) integers[group]
            + (hasFloat(group) ? floats[3 * group] + floats[3 * group + 1] : 0);
    return mean ? sum / (double) counts[group] : sum;
  }

  private void addIntegers(long[] values, Input rows) {
    int[] groups = rows.groups();
    if (rows.weights() == null && bound >>> SAFE_BITS == 0 && areInts(values, groups.length)) {
      addInts(values, rows);
      return;
    }
    for (int i = 0; i < groups.length; i++) {
      if (values[i] != LongVector.NULL) {
        addInteger(groups[i], values[i], rows.weight(i));
      }
    }
  }

  /** Null is no int. */
  private static boolean areInts(long[] values, int count) {
    long sizes = 0;
    for (int i = 0; i < count; i++) {
      sizes |= values[i] - Integer.MIN_VALUE;
    }
    return sizes >>> Integer.SIZE == 0;
  }

  /** Adds numbers that are too few and too small to overflow anything. */
  private void addInts(long[] values, Input rows) {
    int[] groups = rows.groups();
    bound += (long) groups.length << Integer.SIZE;
    if (!rows.hasLongRuns()) {
      for (int i = 0; i < groups.length; i++) {
        integers[groups[i]] += values[i];
        counts[groups[i]]++;
      }
      return;
    }
    for (int from = 0, to; from < groups.length; from = to) {
      to = rows.endOfRun(from);
      long sum = 0;
      for (int i = from; i < to; i++) {
        sum += values[i];
      }
      integers[groups[from]] += sum;
      counts[groups[from]] += to - from;
    }
  }

  private void addInteger(int group, long value, long weight) {
    long product = value * weight;
    count(group, weight);
    addWide(group, product, weight == 1 ? 0 : Math.multiplyHigh(value, weight) - (product >> 63));
  }

  private void addWide(int group, long low, long high) {
    long before = integers[group];
    long sum = before + low;
    integers[group] = sum;
    bound |= Math.abs(sum);
    boolean overflows = ((before ^ sum) & (low ^ sum)) < 0;
    if (overflows || high != 0) {
      wraps = GroupedAccumulator.grown(wraps, integers.length, lease);
      wraps[group] += high + (overflows ? Long.signum(low) : 0);
    }
  }

  private void addFloat(int group, double value, long weight) {
    double product = value * (double) weight;
    count(group, weight);
    addCorrected(group, product);
    if (weight != 1 && Double.isFinite(product)) {
      floats[3 * group + 1] += Math.fma(value, (double) weight, -product);
    }
  }

  /** Knuth's two-sum finds what the addition rounds away, without a branch on the sizes. */
  private void addCorrected(int group, double value) {
    if (floats.length <= 3 * group + 2) {
      floats = GroupedAccumulator.grown(floats, Math.multiplyExact(3, integers.length), lease);
    }
    double before = floats[3 * group];
    double sum = before + value;
    double taken = sum - before;
    double lost = (before - (sum - taken)) + (value - taken);
    floats[3 * group] = sum;
    floats[3 * group + 1] += Double.isFinite(lost) ? lost : 0;
    floats[3 * group + 2] = 1;
  }

  private void count(int group, long weight) {
    counts[group] = mean ? Operators.add(counts[group], weight, at) : counts[group] | weight;
    bound |= counts[group];
  }

  private boolean hasFloat(int group) {
    return 3L * group + 2 < floats.length && floats[3 * group + 2] != 0;
  }

  private long wrapsOf(int group) {
    return group < wraps.length ? wraps[group] : 0;
  }

  private void reserve(int groupCount) {
    counts = GroupedAccumulator.grown(counts, groupCount, lease);
    integers = GroupedAccumulator.grown(integers, groupCount, lease);
  }
}

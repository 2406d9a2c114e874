package io.kithdb.engine.op;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.scalar.Percentile;
import io.kithdb.engine.sort.RadixSelect;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code percentileCont} and {@code percentileDisc}. It selects the one or two numbers that a group
 * needs. Rows with weights are kept once and then sorted, as are integers among floats.
 */
final class GroupedPercentile implements GroupedAccumulator {
  private static final boolean[] ASCENDING = {false};

  /** The least rows that are worth a thread. */
  private static final int TASK_ROWS = 1 << 15;

  private final boolean continuous;
  private final TextPosition at;
  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private final GroupedRows rows;

  /** For each group, the sum of its weights, and the share that its first row gave. */
  private long[] counts = LongArrays.EMPTY_ARRAY;

  private double[] shares = DoubleArrays.EMPTY_ARRAY;

  /** For each row, its weight less 1. It may end before the rows do. */
  private long[] repeats = LongArrays.EMPTY_ARRAY;

  GroupedPercentile(AggregateCall call, Worker worker, MemoryBudget.Lease lease) {
    this.continuous = call.function() == Aggregator.PERCENTILE_CONT;
    this.at = call.at();
    this.worker = worker;
    this.lease = lease;
    this.rows = new GroupedRows(1, lease);
  }

  @Override
  public void add(Input all) {
    Input input = all.withoutNulls();
    Vector values = input.arguments()[0];
    Object scale = Ranks.scaleOf(values);
    boolean numbers = values instanceof DoubleVector || LongVector.Meaning.INTEGER.equals(scale);
    int[] groups = input.groups();
    reserve(input.groupCount());
    for (int i = 0; i < groups.length; i++) {
      if (counts[groups[i]] == 0) {
        shares[groups[i]] = Percentile.share(input.arguments()[1].get(i), at);
      }
      if (!numbers) {
        Accumulators.number(values.get(i), at);
      }
      counts[groups[i]] = Operators.add(counts[groups[i]], input.weight(i), at);
    }
    int before = rows.size();
    rows.add(groups, new Vector[] {values});
    if (input.weights() != null) {
      repeats = GroupedAccumulator.grown(repeats, rows.size(), lease);
      for (int i = 0; i < groups.length; i++) {
        repeats[before + i] = input.weight(i) - 1;
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    GroupedPercentile later = (GroupedPercentile) part;
    reserve(groupCount);
    for (int i = 0; i < Math.min(groups.length, later.counts.length); i++) {
      shares[groups[i]] = counts[groups[i]] == 0 ? later.shares[i] : shares[groups[i]];
      counts[groups[i]] = Operators.add(counts[groups[i]], later.counts[i], at);
    }
    int weighed = Math.min(later.repeats.length, later.rows.size());
    if (weighed > 0) {
      repeats = GroupedAccumulator.grown(repeats, rows.size() + weighed, lease);
      System.arraycopy(later.repeats, 0, repeats, rows.size(), weighed);
    }
    rows.addAll(later.rows, groups);
  }

  @Override
  public Vector results(int groupCount) {
    reserve(groupCount);
    Vector values = rows.columns()[0];
    int[] starts = rows.starts(groupCount);
    return repeats.length == 0 && Ranks.areReversible(values)
        ? bySelection(values, starts, groupCount)
        : bySorting(values, starts, groupCount);
  }

  private Vector bySelection(Vector values, int[] starts, int groupCount) {
    worker.reserve(2L * Long.BYTES * values.size);
    long[] keys = rows.byGroup(Ranks.keys(values, worker), starts);
    long[] pairs = new long[2 * groupCount];
    int tasks = Math.min(groupCount, 1 + keys.length / TASK_ROWS);
    worker.forEach(
        tasks,
        (own, task) -> {
          int end = (int) ((task + 1L) * groupCount / tasks);
          for (int group = (int) ((long) task * groupCount / tasks); group < end; group++) {
            if (counts[group] > 0) {
              int place = starts[group] + (int) placeIn(group);
              long[] pair = RadixSelect.pairAt(keys, starts[group], starts[group + 1], place);
              System.arraycopy(pair, 0, pairs, 2 * group, 2);
              own.spend((int) counts[group]);
            }
          }
        });
    Vector found = Ranks.values(values, pairs, pairs.length, worker);
    return results(
        groupCount, (group, place) -> found.get(2 * group + (int) (place - placeIn(group))));
  }

  private Vector bySorting(Vector values, int[] starts, int groupCount) {
    int[] order = rows.byGroup(starts);
    SortRanges ranges = new SortRanges();
    for (int group = 0; group < groupCount; group++) {
      int start = starts[group];
      int end = starts[group + 1];
      long first = start + placeIn(group);
      boolean weighed = counts[group] > end - start;
      ranges.add(start, end, weighed ? start : first, weighed ? end : first + 2);
    }
    RowSorter.of(new Vector[] {values}, ASCENDING).sort(order, ranges, worker);
    return results(
        groupCount,
        (group, place) ->
            values.get(
                counts[group] > starts[group + 1] - starts[group]
                    ? rowAt(order, starts[group], place)
                    : order[starts[group] + (int) place]));
  }

  private Vector results(int groupCount, SortedValues sorted) {
    @Nullable Object[] results = new Object[groupCount];
    for (int next = 0; next < groupCount; next++) {
      int group = next;
      if (counts[group] > 0) {
        results[group] =
            Percentile.of(
                continuous,
                shares[group],
                counts[group],
                place -> (Number) requireNonNull(sorted.at(group, place)));
      }
      worker.spend(8);
    }
    return Vectors.of(results, groupCount);
  }

  private long placeIn(int group) {
    return Percentile.place(continuous, shares[group], counts[group]);
  }

  /** The row that covers a place, if each from a start on takes as many as its weight. */
  private int rowAt(int[] order, int start, long place) {
    int next = start;
    for (long left = place; left >= 0; next++) {
      left -= 1 + (order[next] < repeats.length ? repeats[order[next]] : 0);
    }
    return order[next - 1];
  }

  private void reserve(int groupCount) {
    counts = GroupedAccumulator.grown(counts, groupCount, lease);
    shares = GroupedAccumulator.grown(shares, groupCount, lease);
  }

  /** The values of each group by their place in order, as far as a percentile reads them. */
  private interface SortedValues {
    @Nullable Object at(int group, long place);
  }
}

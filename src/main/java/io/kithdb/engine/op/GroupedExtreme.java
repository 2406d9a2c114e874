package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code min} and {@code max}. It keeps a long for each group while all values have {@link Ranks}
 * of one scale, and goes the general way from the first that has not.
 */
final class GroupedExtreme implements GroupedAccumulator {
  /** 1 for the greatest and -1 for the least. Null, the least long, is its own negation. */
  private final long sign;

  private final GroupedObjects others;
  private final Worker worker;
  private final MemoryBudget.Lease lease;

  /** A vector on the scale of the keys, or null if there are none. */
  private @Nullable Vector model;

  /** For each group, the greatest product of the sign and a key. */
  private long[] best = LongArrays.EMPTY_ARRAY;

  private int size;

  GroupedExtreme(boolean greatest, GroupedObjects others, Worker worker, MemoryBudget.Lease lease) {
    this.sign = greatest ? 1 : -1;
    this.others = others;
    this.worker = worker;
    this.lease = lease;
  }

  @Override
  public void add(Input rows) {
    Vector values = rows.arguments()[0];
    int[] groups = rows.groups();
    if (!fits(values)) {
      if (!Vectors.isAllNull(values)) {
        spill();
        others.add(new Input(groups, rows.groupCount(), rows.arguments(), null));
      }
      return;
    }
    model = values;
    long[] keys = Ranks.keys(values, worker);
    long[] tops = reserve(rows.groupCount());
    for (int i = 0; i < groups.length; i++) {
      tops[groups[i]] = Math.max(tops[groups[i]], sign * keys[i]);
    }
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    add(new Input(groups, groupCount, new Vector[] {later.results(groups.length)}, null));
  }

  @Override
  public Vector results(int groupCount) {
    if (model == null) {
      return others.isEmpty() ? Vectors.repeat(null, groupCount) : others.results(groupCount);
    }
    long[] keys = reserve(groupCount);
    for (int group = 0; group < groupCount; group++) {
      keys[group] *= sign;
    }
    return Ranks.values(model, keys, groupCount, worker);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean fits(Vector values) {
    Object scale = Ranks.scaleOf(values);
    return others.isEmpty()
        && Ranks.areReversible(values)
        && (model == null || Ranks.scaleOf(model) == scale);
  }

  private void spill() {
    if (model != null) {
      Vector[] values = {results(size)};
      others.add(new Input(Selections.range(0, size), size, values, null));
      model = null;
      size = 0;
    }
  }

  private long[] reserve(int groupCount) {
    if (groupCount > size) {
      best = GroupedAccumulator.grown(best, groupCount, lease);
      Arrays.fill(best, size, groupCount, LongVector.NULL);
      size = groupCount;
    }
    return best;
  }
}

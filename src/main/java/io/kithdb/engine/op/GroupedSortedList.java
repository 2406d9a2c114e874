package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first values of {@code collect} in an order of their own. Whenever the rows have doubled, it
 * drops those that cannot be among the first of their group, and bars later ones by their first
 * key.
 */
final class GroupedSortedList implements GroupedAccumulator {
  private final boolean distinct;
  private final int limit;
  private final boolean[] descending;
  private final GroupedAccumulator lists;
  private final Worker worker;
  private final MemoryBudget.Lease lease;

  /** The value, and then the keys. */
  private final GroupedRows rows;

  private long trimAt = Chunk.ROWS;
  private long trimmedBytes;

  /** For each group, the worst rank of a first key that may still lead, on a scale. */
  private long[] bars = LongArrays.EMPTY_ARRAY;

  private @Nullable Object scale;

  /** The accumulator is the plain {@code collect}, which gets the rows in order at the end. */
  GroupedSortedList(
      Aggregation collect,
      SortSpec order,
      GroupedAccumulator lists,
      Worker worker,
      MemoryBudget.Lease lease) {
    this.distinct = collect.written().distinct();
    this.limit = collect.limit();
    this.descending = order.descending();
    this.lists = lists;
    this.worker = worker;
    this.lease = lease;
    this.rows = new GroupedRows(1 + descending.length, lease);
  }

  @Override
  public void add(Input input) {
    Input kept =
        GroupedList.repeated(withinBars(input).withoutNulls(), distinct ? 1 : limit, worker);
    rows.add(kept.groups(), kept.arguments());
    trim(input.groupCount());
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    rows.addAll(((GroupedSortedList) later).rows, groups);
    trim(groupCount);
  }

  @Override
  public Vector results(int groupCount) {
    int[] first =
        rows.pages(1, descending, 0, distinct ? Long.MAX_VALUE : limit, groupCount, worker);
    Vector[] values = {RowSorter.pick(rows.columns()[0], first)};
    lists.add(new Input(rows.groupsOf(first), groupCount, values, null));
    ListVector whole = (ListVector) lists.results(groupCount);
    int[] lengths = new int[groupCount];
    Arrays.setAll(lengths, group -> Math.min(limit, whole.lengths[group]));
    return new ListVector(whole.items, whole.starts, lengths, groupCount);
  }

  @SuppressWarnings("ReferenceEquality")
  private Input withinBars(Input input) {
    if (scale == null || Ranks.scaleOf(input.arguments()[1]) != scale) {
      return input;
    }
    long[] keys = Ranks.keys(input.arguments()[1], worker);
    int[] groups = input.groups();
    int[] kept = new int[groups.length];
    int count = 0;
    for (int i = 0; i < groups.length; i++) {
      kept[count] = i;
      count +=
          groups[i] >= bars.length || Ranks.ofKey(keys[i], descending[0]) <= bars[groups[i]]
              ? 1
              : 0;
    }
    return count == groups.length ? input : input.select(kept, count);
  }

  private void trim(int groupCount) {
    boolean wide = rows.bytes() > trimmedBytes * 2 + worker.inFlight().allowance() / 4;
    if (distinct || rows.size() <= 2L * limit || (rows.size() < trimAt && !wide)) {
      return;
    }
    rows.keep(rows.pages(1, descending, 0, limit, groupCount, worker));
    trimAt = 2L * Math.max(rows.size(), groupCount) + Chunk.ROWS;
    trimmedBytes = rows.bytes();
    scale = descending.length == 0 ? null : Ranks.scaleOf(rows.columns()[1]);
    if (scale != null) {
      long[] ranks = Ranks.of(rows.columns()[1], descending[0], worker);
      int[] starts = rows.starts(groupCount);
      bars = GroupedAccumulator.grown(bars, groupCount, lease);
      Arrays.fill(bars, Long.MAX_VALUE);
      for (int group = 0; group < groupCount; group++) {
        if (limit > 0 && starts[group + 1] - starts[group] == limit) {
          bars[group] = ranks[starts[group + 1] - 1];
        }
      }
    }
  }
}

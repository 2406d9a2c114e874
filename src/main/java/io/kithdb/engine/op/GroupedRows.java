package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Rows that each belong to a group. They are kept as they come, and put by group at the end. */
final class GroupedRows {

  private final MemoryBudget.Lease lease;
  private final RowBuffer rows;
  private int[] groups = IntArrays.EMPTY_ARRAY;

  GroupedRows(int width, MemoryBudget.Lease lease) {
    this.lease = lease;
    this.rows = new RowBuffer(width, lease);
  }

  int size() {
    return rows.size();
  }

  long bytes() {
    return rows.bytes();
  }

  void add(int[] owners, Vector[] columns) {
    if (owners.length > 0) {
      int before = size();
      rows.add(columns, owners.length);
      System.arraycopy(owners, 0, reserve(), before, owners.length);
    }
  }

  /** Takes over later rows, given the number here of each of their groups. */
  void addAll(GroupedRows later, int[] numbers) {
    int before = size();
    rows.addAll(later.rows);
    int[] all = reserve();
    for (int i = before; i < size(); i++) {
      all[i] = numbers[later.groups[i - before]];
    }
  }

  /** Keeps only the rows at some indexes, in that order. */
  void keep(int[] indexes) {
    int[] owners = groupsOf(indexes);
    Vector[] columns = RowBuffer.gather(columns(), indexes, indexes.length);
    rows.clear();
    add(owners, columns);
  }

  Vector[] columns() {
    return rows.columns();
  }

  /** The group of each row. */
  int[] groups() {
    return Arrays.copyOf(groups, size());
  }

  int[] groupsOf(int[] indexes) {
    return Selections.ints(groups, indexes, indexes.length, NONE);
  }

  /** Where each group begins in {@link #byGroup}, and at last the number of rows. */
  int[] starts(int groupCount) {
    int[] starts = new int[groupCount + 1];
    for (int i = 0, size = size(); i < size; i++) {
      starts[groups[i] + 1]++;
    }
    for (int group = 0; group < groupCount; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  /** The indexes of the rows by group, and within a group as they came. */
  int[] byGroup(int[] starts) {
    int[] next = starts.clone();
    int[] order = new int[size()];
    for (int i = 0; i < order.length; i++) {
      order[next[groups[i]]++] = i;
    }
    return order;
  }

  /** A number of each row, in the order of {@link #byGroup}. */
  long[] byGroup(long[] numbers, int[] starts) {
    int[] next = starts.clone();
    long[] grouped = new long[size()];
    for (int i = 0; i < grouped.length; i++) {
      grouped[next[groups[i]]++] = numbers[i];
    }
    return grouped;
  }

  /**
   * The indexes of each group's rows at the places {@code [first, last)} of an order, by group.
   *
   * @param firstKey the column of the first key, which the others follow
   */
  int[] pages(
      int firstKey, boolean[] descending, long first, long last, int groupCount, Worker worker) {
    int[] starts = starts(groupCount);
    int[] order = byGroup(starts);
    int from = (int) Math.min(first, order.length);
    int to = (int) Math.min(last, order.length);
    SortRanges ranges = new SortRanges();
    for (int group = 0; group < groupCount; group++) {
      ranges.add(
          starts[group], starts[group + 1], (long) starts[group] + from, (long) starts[group] + to);
    }
    Vector[] keys = Arrays.copyOfRange(columns(), firstKey, firstKey + descending.length);
    RowSorter.of(keys, descending).sort(order, ranges, worker);
    int count = 0;
    for (int group = 0; group < groupCount; group++) {
      for (int place = from, end = Math.min(to, starts[group + 1] - starts[group]);
          place < end;
          place++) {
        order[count++] = order[starts[group] + place];
      }
    }
    return count == order.length ? order : Arrays.copyOf(order, count);
  }

  private int[] reserve() {
    if (size() > groups.length) {
      int length = (int) Math.min(1 << 30, Math.max(size(), 2L * groups.length));
      lease.take((long) Integer.BYTES * (length - groups.length));
      groups = Arrays.copyOf(groups, length);
    }
    return groups;
  }
}

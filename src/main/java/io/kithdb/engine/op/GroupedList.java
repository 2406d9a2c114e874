package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.ValueSizes;
import java.util.Arrays;

/** {@code collect}. The lists are stretches of one vector, so no value becomes an object. */
final class GroupedList implements GroupedAccumulator {
  private final TextPosition at;
  private final Worker worker;
  private final GroupedRows rows;

  GroupedList(TextPosition at, Worker worker, MemoryBudget.Lease lease) {
    this.at = at;
    this.worker = worker;
    this.rows = new GroupedRows(1, lease);
  }

  /** Each row as often as its weight says, but at most so many times, and without weights. */
  static Input repeated(Input rows, int most, Worker worker) {
    long[] weights = rows.weights();
    if (weights == null) {
      return rows;
    }
    long total = 0;
    for (int i = 0; i < rows.groups().length; i++) {
      total += Math.min(weights[i], most);
    }
    worker.reserve(2L * Long.BYTES * total);
    int[] indexes = new int[RowBuffer.checkedSize(total)];
    for (int i = 0, end = 0; i < rows.groups().length; i++) {
      int start = end;
      end += (int) Math.min(weights[i], most);
      Arrays.fill(indexes, start, end, i);
    }
    worker.spend(indexes.length);
    return new Input(rows.groups(), rows.groupCount(), rows.arguments(), null)
        .select(indexes, indexes.length);
  }

  @Override
  public void add(Input input) {
    Input present = repeated(input.withoutNulls(), Integer.MAX_VALUE, worker);
    rows.add(present.groups(), present.arguments());
  }

  @Override
  public void merge(GroupedAccumulator later, int[] groups, int groupCount) {
    rows.addAll(((GroupedList) later).rows, groups);
  }

  @Override
  public ListVector results(int groupCount) {
    int[] starts = rows.starts(groupCount);
    Vector items = RowSorter.pick(rows.columns()[0], rows.byGroup(starts));
    int[] lengths = new int[groupCount];
    long largest = 0;
    for (int group = 0; group < groupCount; group++) {
      lengths[group] = starts[group + 1] - starts[group];
      largest = Math.max(largest, items.valueBytes(starts[group], starts[group + 1]));
    }
    // Items may share their parts, but a list must fit the budget as if they did not.
    if (largest > worker.budget().limit()) {
      worker.reserve(largest);
    }
    if (items.depth(0, items.size) >= ValueSizes.MAX_DEPTH) {
      throw at.error(ValueSizes.tooDeep().problem());
    }
    worker.spend(items.size);
    return new ListVector(items, starts, lengths, groupCount);
  }
}

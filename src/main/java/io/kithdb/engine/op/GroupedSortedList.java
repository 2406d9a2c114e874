package io.kithdb.engine.op;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.value.ListValue;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first values of {@code collect} in an order of their own. */
final class GroupedSortedList implements GroupedAccumulator {
  private final Aggregation collect;
  private final boolean[] descending;
  private final Worker worker;
  private final MemoryBudget.Lease lease;

  /** The group, the keys, the value and the weight. */
  private final RowBuffer rows;

  GroupedSortedList(
      Aggregation collect, boolean[] descending, Worker worker, MemoryBudget.Lease lease) {
    this.collect = collect;
    this.descending = new boolean[1 + descending.length];
    System.arraycopy(descending, 0, this.descending, 1, descending.length);
    this.worker = worker;
    this.lease = lease;
    this.rows = new RowBuffer(descending.length + 3, lease);
  }

  @Override
  public void add(Input input) {
    int count = input.groups().length;
    Vector[] columns = Arrays.copyOf(input.arguments(), descending.length + 2);
    columns[descending.length] = columns[0];
    columns[0] = LongVector.integers(Selections.widened(input.groups(), count));
    long[] weights = input.weights();
    columns[descending.length + 1] =
        new LongVector(
            LongVector.Meaning.INTEGER,
            weights == null ? Selections.filled(1L, count) : weights,
            count);
    rows.add(columns, count);
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    RowBuffer later = ((GroupedSortedList) part).rows;
    if (later.size() > 0) {
      Vector[] columns = later.columns().clone();
      long[] theirs = ((LongVector) columns[0]).values;
      long[] ours = new long[later.size()];
      Arrays.setAll(ours, i -> groups[(int) theirs[i]]);
      columns[0] = LongVector.integers(ours);
      rows.add(columns, ours.length);
    }
  }

  @Override
  public Vector results(int groupCount) {
    GroupedObjects lists = new GroupedObjects(Accumulators.of(collect.written()), worker, lease);
    Vector[] columns = rows.columns();
    for (int row :
        new IncrementalSorter(columns, descending, rows.size(), worker).next(rows.size())) {
      long weight = ((LongVector) columns[descending.length + 1]).values[row];
      lists.add(
          (int) ((LongVector) columns[0]).values[row],
          columns[descending.length].get(row),
          null,
          Math.min(weight, collect.limit()));
    }
    Vector whole = lists.results(groupCount);
    @Nullable Object[] cut = new Object[groupCount];
    for (int group = 0; group < groupCount; group++) {
      List<?> list = (List<?>) requireNonNull(whole.get(group));
      cut[group] = ListValue.copyOf(list.subList(0, Math.min(list.size(), collect.limit())));
    }
    return new ObjectVector(cut, groupCount);
  }
}

package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * An aggregate with DISTINCT. It keeps the first row with each value in each group, and passes
 * those to the plain aggregate at the end.
 */
final class GroupedDistinct implements GroupedAccumulator {
  private final GroupedAccumulator plain;
  private final Worker worker;
  private final GroupTable seen;
  private final GroupedRows rows;

  GroupedDistinct(
      GroupedAccumulator plain, int arguments, Worker worker, MemoryBudget.Lease lease) {
    this.plain = plain;
    this.worker = worker;
    this.seen = new HashGroupTable(2, lease, worker);
    this.rows = new GroupedRows(arguments, lease);
  }

  @Override
  public void add(Input input) {
    int count = input.groups().length;
    Vector groups = LongVector.integers(Selections.widened(input.groups(), count));
    int before = seen.size();
    int[] fresh =
        seen.firstRows(seen.number(new Vector[] {groups, input.arguments()[0]}, count), before);
    Input first = fresh.length == count ? input : input.select(fresh, fresh.length);
    rows.add(first.groups(), first.arguments());
    worker.spend(count);
  }

  @Override
  public void merge(GroupedAccumulator part, int[] groups, int groupCount) {
    GroupedRows later = ((GroupedDistinct) part).rows;
    int[] owners = Selections.ints(groups, later.groups(), later.size(), NONE);
    inChunks(new Input(owners, groupCount, later.columns(), null), this);
  }

  @Override
  public Vector results(int groupCount) {
    Input all = new Input(rows.groups(), groupCount, rows.columns(), null);
    rows.keep(IntArrays.EMPTY_ARRAY);
    inChunks(all, plain);
    return plain.results(groupCount);
  }

  private void inChunks(Input all, GroupedAccumulator target) {
    for (int from = 0, size = all.groups().length; from < size; from += Chunk.ROWS) {
      int count = Math.min(Chunk.ROWS, size - from);
      target.add(count == size ? all : all.select(Selections.range(from, count), count));
      worker.spend(count);
    }
  }
}

package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.VectorList;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code collect} of the nodes of one table. It notes rows, and sorts them by group at the end. */
final class GroupedNodeList implements GroupedAccumulator {
  /** A note, with its copy when it is sorted. */
  private static final int NOTE_BYTES = 12;

  private static final int LIST_BYTES = 72;
  private static final int MAX_NOTES = 1 << 30;

  private final NodeTable table;
  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private int[] groups = IntArrays.EMPTY_ARRAY;
  private int[] rows = IntArrays.EMPTY_ARRAY;
  private int size;

  GroupedNodeList(NodeTable table, Worker worker, MemoryBudget.Lease lease) {
    this.table = table;
    this.worker = worker;
    this.lease = lease;
  }

  @Override
  public void add(Input input) {
    int[] given = NodeVector.rowsOf(input.arguments()[0], table);
    int[] owners = input.groups();
    if (input.weights() == null && !NodeVector.anyNull(given, owners.length)) {
      reserve(owners.length);
      System.arraycopy(owners, 0, groups, size, owners.length);
      System.arraycopy(given, 0, rows, size, owners.length);
      size += owners.length;
      return;
    }
    for (int i = 0; i < owners.length; i++) {
      long times = given[i] == NONE ? 0 : input.weight(i);
      reserve(times);
      int end = size + (int) times;
      Arrays.fill(groups, size, end, owners[i]);
      Arrays.fill(rows, size, end, given[i]);
      size = end;
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] numbers, int groupCount) {
    GroupedNodeList later = (GroupedNodeList) part;
    reserve(later.size);
    System.arraycopy(later.rows, 0, rows, size, later.size);
    for (int i = 0; i < later.size; i++) {
      groups[size++] = numbers[later.groups[i]];
    }
  }

  @Override
  public Vector results(int groupCount) {
    lease.take((long) LIST_BYTES * groupCount);
    int[] ends = GroupedAccumulator.starts(groups, size, groupCount);
    int[] byGroup = new int[size];
    for (int i = 0; i < size; i++) {
      byGroup[ends[groups[i]]++] = rows[i];
    }
    @Nullable Object[] lists = new Object[groupCount];
    for (int group = 0, start = 0; group < groupCount; start = ends[group++]) {
      lists[group] =
          new VectorList(
                  new NodeVector(worker.graph(), table, byGroup, byGroup.length),
                  start,
                  ends[group])
              .asValue();
    }
    worker.spend(size);
    return new ObjectVector(lists, groupCount);
  }

  private void reserve(long more) {
    if (more <= rows.length - size) {
      return;
    } else if (more > MAX_NOTES - size) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "a step of the query collects more than " + MAX_NOTES + " values");
    }
    int length = (int) Math.min(MAX_NOTES, Math.max(size + more, 2L * rows.length));
    lease.take((long) NOTE_BYTES * (length - rows.length));
    groups = Arrays.copyOf(groups, length);
    rows = Arrays.copyOf(rows, length);
  }
}

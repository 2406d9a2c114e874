package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Aggregation, and without aggregates DISTINCT. Groups come out in the order of their first rows.
 */
public final class HashAggregate implements Collector {
  private final int[] slots;
  private final List<VectorExpr> keys;
  private final GroupTableFactory numberings;
  private final List<Aggregation> aggregates;

  /** The keys, and then the arguments of each aggregate. */
  private final List<VectorExpr> inputs;

  /** The slots are those of the keys and then of the aggregates. */
  public HashAggregate(
      int[] slots,
      List<VectorExpr> keys,
      GroupTableFactory numberings,
      List<Aggregation> aggregates) {
    this.numberings = numberings;
    this.slots = slots.clone();
    this.keys = List.copyOf(keys);
    this.aggregates = List.copyOf(aggregates);
    this.inputs =
        Stream.concat(keys.stream(), aggregates.stream().flatMap(each -> each.inputs().stream()))
            .toList();
  }

  @Override
  public CollectorState open(Worker worker, long wanted) {
    return new Groups(worker, wanted);
  }

  private final class Groups implements CollectorState {
    private final Worker worker;
    private final long wanted;
    private final MemoryBudget.Lease lease;
    private final GroupTable table;
    private final RowBuffer firstKeys;
    private final GroupedAccumulator[] folds = new GroupedAccumulator[aggregates.size()];

    Groups(Worker worker, long wanted) {
      this.worker = worker;
      this.wanted = wanted;
      this.lease = worker.budget().lease();
      this.table = numberings.open(worker, lease);
      this.firstKeys = new RowBuffer(keys.size(), lease);
      for (int i = 0; i < folds.length; i++) {
        folds[i] = aggregates.get(i).open(worker, lease);
      }
    }

    @Override
    public boolean accept(Chunk chunk) {
      return ChunkSplitter.evaluate(inputs, chunk, worker, this::add);
    }

    private boolean add(Chunk chunk, Vector[] values) {
      int[] groups = groupsOf(Arrays.copyOf(values, keys.size()), chunk.size);
      for (int i = 0, from = keys.size(); i < folds.length; i++) {
        Vector[] arguments =
            Arrays.copyOfRange(values, from, from + aggregates.get(i).inputs().size());
        from += arguments.length;
        folds[i].add(new GroupedAccumulator.Input(groups, size(), arguments, chunk.weights()));
      }
      return folds.length > 0 || size() < wanted;
    }

    @Override
    public void merge(CollectorState part) {
      Groups later = (Groups) part;
      int[] groups = groupsOf(later.firstKeys.columns(), later.size());
      for (int i = 0; i < folds.length; i++) {
        folds[i].merge(later.folds[i], groups, size());
      }
      later.lease.release();
    }

    @Override
    public boolean emit(Chunk seed, ChunkSink sink) {
      Vector[] columns = Arrays.copyOf(firstKeys.columns(), slots.length);
      for (int i = 0; i < folds.length; i++) {
        columns[keys.size() + i] = folds[i].results(size());
      }
      return CollectorState.emit(seed, slots, columns, size(), sink);
    }

    @Override
    public MemoryBudget.Lease lease() {
      return lease;
    }

    /** Aggregates without keys have one group, even for no rows. */
    private boolean isTotal() {
      return keys.isEmpty() && folds.length > 0;
    }

    private int size() {
      return isTotal() ? 1 : table.size();
    }

    private int[] groupsOf(Vector[] values, int count) {
      worker.spend(count);
      if (isTotal()) {
        return new int[count];
      }
      int before = table.size();
      int[] groups = table.number(values, count);
      int[] fresh = table.firstRows(groups, before);
      if (fresh.length > 0) {
        boolean allFresh = fresh.length == count;
        firstKeys.add(
            allFresh ? values : RowBuffer.gather(values, fresh, fresh.length), fresh.length);
      }
      return groups;
    }
  }
}

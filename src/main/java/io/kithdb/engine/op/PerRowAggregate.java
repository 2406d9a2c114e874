package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes each row through a sub-pipeline, and groups that row's results. No group spans two origins,
 * so the state stays in the cache, nothing is merged, and groups flow on as they are finished. Each
 * has all variables of its origin.
 */
public final class PerRowAggregate implements Operator {
  private final SubPipeline input;
  private final int[] slots;
  private final GroupingSpec spec;
  private final @Nullable NodeTable onlyKeyTable;
  private final boolean partitionsInput;

  /**
   * Groups by some keys, if any, within each origin.
   *
   * @param slots those of the keys, and then of the aggregates
   * @param keyTables for each key, its table if it is known to be null or a node of one
   * @param partitionsInput true for an ordinary aggregation whose input rows differ in a key: their
   *     weights then count towards the aggregates. False for a correlated subquery: the weights are
   *     passed on, and aggregates without keys give a row even for no results.
   */
  public PerRowAggregate(
      SubPipeline input,
      int[] slots,
      List<VectorExpr> keys,
      List<@Nullable NodeTable> keyTables,
      List<Aggregation> aggregates,
      boolean partitionsInput) {
    this.input = input;
    this.slots = slots.clone();
    this.spec = new GroupingSpec(keys, aggregates);
    this.onlyKeyTable = keys.size() == 1 ? keyTables.get(0) : null;
    this.partitionsInput = partitionsInput;
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return OriginBatch.run(
        input,
        in,
        worker,
        (first, rows, lease) -> new OriginGroups(in, first, rows, worker, lease),
        next);
  }

  private final class OriginGroups implements OriginBatch {
    private final Chunk in;
    private final int first;
    private final Worker worker;
    private final boolean keepsEmpty = spec.isTotal() && !partitionsInput;
    private final GroupedAccumulator[] accumulators;
    private final RowBuffer keys;
    private final @Nullable NodeStamps stamps;
    private final @Nullable GroupTable table;
    private int[] originOfGroup = IntArrays.EMPTY_ARRAY;
    private int size;

    /** The stamp of group 0, and of the first group of the latest origin. */
    private final int firstStamp;

    private int originStamp;
    private int origin = NONE;

    OriginGroups(Chunk in, int first, int rows, Worker worker, MemoryBudget.Lease lease) {
      int keyCount = spec.keyCount();
      this.in = in;
      this.first = first;
      this.worker = worker;
      this.accumulators =
          spec.open(
              each ->
                  keyCount == 0 ? each.openForRuns(rows, worker, lease) : each.open(worker, lease));
      this.keys = new RowBuffer(keyCount, lease);
      this.stamps =
          onlyKeyTable == null
              ? null
              : NodeStamps.of(PerRowAggregate.this, onlyKeyTable, rows, worker);
      this.firstStamp = stamps == null ? 0 : stamps.next;
      this.table =
          keyCount == 0 || stamps != null ? null : new HashGroupTable(1 + keyCount, lease, worker);
    }

    @Override
    public void add(Chunk results) {
      ChunkSplitter.evaluate(spec.inputs(), results, worker, this::add);
    }

    private boolean add(Chunk results, Vector[] values) {
      long[] origins = input.origins(results);
      int[] groups = new int[results.size];
      if (keepsEmpty) {
        for (int i = 0; i < groups.length; i++) {
          groups[i] = (int) origins[i] - first;
        }
        size = groups[groups.length - 1] + 1;
      } else if (table != null) {
        Vector[] columns = new Vector[1 + spec.keyCount()];
        System.arraycopy(values, 0, columns, 0, spec.keyCount());
        columns[spec.keyCount()] = results.column(input.originSlot());
        groups = table.number(columns, results.size);
        int[] fresh = table.firstRows(groups, size);
        addGroups(origins, values, fresh, fresh.length);
      } else {
        int[] fresh = new int[groups.length];
        int count =
            stamps == null
                ? byOrigin(origins, groups, fresh)
                : byStamp(
                    stamps,
                    origins,
                    NodeVector.rowsOf(values[0], requireNonNull(onlyKeyTable)),
                    groups,
                    fresh);
        addGroups(origins, values, fresh, count);
      }
      spec.add(
          accumulators,
          new GroupedAccumulator.Input(
              groups, size, values, weights(results, origins), spec.keyCount() == 0));
      worker.spend(results.size);
      return true;
    }

    /** Writes the group of each row and the first rows of new groups, and counts those. */
    private int byOrigin(long[] origins, int[] groups, int[] fresh) {
      int count = 0;
      long last = origin;
      for (int i = 0, before = size - 1; i < groups.length; i++) {
        fresh[count] = i;
        count += (int) ((last - origins[i]) >>> 63);
        last = origins[i];
        groups[i] = before + count;
      }
      origin = (int) last;
      return count;
    }

    /** As {@link #byOrigin}. A group is new unless its node got a stamp under the same origin. */
    private int byStamp(NodeStamps marks, long[] origins, int[] nodes, int[] groups, int[] fresh) {
      int[] latest = marks.latest;
      int start = marks.next;
      int next = start;
      int since = originStamp;
      long last = origin;
      for (int i = 0; i < groups.length; i++) {
        since = origins[i] == last ? since : next;
        last = origins[i];
        int known = latest[nodes[i] + 1];
        int isNew = (known - since) >>> 31;
        int stamp = known + (-isNew & (next - known));
        latest[nodes[i] + 1] = stamp;
        groups[i] = stamp - firstStamp;
        fresh[next - start] = i;
        next += isNew;
      }
      origin = (int) last;
      originStamp = since;
      marks.next = next;
      return next - start;
    }

    private void addGroups(long[] origins, Vector[] values, int[] fresh, int count) {
      if (spec.keyCount() > 0 && count > 0) {
        keys.add(RowBuffer.gather(Arrays.copyOf(values, spec.keyCount()), fresh, count), count);
      }
      originOfGroup = IntArrays.grow(originOfGroup, size + count);
      for (int i = 0; i < count; i++) {
        originOfGroup[size + i] = (int) origins[fresh[i]];
      }
      size += count;
    }

    private long @Nullable [] weights(Chunk results, long[] origins) {
      long[] outer = partitionsInput && accumulators.length > 0 ? in.weights() : null;
      if (outer == null) {
        return results.weights();
      }
      long[] factors = new long[results.size];
      for (int i = 0; i < factors.length; i++) {
        factors[i] = outer[(int) origins[i]];
      }
      return Operators.multiply(factors, results.weights(), results.size, input.at()).values;
    }

    @Override
    public boolean emit(int end, ChunkSink next) {
      Chunk outer = partitionsInput ? in.with(Chunk.WEIGHT, null) : in;
      int count = keepsEmpty ? end - first : size;
      if (count == 0) {
        return true;
      }
      Vector[] columns = spec.results(keys.columns(), accumulators, count);
      Chunk origins =
          keepsEmpty
              ? outer.slice(first, end)
              : spec.keyCount() == 0
                  ? outer.keep(originOfGroup, count)
                  : outer.select(originOfGroup, count);
      return CollectorState.inChunks(origins.with(slots, columns), next);
    }
  }
}

package io.kithdb.engine.op;

import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes each row through a sub-pipeline, and groups that row's results. No group spans two origins,
 * so the state stays in the cache, nothing is merged, and groups flow on as they are finished. Each
 * has all variables of its origin.
 *
 * @param slots those of the keys, and then of the aggregates
 * @param keyTables for each key, its table if it is known to be null or a node of one
 * @param partitionsInput true for an ordinary aggregation whose input rows differ in a key: their
 *     weights then count towards the aggregates. False for a correlated subquery: the weights are
 *     passed on, and aggregates without keys give a row even for no results.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PerRowAggregate(
    SubPipeline input,
    int[] slots,
    List<VectorExpr> keys,
    List<@Nullable NodeTable> keyTables,
    List<Aggregation> aggregates,
    boolean partitionsInput)
    implements Operator {
  /** The most nodes for which an array with a place for each stays in the cache. */
  private static final int CACHED_PLACES = 1 << 17;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return new Batches(in, worker, next).run();
  }

  private final class Batches extends OriginBatches {
    private final ChunkSink next;
    private final List<VectorExpr> inputs = new ArrayList<>(keys);
    private final GroupedAccumulator[] folds = new GroupedAccumulator[aggregates.size()];
    private final IntArrayList originOfGroup = new IntArrayList();
    private @Nullable GroupTable table;
    private @Nullable RowBuffer firstKeys;

    Batches(Chunk in, Worker worker, ChunkSink next) {
      super(PerRowAggregate.this.input, in, worker);
      this.next = next;
      aggregates.forEach(each -> inputs.addAll(each.inputs()));
    }

    private boolean keepsEmpty() {
      return !partitionsInput && keys.isEmpty() && folds.length > 0;
    }

    private RowBuffer open() {
      if (firstKeys == null) {
        firstKeys = new RowBuffer(keys.size(), lease);
        NodeTable nodes = keys.size() == 1 ? keyTables.get(0) : null;
        if (nodes != null && worker.graph().view(nodes).rowLimit() <= CACHED_PLACES) {
          table = new RunGroupTable(null, nodes, PerRowAggregate.this, worker);
        } else if (!keys.isEmpty()) {
          table = new HashGroupTable(1 + keys.size(), lease, worker);
        }
        Arrays.setAll(folds, i -> aggregates.get(i).open(worker, lease));
      }
      return firstKeys;
    }

    @Override
    void add(Chunk results) {
      ChunkSplitter.evaluate(inputs, results, worker, this::add);
    }

    private boolean add(Chunk results, Vector[] values) {
      RowBuffer kept = open();
      long[] origins = input.origins(results);
      int[] groups = new int[results.size];
      if (table != null) {
        Vector[] columns = new Vector[1 + keys.size()];
        columns[0] = results.column(input.originSlot());
        System.arraycopy(values, 0, columns, 1, keys.size());
        int before = table.size();
        groups = table.number(columns, results.size);
        int[] fresh = table.firstRows(groups, before);
        if (fresh.length > 0) {
          kept.add(
              RowBuffer.gather(Arrays.copyOf(values, keys.size()), fresh, fresh.length),
              fresh.length);
        }
        for (int row : fresh) {
          originOfGroup.add((int) origins[row]);
        }
      } else {
        for (int i = 0; i < groups.length; i++) {
          reach((int) origins[i]);
          groups[i] = originOfGroup.size() - 1;
        }
      }
      long[] weights = results.weights();
      long[] outer = partitionsInput ? in.weights() : null;
      if (outer != null) {
        long[] factors = new long[results.size];
        Arrays.setAll(factors, i -> outer[(int) origins[i]]);
        weights = Operators.multiply(factors, weights, results.size, input.at()).values;
      }
      for (int i = 0, from = keys.size(); i < folds.length; i++) {
        Vector[] arguments =
            Arrays.copyOfRange(values, from, from + aggregates.get(i).inputs().size());
        from += arguments.length;
        folds[i].add(
            new GroupedAccumulator.Input(groups, originOfGroup.size(), arguments, weights));
      }
      worker.spend(results.size);
      return true;
    }

    private void reach(int origin) {
      int known = originOfGroup.isEmpty() ? first - 1 : originOfGroup.topInt();
      for (int each = keepsEmpty() ? known + 1 : Math.max(known + 1, origin);
          each <= origin;
          each++) {
        originOfGroup.add(each);
      }
    }

    @Override
    boolean finish(int end) {
      if (keepsEmpty()) {
        reach(end - 1);
      }
      int size = originOfGroup.size();
      Vector[] columns = Arrays.copyOf(open().columns(), slots.length);
      for (int i = 0; i < folds.length; i++) {
        columns[keys.size() + i] = folds[i].results(size);
      }
      Chunk all =
          (partitionsInput ? in.with(Chunk.WEIGHT, null) : in)
              .select(originOfGroup.toIntArray(), size)
              .with(slots, columns);
      originOfGroup.clear();
      firstKeys = null;
      return CollectorState.inChunks(all, next);
    }
  }
}

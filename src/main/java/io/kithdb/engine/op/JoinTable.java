package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a hash join's build side, by their keys. Once it is built, any thread may read it.
 */
public final class JoinTable {
  private final Spec spec;
  private final MemoryBudget.Lease lease;
  private final GroupTable keys;

  /** For each key, the weights of its rows. */
  private long[] counts = LongArrays.EMPTY_ARRAY;

  /** If the rows are listed: those of key n are {@code order[starts[n]..starts[n + 1]]}. */
  private int[] starts = IntArrays.EMPTY_ARRAY;

  private int[] order = IntArrays.EMPTY_ARRAY;
  private Chunk rows = Chunk.UNIT;

  private JoinTable(Spec spec, Worker worker) {
    this.spec = spec;
    this.lease = worker.budget().lease();
    this.keys = spec.tables.open(worker, lease);
  }

  /** Runs the build side for one row, which has the variables that it reads. */
  static JoinTable build(Spec spec, Chunk seed, Worker worker) {
    JoinTable table = new JoinTable(spec, worker);
    boolean built = false;
    try {
      TableLoader loader = table.new TableLoader(worker);
      worker.spend(PhysicalPlan.RUN_COST);
      spec.plan.run(seed, worker, loader);
      loader.finish();
      built = true;
      return table;
    } finally {
      if (!built) {
        table.release();
      }
    }
  }

  /** The number of each row's key, or -1 if the table lacks it. Null equals nothing. */
  int[] find(Vector[] probes, int count) {
    if (probes.length == 0) {
      return Selections.filled(counts.length == 0 ? NONE : 0, count);
    }
    int[] numbers = keys.find(probes, count);
    for (Vector probe : probes) {
      boolean mayBeNull =
          !(probe instanceof NodeVector nodes) || NodeVector.anyNull(nodes.rows, count);
      for (int i = 0; mayBeNull && i < count; i++) {
        numbers[i] = numbers[i] != NONE && probe.isNull(i) ? NONE : numbers[i];
      }
    }
    return numbers;
  }

  /** How many rows those with a key stand for. */
  long count(int key) {
    return counts[key];
  }

  int start(int key) {
    return starts[key];
  }

  int end(int key) {
    return starts[key + 1];
  }

  /** The row at a position between a key's start and its end. */
  int row(int position) {
    return order[position];
  }

  /** All rows, with the payload's variables and their weights. */
  Chunk rows() {
    return rows;
  }

  void release() {
    lease.release();
  }

  /**
   * How a table is built.
   *
   * @param keys the slots of the plan's rows that are looked up
   * @param payload the slots that a match takes over
   * @param weight the slot that says how many rows each of the plan's stands for, if it is bound
   * @param listsRows whether matches are listed, or only counted
   */
  @SuppressWarnings("ArrayRecordComponent") // Only passed on, and never compared.
  public record Spec(
      PhysicalPlan plan,
      List<Integer> keys,
      GroupTableFactory tables,
      int[] payload,
      int weight,
      boolean listsRows,
      TextPosition at) {}

  private final class TableLoader implements ChunkSink {
    private final Worker worker;
    private final GroupedRows buffer = new GroupedRows(spec.payload.length + 1, lease);
    private boolean weighted;

    TableLoader(Worker worker) {
      this.worker = worker;
    }

    @Override
    public boolean accept(Chunk chunk) {
      Vector[] values = new Vector[spec.keys.size()];
      Arrays.setAll(values, key -> chunk.column(spec.keys.get(key)));
      int[] numbers = values.length == 0 ? new int[chunk.size] : keys.number(values, chunk.size);
      counts = GroupedAccumulator.grown(counts, values.length == 0 ? 1 : keys.size(), lease);
      long[] weights = chunk.find(spec.weight) instanceof LongVector given ? given.values : null;
      for (int i = 0; i < chunk.size; i++) {
        counts[numbers[i]] =
            weights == null
                ? counts[numbers[i]] + 1
                : Operators.add(counts[numbers[i]], weights[i], spec.at);
      }
      if (spec.listsRows) {
        keep(chunk, numbers, weights);
      }
      worker.spend(chunk.size);
      return true;
    }

    private void keep(Chunk chunk, int[] numbers, long @Nullable [] weights) {
      Vector[] columns = new Vector[spec.payload.length + 1];
      for (int i = 0; i < spec.payload.length; i++) {
        columns[i] = chunk.column(spec.payload[i]);
      }
      columns[spec.payload.length] =
          new LongVector(
              LongVector.Meaning.INTEGER,
              weights == null ? Selections.filled(1L, chunk.size) : weights,
              chunk.size);
      weighted |= weights != null;
      buffer.add(Arrays.copyOf(numbers, chunk.size), columns);
    }

    void finish() {
      int size = buffer.size();
      if (size == 0) {
        return;
      }
      lease.take((long) Integer.BYTES * (size + keys.size()));
      starts = buffer.starts(Math.max(1, keys.size()));
      order = buffer.byGroup(starts);
      Vector[] columns = buffer.columns();
      rows =
          Chunk.UNIT
              .repeat(0, size)
              .with(spec.payload, columns)
              .with(Chunk.WEIGHT, weighted ? columns[spec.payload.length] : null);
    }
  }
}

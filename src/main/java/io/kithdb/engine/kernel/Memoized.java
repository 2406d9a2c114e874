package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A costly formula that is computed once for each combination of the variables that it reads. Each
 * thread remembers its own, for one run, and stops if few rows repeat.
 */
public final class Memoized implements VectorExpr {
  /** The most that one thread remembers for one formula, before it starts afresh. */
  private static final long MAX_BYTES = 4 << 20;

  private static final int ENTRY_BYTES = 64;

  /** The rows after which a memory that saved less than an eighth of them is given up. */
  private static final int TRIAL_ROWS = 1 << 14;

  private final VectorExpr formula;
  private final List<VectorExpr> arguments;

  public Memoized(VectorExpr formula, BitSet reads) {
    this.formula = formula;
    this.arguments = reads.stream().mapToObj(VectorExpr::of).toList();
  }

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Memory memory = worker.state(this, Memory.class, () -> new Memory(worker));
    if (memory.isUseless()) {
      return formula.evaluate(chunk, worker);
    }
    Vector[] keys = VectorExpr.evaluateAll(arguments, chunk, worker);
    // Grouping takes 1 and 1.0 as one value, which a formula may tell apart.
    for (Vector key : keys) {
      if ((key instanceof ObjectVector
              || key instanceof DoubleVector
              || key instanceof StructVector
              || key instanceof ListVector)
          && !memory.isAlways(key, keys)) {
        return formula.evaluate(chunk, worker);
      }
    }
    return memory.answer(keys, chunk, worker);
  }

  private final class Memory {
    private final MemoryBudget.Lease lease;
    private final List<@Nullable Object> answers = new ArrayList<>();
    private final @Nullable Object[] fixed = new Object[arguments.size()];
    private HashGroupTable known;
    private long bytes;
    private long rows;
    private long computed;

    Memory(Worker worker) {
      lease = worker.budget().lease();
      known = new HashGroupTable(arguments.size(), lease, worker);
    }

    boolean isUseless() {
      return rows >= TRIAL_ROWS && computed > rows - rows / 8;
    }

    /** Whether a column of objects holds only strings, or else only the one that it always had. */
    boolean isAlways(Vector key, Vector[] keys) {
      int column = Arrays.asList(keys).indexOf(key);
      for (int row = 0; row < key.size; row++) {
        Object value = key.get(row);
        if (value != null && !(value instanceof String)) {
          fixed[column] = fixed[column] == null ? value : fixed[column];
          if (fixed[column] != value || value instanceof Number) {
            return false;
          }
        }
      }
      return true;
    }

    Vector answer(Vector[] keys, Chunk chunk, Worker worker) {
      // An evaluation that was given up as too wide has left keys without answers.
      if (answers.size() < known.size()
          || bytes > Math.min(MAX_BYTES, worker.budget().limit() / 16)) {
        lease.release();
        answers.clear();
        known = new HashGroupTable(keys.length, lease, worker);
        bytes = 0;
      }
      int before = known.size();
      int[] numbers = known.number(keys, chunk.size);
      int[] fresh = known.firstRows(numbers, before);
      if (fresh.length > 0) {
        Vector values = formula.evaluate(chunk.keep(fresh, fresh.length), worker);
        lease.take(values.bytes());
        bytes += values.bytes() + (long) ENTRY_BYTES * fresh.length;
        for (int i = 0; i < fresh.length; i++) {
          answers.add(values.get(i));
        }
      }
      rows += chunk.size;
      computed += fresh.length;
      @Nullable Object[] results = new Object[chunk.size];
      for (int row = 0; row < results.length; row++) {
        results[row] = answers.get(numbers[row]);
      }
      return Vectors.of(results, results.length);
    }
  }
}

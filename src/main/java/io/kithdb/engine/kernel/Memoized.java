package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.AnswerTable;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A costly formula that is computed once for each combination of the variables that it reads. Each
 * thread remembers its own, for one run, and stops if few rows repeat. The combinations are hashed,
 * unless a {@link NodeMemo} has the answer.
 */
public final class Memoized implements VectorExpr {
  /** The rows after which a memory that saved less than an eighth of them is given up. */
  private static final int TRIAL_ROWS = 1 << 14;

  private final VectorExpr formula;
  private final int[] reads;
  private final NodeMemo byNode;

  public Memoized(VectorExpr formula, BitSet reads) {
    this.formula = formula;
    this.reads = reads.stream().toArray();
    this.byNode = new NodeMemo(this::byHash, reads, NodeMemo.COSTLY);
  }

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    return byNode.evaluate(chunk, worker);
  }

  private Vector byHash(Chunk chunk, Worker worker) {
    HashedAnswers memory = worker.state(this, HashedAnswers.class, () -> new HashedAnswers(worker));
    if (memory.rows >= TRIAL_ROWS && memory.computed > memory.rows - memory.rows / 8) {
      return formula.evaluate(chunk, worker);
    }
    Vector[] keys = new Vector[reads.length];
    @Nullable Object[] fixed = new Object[reads.length];
    for (int i = 0; i < keys.length; i++) {
      Vector values = chunk.compactColumn(reads[i]);
      if (isKey(values)) {
        keys[i] = Vectors.broadcast(values, chunk.size);
      } else if (Kernel.isUniform(values)) {
        fixed[i] = values.get(0);
        keys[i] = LongVector.integers(new long[chunk.size]);
      } else {
        return formula.evaluate(chunk, worker);
      }
    }
    return memory.answer(keys, fixed, chunk, worker);
  }

  /** Grouping takes 1 and 1.0 as one value, which a formula may tell apart, also within a list. */
  private static boolean isKey(Vector values) {
    if (values instanceof ObjectVector objects) {
      for (int i = 0; i < values.size; i++) {
        Object value = objects.values[i];
        if (value instanceof Double || value instanceof List || value instanceof Map) {
          return false;
        }
      }
    }
    return !(values instanceof DoubleVector
        || values instanceof ListVector
        || values instanceof StructVector);
  }

  private final class HashedAnswers {
    final MemoryBudget.Lease lease;
    HashGroupTable known;
    AnswerTable answers;

    /** The values, which are no keys, of the variables that all remembered rows shared. */
    @Nullable Object[] shared = new Object[reads.length];

    long rows;
    long computed;

    HashedAnswers(Worker worker) {
      lease = worker.budget().lease();
      known = new HashGroupTable(reads.length, lease, worker);
      answers = new AnswerTable(lease);
    }

    Vector answer(Vector[] keys, @Nullable Object[] fixed, Chunk chunk, Worker worker) {
      boolean isStale = lease.bytes() > NodeMemo.maxBytes(worker);
      for (int i = 0; i < fixed.length; i++) {
        isStale |= !Kernel.isSame(fixed[i], shared[i]);
      }
      if (isStale) {
        lease.release();
        known = new HashGroupTable(keys.length, lease, worker);
        answers = new AnswerTable(lease);
        shared = fixed;
      }
      int before = known.size();
      int[] numbers = known.number(keys, chunk.size);
      rows += chunk.size;
      computed += known.size() - before;
      answers.reserve(known.size());
      return answers.lookUp(
          numbers,
          chunk.size,
          (fresh, count) -> formula.evaluate(chunk.keep(fresh, count), worker));
    }
  }
}

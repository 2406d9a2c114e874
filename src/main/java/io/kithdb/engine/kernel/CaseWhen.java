package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CASE with conditions. Each condition and each value is computed only for the rows that reach it.
 *
 * @param values the value of each condition, and last that of ELSE
 * @param literals the same values as one vector, if all are literals
 * @param areAtHand whether all values are literals or variables, which cost nothing and cannot fail
 */
record CaseWhen(
    List<VectorPredicate> whens,
    List<VectorExpr> values,
    @Nullable Vector literals,
    boolean areAtHand)
    implements VectorExpr {
  private static final long[] NULL = {LongVector.NULL};

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Vector blended = whens.size() == 1 && areAtHand ? blend(chunk, worker) : null;
    if (blended != null) {
      return blended;
    } else if (literals != null) {
      return choose(literals, chunk, worker);
    }
    Branches branches = new Branches(chunk.size);
    int[] open = Selections.range(0, chunk.size);
    int count = chunk.size;
    for (int branch = 0; branch < whens.size() && count > 0; branch++) {
      long[] truths = whens.get(branch).test(chunk.keep(open, count), worker);
      int[] taken = new int[count];
      int[] stillOpen = new int[count];
      int takers = 0;
      for (int i = 0; i < count; i++) {
        taken[takers] = open[i];
        stillOpen[i - takers] = open[i];
        takers += (int) (truths[i] & 1);
      }
      whens.get(branch).release(truths, worker);
      if (takers > 0) {
        branches.add(
            taken, takers, values.get(branch).evaluateCompact(chunk.keep(taken, takers), worker));
      }
      open = stillOpen;
      count -= takers;
    }
    if (count > 0) {
      branches.add(
          open, count, values.get(whens.size()).evaluateCompact(chunk.keep(open, count), worker));
    }
    return branches.build(worker);
  }

  /** One of two numbers for each row, without a branch; null for other values. */
  private @Nullable Vector blend(Chunk chunk, Worker worker) {
    Vector first = values.get(0).evaluateCompact(chunk, worker);
    Vector second = values.get(1).evaluateCompact(chunk, worker);
    if (!(first instanceof LongVector then)) {
      return null;
    }
    long[] others =
        second.size == 1 && second.isNull(0) ? NULL : Kernel.longs(second, then.meaning);
    if (others == null) {
      return null;
    }
    long[] truths = whens.get(0).test(chunk, worker);
    long[] chosen = new long[chunk.size];
    int firstMask = Kernel.mask(first);
    int secondMask = Kernel.mask(second);
    for (int i = 0; i < chosen.length; i++) {
      long otherwise = others[i & secondMask];
      chosen[i] = otherwise ^ ((then.values[i & firstMask] ^ otherwise) & -(truths[i] & 1));
    }
    whens.get(0).release(truths, worker);
    return new LongVector(then.meaning, chosen, chosen.length);
  }

  private Vector choose(Vector choices, Chunk chunk, Worker worker) {
    long[] truths = whens.get(0).test(chunk, worker);

    // A row's branch is the number of conditions that it has failed.
    int[] branches = new int[chunk.size];
    for (int i = 0; i < branches.length; i++) {
      branches[i] = 1 - (int) (truths[i] & 1);
    }
    whens.get(0).release(truths, worker);
    for (int branch = 1; branch < whens.size(); branch++) {
      int[] open = new int[chunk.size];
      int count = 0;
      for (int i = 0; i < open.length; i++) {
        open[count] = i;
        count += 1 + ((branches[i] - branch) >> 31);
      }
      if (count == 0) {
        break;
      }
      truths = whens.get(branch).test(chunk.keep(open, count), worker);
      for (int i = 0; i < count; i++) {
        branches[open[i]] += 1 - (int) (truths[i] & 1);
      }
      whens.get(branch).release(truths, worker);
    }
    return choices.gather(branches, chunk.size);
  }
}

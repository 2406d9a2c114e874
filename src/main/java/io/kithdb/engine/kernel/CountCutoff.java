package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import java.util.Arrays;

/**
 * The cutoff of a sort whose first key is a count, greatest first. It is true for the rows that
 * could still make a group that large, so the lists of the others are never read.
 *
 * @param most the most rows that each row's groups can get
 */
public record CountCutoff(VectorExpr most) implements Cutoff, VectorPredicate {
  @Override
  public void set(Worker worker, long worstKey) {
    bar(worker).count = worstKey;
  }

  @Override
  public long[] test(Chunk chunk, Worker worker) {
    long least = bar(worker).count;
    long[] counts = ((LongVector) most.evaluate(chunk, worker)).values;
    long[] truths = new long[chunk.size];
    Arrays.setAll(truths, row -> counts[row] >= least ? 1 : 0);
    return truths;
  }

  private LeastCount bar(Worker worker) {
    return worker.state(this, LeastCount.class, LeastCount::new);
  }

  private static final class LeastCount {
    private long count = LongVector.NULL;
  }
}

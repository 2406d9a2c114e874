package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An operation that a plan may hold several times, such as the date in {@code m.creationDate.year,
 * m.creationDate.month}. A thread that meets it again with the very same vectors for operands gives
 * its last results.
 */
final class CommonExpression {
  /** Counted while the plan is compiled, and only read afterwards. */
  private int uses;

  /** Counts a place that has the operation, and returns this. */
  CommonExpression use() {
    uses++;
    return this;
  }

  boolean recurs() {
    return uses > 1;
  }

  @Nullable Vector lastResults(Vector[] operands, Worker worker) {
    Last last = worker.state(this, Last.class, Last::new);
    for (int i = 0; last.results != null && i < operands.length; i++) {
      Vector earlier = last.operands[i];
      Vector now = operands[i];
      if (earlier != now
          && !(earlier.size == 1 && now.size == 1 && Kernel.isSame(earlier.get(0), now.get(0)))) {
        return null;
      }
    }
    return last.results;
  }

  /** Keeps nothing wide, since the memory budget does not count it. */
  void remember(Vector[] operands, Vector results, Worker worker) {
    boolean narrow = Vectors.isFixedWidth(results);
    for (Vector operand : operands) {
      narrow &= operand.size == 1 || Vectors.isFixedWidth(operand);
    }
    if (narrow) {
      Last last = worker.state(this, Last.class, Last::new);
      last.operands = operands;
      last.results = results;
    }
  }

  private static final class Last {
    Vector[] operands = {};
    @Nullable Vector results;
  }
}

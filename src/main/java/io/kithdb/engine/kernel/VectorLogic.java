package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import java.util.List;

/** NOT, AND and OR in three values. An operand is computed only for rows that are still open. */
final class VectorLogic {
  private VectorLogic() {}

  static VectorPredicate not(VectorPredicate operand) {
    return (chunk, worker) -> {
      long[] truths = operand.test(chunk, worker);
      long[] negated = new long[chunk.size];
      for (int i = 0; i < negated.length; i++) {
        negated[i] = truths[i] == LongVector.NULL ? LongVector.NULL : 1 - truths[i];
      }
      return negated;
    };
  }

  /**
   * AND or OR.
   *
   * @param decisive the value of an operand that settles the answer: 0 for AND, and 1 for OR
   */
  static VectorPredicate junction(List<VectorPredicate> operands, long decisive) {
    return (chunk, worker) -> {
      long[] answers = Selections.filled(1 - decisive, chunk.size);
      int[] open = Selections.range(0, chunk.size);
      int count = chunk.size;
      for (int next = 0; next < operands.size() && count > 0; next++) {
        long[] truths = operands.get(next).test(chunk.keep(open, count), worker);
        int[] stillOpen = new int[count];
        int left = 0;
        for (int i = 0; i < count; i++) {
          answers[open[i]] = truths[i] == 1 - decisive ? answers[open[i]] : truths[i];
          stillOpen[left] = open[i];
          left += truths[i] == decisive ? 0 : 1;
        }
        open = stillOpen;
        count = left;
      }
      return answers;
    };
  }
}

package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import java.util.Arrays;
import java.util.List;

/** NOT, AND and OR in three values. An operand is computed only for rows that are still open. */
final class VectorLogic {
  private VectorLogic() {}

  static VectorPredicate not(VectorPredicate operand) {
    return new VectorPredicate() {
      @Override
      public long[] test(Chunk chunk, Worker worker) {
        long[] truths = operand.test(chunk, worker);
        long[] negated = new long[chunk.size];
        for (int i = 0; i < negated.length; i++) {
          negated[i] = Truths.not(truths[i]);
        }
        operand.release(truths, worker);
        return negated;
      }

      @Override
      public Chunk filter(Chunk chunk, Worker worker) {
        long[] truths = operand.test(chunk, worker);
        int[] kept = new int[chunk.size];
        int count = 0;
        for (int i = 0; i < kept.length; i++) {
          kept[count] = i;
          count += (int) (Truths.not(truths[i]) & 1);
        }
        operand.release(truths, worker);
        return chunk.keep(kept, count);
      }
    };
  }

  /** As a filter, each operand narrows the rows that the next one sees. */
  static VectorPredicate and(List<VectorPredicate> operands) {
    return new VectorPredicate() {
      @Override
      public long[] test(Chunk chunk, Worker worker) {
        return junction(operands, 0, chunk, worker);
      }

      @Override
      public Chunk filter(Chunk chunk, Worker worker) {
        Chunk kept = chunk;
        for (int next = 0; next < operands.size() && kept.size > 0; next++) {
          kept = operands.get(next).filter(kept, worker);
        }
        return kept;
      }
    };
  }

  static VectorPredicate or(List<VectorPredicate> operands) {
    return (chunk, worker) -> junction(operands, 1, chunk, worker);
  }

  /** The decisive value of an operand settles the answer: 0 for AND, and 1 for OR. */
  private static long[] junction(
      List<VectorPredicate> operands, long decisive, Chunk chunk, Worker worker) {
    long[] first = operands.get(0).test(chunk, worker);
    long[] answers = Arrays.copyOf(first, chunk.size);
    operands.get(0).release(first, worker);
    for (int next = 1; next < operands.size(); next++) {
      int[] open = new int[chunk.size];
      int count = 0;
      for (int i = 0; i < open.length; i++) {
        open[count] = i;
        count += Long.signum(answers[i] ^ decisive) & 1;
      }
      if (count == 0) {
        break;
      }
      long[] truths = operands.get(next).test(chunk.keep(open, count), worker);
      for (int i = 0; i < count; i++) {
        // A null so far stays unless this operand decides.
        long undecided = -(Long.signum(truths[i] ^ decisive) & 1);
        long unknown = answers[open[i]] & undecided & LongVector.NULL;
        answers[open[i]] = (truths[i] & ~(unknown >>> 63)) | unknown;
      }
      operands.get(next).release(truths, worker);
    }
    return answers;
  }
}

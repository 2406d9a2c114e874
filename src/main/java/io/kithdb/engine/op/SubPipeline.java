package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.ListBuilder;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import java.util.Arrays;
import java.util.List;

/**
 * Steps that run within another step, on a whole chunk at once. Each row is marked with its index,
 * so the results tell which row they came from.
 */
public record SubPipeline(List<Operator> steps, int originSlot, TextPosition at) {
  /**
   * Gives the results of a chunk's rows to a sink, in their order and with weights of their own.
   */
  boolean run(Chunk in, Worker worker, ChunkSink sink) {
    long[] origins = new long[in.size];
    Arrays.setAll(origins, row -> row);
    Chunk marked = in.with(Chunk.WEIGHT, null).with(originSlot, LongVector.integers(origins));
    return Operator.chain(steps, worker, sink).accept(marked);
  }

  /** The index of the row that each result came from. */
  long[] origins(Chunk results) {
    return ((LongVector) results.column(originSlot)).values;
  }

  /** The number of results of each row. */
  public VectorExpr count() {
    return (in, worker) -> {
      long[] counts = new long[in.size];
      run(
          in,
          worker,
          results -> {
            long[] origins = origins(results);
            long[] weights = results.weights();
            for (int i = 0; i < results.size; i++) {
              int origin = (int) origins[i];
              counts[origin] = Operators.add(counts[origin], weights == null ? 1 : weights[i], at);
            }
            return true;
          });
      return LongVector.integers(counts);
    };
  }

  /**
   * Whether each row has a result.
   *
   * @param singly whether to take the rows one by one, so as to stop at the first result of each
   */
  public VectorPredicate exists(boolean singly) {
    return (in, worker) -> {
      long[] found = new long[in.size];
      for (int row = 0; singly && row < in.size; row++) {
        found[row] = run(in.repeat(row, 1), worker, results -> false) ? 0 : 1;
      }
      if (!singly) {
        run(in, worker, results -> mark(results, found));
      }
      return found;
    };
  }

  /** The list of each row's results in a slot. */
  public VectorExpr collect(int slot) {
    return (in, worker) -> {
      ListBuilder lists = new ListBuilder(in.size, worker);
      run(in, worker, results -> lists.addAll(origins(results), results.column(slot)));
      return lists.build();
    };
  }

  /** Returns whether any row may still lack its first result. */
  private boolean mark(Chunk results, long[] found) {
    long[] origins = origins(results);
    for (int i = 0; i < results.size; i++) {
      found[(int) origins[i]] = 1;
    }
    return found[found.length - 1] == 0;
  }
}

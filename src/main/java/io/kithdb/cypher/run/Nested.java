package io.kithdb.cypher.run;

import io.kithdb.cypher.formula.Condition;
import io.kithdb.cypher.formula.Formula;
import io.kithdb.cypher.formula.ListBuilder;
import io.kithdb.cypher.formula.Worker;
import io.kithdb.cypher.syntax.Position;
import io.kithdb.cypher.vector.Chunk;
import io.kithdb.cypher.vector.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * Steps that run within another step, on a whole chunk at once. Each row is marked with its index,
 * so the results tell which row they came from.
 */
public record Nested(List<Step> steps, int originSlot, Position at) {
  /**
   * Gives the results of a chunk's rows to a sink, in their order and with weights of their own.
   */
  boolean run(Chunk in, Worker worker, Sink sink) {
    long[] origins = new long[in.size];
    Arrays.setAll(origins, row -> row);
    Chunk marked = in.with(Chunk.WEIGHT, null).with(originSlot, Numbers.integers(origins));
    return Step.chain(steps, worker, sink).accept(marked);
  }

  /** The index of the row that each result came from. */
  long[] origins(Chunk results) {
    return ((Numbers) results.column(originSlot)).values;
  }

  /** The number of results of each row. */
  public Formula count() {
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
              counts[origin] = Steps.add(counts[origin], weights == null ? 1 : weights[i], at);
            }
            return true;
          });
      return Numbers.integers(counts);
    };
  }

  /**
   * Whether each row has a result.
   *
   * @param singly whether to take the rows one by one, so as to stop at the first result of each
   */
  public Condition exists(boolean singly) {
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
  public Formula collect(int slot) {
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

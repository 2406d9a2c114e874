package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.value.ValueException;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.List;

/**
 * A list comprehension that treats the items of all its lists as one run of rows, so that a pattern
 * inside it is matched for many at once.
 */
record ListComprehension(
    int slot, VectorExpr list, VectorPredicate where, VectorExpr value, TextPosition at)
    implements VectorExpr {
  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Vector lists = list.evaluate(chunk, worker);
    int[] present = new int[chunk.size];
    for (int row = 0; row < present.length; row++) {
      Object given = lists.get(row);
      if (given != null && !(given instanceof List)) {
        throw at.error(String.valueOf(ValueException.expected("a list", given).getMessage()));
      }
      present[row] = given == null ? NONE : row;
    }
    ListBuilder results = new ListBuilder(chunk.size, worker);
    Unwinding.forEach(
        lists,
        worker,
        (rows, items) -> {
          Chunk candidates = chunk.select(rows, items.size).with(slot, items);
          int[] kept = new int[items.size];
          int count =
              VectorPredicate.indexesOfTrue(where.test(candidates, worker), items.size, kept);
          return count == 0
              || ChunkSplitter.evaluate(
                  List.of(value, VectorExpr.of(Chunk.SCRATCH)),
                  candidates
                      .with(
                          Chunk.SCRATCH, LongVector.integers(Selections.widened(rows, items.size)))
                      .keep(kept, count),
                  worker,
                  (piece, values) -> results.addAll(((LongVector) values[1]).values, values[0]));
        });
    return results.build().gather(present, present.length);
  }
}

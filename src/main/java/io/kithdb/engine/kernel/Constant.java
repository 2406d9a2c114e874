package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import java.util.function.Function;

/** A formula with one value for a whole run. Large chunks share an array that is full of it. */
record Constant(Function<Worker, Vector> value) implements VectorExpr {
  private static final int MIN_ROWS_TO_SHARE = 256;

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    if (chunk.size >= MIN_ROWS_TO_SHARE && chunk.size <= Chunk.ROWS) {
      Vector full =
          worker.state(this, Vector.class, () -> value.apply(worker).repeat(0, Chunk.ROWS));
      if (full instanceof LongVector numbers) {
        return new LongVector(numbers.meaning, numbers.values, chunk.size);
      } else if (full instanceof ObjectVector boxes) {
        return new ObjectVector(boxes.values, chunk.size);
      }
    }
    Vector one = value.apply(worker);
    return chunk.size == 1 ? one : one.repeat(0, chunk.size);
  }
}

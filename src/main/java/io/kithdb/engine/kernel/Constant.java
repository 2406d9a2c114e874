package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.function.Function;

/** A formula with one value for a whole run, which a function gives as a vector of one. */
record Constant(Function<Worker, Vector> value) implements VectorExpr {
  private static final int MIN_ROWS_TO_SHARE = 256;

  static Constant of(Vector one) {
    return new Constant(worker -> one);
  }

  /** Large chunks share an array that is full of the value. */
  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    if (chunk.size >= MIN_ROWS_TO_SHARE && chunk.size <= Chunk.ROWS) {
      Vector full =
          worker.state(this, Vector.class, () -> value.apply(worker).repeat(0, Chunk.ROWS));
      if (full instanceof LongVector numbers) {
        return new LongVector(numbers.meaning, numbers.values, chunk.size);
      } else if (full instanceof DoubleVector floats) {
        return new DoubleVector(floats.values, chunk.size);
      } else if (full instanceof ObjectVector boxes) {
        return new ObjectVector(boxes.values, chunk.size);
      }
    }
    return Vectors.broadcast(value.apply(worker), chunk.size);
  }

  @Override
  public Vector evaluateCompact(Chunk chunk, Worker worker) {
    return value.apply(worker);
  }
}

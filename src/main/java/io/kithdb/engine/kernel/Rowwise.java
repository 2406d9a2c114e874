package io.kithdb.engine.kernel;

import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ValueSizes;
import org.jspecify.annotations.Nullable;

/** An expression that is computed a row at a time, from the variables that it reads. */
public final class Rowwise implements VectorExpr {
  /** What a row costs, in the entries that {@link Worker#spend} counts. */
  private static final int ROW_COST = 16;

  private final Scalar scalar;
  private final int[] reads;
  private final boolean deterministic;

  public Rowwise(Scalar scalar, int[] reads, boolean deterministic) {
    this.scalar = scalar;
    this.reads = reads;
    this.deterministic = deterministic;
  }

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Vector[] inputs = new Vector[reads.length];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = chunk.compactColumn(reads[i]);
    }
    return apply(inputs, chunk.size, worker);
  }

  /**
   * The value for one row of a chunk.
   *
   * @param slots variables that the chunk lacks, with their {@code values}
   */
  public @Nullable Object evaluate(
      Chunk chunk, int row, Worker worker, int[] slots, Object... values) {
    @Nullable Object[] variables = worker.frame().slots();
    for (int slot : reads) {
      Vector column = chunk.find(slot);
      variables[slot] = column == null ? null : column.get(row);
    }
    for (int i = 0; i < slots.length; i++) {
      variables[slots[i]] = values[i];
    }
    worker.spend(ROW_COST);
    return scalar.evaluate(worker.frame());
  }

  /**
   * The values for one input for each variable, which may be the one value of all rows. A row like
   * the one before it is not computed.
   */
  Vector apply(Vector[] inputs, int count, Worker worker) {
    Frame frame = worker.frame();
    @Nullable Object[] arguments = new Object[inputs.length];
    @Nullable Object[] results = new Object[count];
    long bytes = 0;
    for (int row = 0; row < count; row++) {
      if (row > 0 && deterministic && Kernel.allRepeat(inputs, row)) {
        results[row] = results[row - 1];
        continue;
      }
      for (int i = 0; i < inputs.length; i++) {
        if (row == 0 || (inputs[i].size > 1 && !inputs[i].repeats(row))) {
          arguments[i] = inputs[i].get(row);
        }
        frame.slots()[reads[i]] = arguments[i];
      }
      results[row] = scalar.evaluate(frame);
      worker.spend(ROW_COST);
      bytes += ValueSizes.held(results[row]);
      if (count > 1) {
        worker.inFlight().building(bytes);
      }
    }
    Vector vector = Vectors.of(results, count);
    worker.inFlight().hold(vector instanceof ObjectVector ? bytes : 0);
    return vector;
  }
}

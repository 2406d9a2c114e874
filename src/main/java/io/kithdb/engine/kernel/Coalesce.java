package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first value that is not null. Each is computed only for the rows that reach it. */
record Coalesce(List<VectorExpr> choices) implements VectorExpr {
  /** The kernel for a value and a literal to take where that is null. */
  static @Nullable Vector orElse(Vector[] operands, int count, Worker worker) {
    Vector values = operands[0];
    if (values instanceof LongVector numbers && Vectors.areAlike(values, operands[1])) {
      long otherwise = ((LongVector) operands[1]).values[0];
      long[] results = worker.pool().longs(count);
      for (int i = 0; i < count; i++) {
        results[i] = numbers.isNull(i) ? otherwise : numbers.values[i];
      }
      return new LongVector(numbers.meaning, results, count);
    }
    int[] places = new int[count];
    int nulls = 0;
    for (int i = 0; i < count; i++) {
      places[i] = values.isNull(i) ? count : i;
      nulls += places[i] == count ? 1 : 0;
    }
    if (nulls == 0) {
      return values;
    }
    long mark = worker.inFlight().mark();
    Vector results = Branches.concat(List.of(operands), worker).gather(places, count);
    worker.inFlight().releaseTo(mark);
    return results;
  }

  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Branches branches = new Branches(chunk.size);
    int[] open = Selections.range(0, chunk.size);
    int count = chunk.size;
    for (int next = 0; next < choices.size() && count > 0; next++) {
      Vector values = choices.get(next).evaluateCompact(chunk.keep(open, count), worker);
      int mask = Kernel.mask(values);
      int[] stillOpen = new int[count];
      int left = 0;
      for (int i = 0; i < count; i++) {
        stillOpen[left] = open[i];
        left += values.isNull(i & mask) ? 1 : 0;
      }
      if (left == 0 && values.size == chunk.size) {
        return values;
      } else if (left < count) {
        // A later choice replaces the nulls of this one.
        branches.add(open, count, values);
      }
      open = stillOpen;
      count = left;
    }
    return branches.build(worker);
  }
}

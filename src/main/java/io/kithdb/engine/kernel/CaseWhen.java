package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * CASE with conditions. Each condition and each value is computed only for the rows that reach it.
 */
record CaseWhen(List<VectorPredicate> whens, List<VectorExpr> thens, VectorExpr otherwise)
    implements VectorExpr {
  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    List<Vector> parts = new ArrayList<>();
    // For each row, the place of its value among the parts when they are laid end to end.
    int[] places = new int[chunk.size];
    int[] open = Selections.range(0, chunk.size);
    int count = chunk.size;
    for (int branch = 0; count > 0; branch++) {
      boolean isLast = branch == whens.size();
      long[] truths =
          isLast
              ? Selections.filled(1L, count)
              : whens.get(branch).test(chunk.keep(open, count), worker);
      int[] taken = new int[count];
      int[] stillOpen = new int[count];
      int done = chunk.size - count;
      int takers = 0;
      for (int i = 0; i < count; i++) {
        places[open[i]] = done + takers;
        taken[takers] = open[i];
        stillOpen[i - takers] = open[i];
        takers += (int) (truths[i] & 1);
      }
      if (takers > 0) {
        VectorExpr value = isLast ? otherwise : thens.get(branch);
        parts.add(value.evaluate(chunk.keep(taken, takers), worker));
      }
      open = stillOpen;
      count -= takers;
    }
    return parts.size() == 1 ? parts.get(0) : Vectors.concat(parts).gather(places, chunk.size);
  }
}

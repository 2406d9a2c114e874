package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each row the rows of a procedure, with a slot for each of its columns. */
public record ProcedureCall(Procedure procedure, List<Integer> slots) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    for (int row = 0; row < in.size; row++) {
      Iterator<List<@Nullable Object>> results = procedure.call(worker.graph()).iterator();
      while (results.hasNext()) {
        if (!next.accept(take(results, in, row))) {
          return false;
        }
        worker.spend(Chunk.ROWS);
      }
    }
    return true;
  }

  private Chunk take(Iterator<List<@Nullable Object>> results, Chunk in, int row) {
    List<List<@Nullable Object>> taken = new ArrayList<>();
    while (taken.size() < Chunk.ROWS && results.hasNext()) {
      taken.add(results.next());
    }
    Chunk out = in.repeat(row, taken.size());
    for (int column = 0; column < slots.size(); column++) {
      @Nullable Object[] values = new Object[taken.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = taken.get(i).get(column);
      }
      out = out.with(slots.get(column), Vectors.of(values, values.length));
    }
    return out;
  }
}

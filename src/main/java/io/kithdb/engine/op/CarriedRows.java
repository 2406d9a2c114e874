package io.kithdb.engine.op;

import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * Gives the rows that a clause which writes has passed on to this run, with some of their
 * variables.
 */
public record CarriedRows(List<Integer> slots) implements Operator {

  /** Hands a run its rows, before it starts. */
  public static void offer(QueryContext run, Chunk rows) {
    run.shared(CarriedRows.class, Chunk.class, () -> rows);
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Chunk rows =
        worker
            .execution()
            .shared(
                CarriedRows.class,
                Chunk.class,
                () -> {
                  throw new IllegalStateException("the run was given no rows");
                });
    int[] carried = slots.stream().mapToInt(Integer::intValue).toArray();
    for (int row = 0; row < in.size; row++) {
      Chunk seed = in.repeat(row, 1);
      if (!CollectorState.inChunks(
          rows,
          some -> {
            worker.spend(some.size);
            return next.accept(CollectorState.over(seed, carried, some));
          })) {
        return false;
      }
    }
    return true;
  }
}

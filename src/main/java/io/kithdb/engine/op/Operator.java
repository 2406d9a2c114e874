package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * Turns each row into any number of rows, by itself. A step keeps the order of its input, so the
 * rows that come from one row stay together. Threads and runs share it.
 */
@FunctionalInterface
public interface Operator {
  /** Gives the results of a chunk to a sink. Returns false once the sink wants no more. */
  boolean push(Chunk in, Worker worker, ChunkSink next);

  /** The sink that takes chunks through some steps to another. */
  static ChunkSink chain(List<Operator> steps, Worker worker, ChunkSink end) {
    ChunkSink sink = end;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Operator step = steps.get(i);
      ChunkSink next = sink;
      sink = chunk -> step.push(chunk, worker, next);
    }
    return sink;
  }
}

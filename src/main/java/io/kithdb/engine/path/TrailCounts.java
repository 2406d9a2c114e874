package io.kithdb.engine.path;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;

/**
 * Counts the trails of a variable-length pattern. One row, with its {@link Chunk#WEIGHT}, may stand
 * for many trails that share their far node and, if it is read, their length.
 */
public record TrailCounts(Span span) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return new Trails(span).push(in, worker, next);
  }
}

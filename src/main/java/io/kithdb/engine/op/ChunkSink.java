package io.kithdb.engine.op;

import io.kithdb.engine.vector.Chunk;

/** Takes chunks, none of which is empty. */
@FunctionalInterface
public interface ChunkSink {
  /** Returns false if it wants no more. */
  boolean accept(Chunk chunk);
}

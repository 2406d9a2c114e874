package io.kithdb.engine.path;

import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;

/** A condition that reads a path in one slot, or its relationships in another. */
public record PathTest(int pathSlot, int relationshipsSlot, Rowwise condition) {
  /** Whether the path from a node along some relationships satisfies it, for a row of a chunk. */
  boolean holds(Chunk in, int row, long start, long[] relationships, Worker worker) {
    return Boolean.TRUE.equals(
        condition.evaluate(
            in,
            row,
            worker,
            new int[] {pathSlot, relationshipsSlot},
            Paths.path(worker.graph(), start, relationships),
            RelationshipList.valueOf(worker.graph(), relationships)));
  }
}

package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.List;

/**
 * Evaluates formulas for a chunk, in as many pieces as the width of their values demands. A chunk
 * of long texts or lists is thus never in memory at once, and what is in memory counts against the
 * budget until the consumer returns.
 *
 * <p>Evaluating has no effect, so a piece that turns out too wide is given up and cut smaller.
 */
public final class ChunkSplitter {
  private static final int SHRINK = 4;

  private ChunkSplitter() {}

  /** Gives each piece with its values to a consumer. Returns false as soon as that does. */
  public static boolean evaluate(
      List<? extends VectorExpr> formulas, Chunk chunk, Worker worker, PieceConsumer consumer) {
    InFlight memory = worker.inFlight();
    long mark = memory.mark();
    int most = chunk.size;
    for (int from = 0; from < chunk.size; ) {
      Chunk piece = chunk.slice(from, Math.min(chunk.size, from + most));
      Vector[] values = memory.attempt(formulas, piece, worker);
      if (values == null) {
        most = Math.max(1, piece.size / SHRINK);
        continue;
      }
      boolean more = consumer.accept(piece, values);
      memory.releaseTo(mark);
      if (!more) {
        return false;
      }
      from += piece.size;
    }
    return true;
  }

  /** Takes some consecutive rows of the chunk, with a vector for each formula. */
  @FunctionalInterface
  public interface PieceConsumer {
    /** Returns false if it wants no more. */
    boolean accept(Chunk piece, Vector[] values);
  }
}

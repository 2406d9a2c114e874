package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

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
    return split(
        chunk, worker, piece -> VectorExpr.evaluateAll(formulas, piece, worker), consumer::accept);
  }

  /**
   * Gives the rows that satisfy a condition to a consumer, a piece at a time, until it is false.
   */
  public static boolean filter(
      VectorPredicate condition, Chunk chunk, Worker worker, Predicate<Chunk> consumer) {
    return split(
        chunk,
        worker,
        piece -> {
          long mark = worker.inFlight().mark();
          Chunk kept = condition.filter(piece, worker);
          worker.inFlight().releaseTo(mark);
          worker.spend(piece.size);
          return kept;
        },
        (piece, kept) -> kept.size == 0 || consumer.test(kept));
  }

  private static <T> boolean split(
      Chunk chunk, Worker worker, Function<Chunk, T> computation, BiPredicate<Chunk, T> consumer) {
    InFlight memory = worker.inFlight();
    long mark = memory.mark();
    int most = chunk.size;
    for (int from = 0; from < chunk.size; ) {
      Chunk piece = chunk.slice(from, Math.min(chunk.size, from + most));
      T values = memory.attempt(piece, computation);
      if (values == null) {
        most = Math.max(1, piece.size / SHRINK);
        continue;
      }
      boolean more = consumer.test(piece, values);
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

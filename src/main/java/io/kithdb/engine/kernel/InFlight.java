package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The computed values that one thread holds while rows pass through its steps. They are a stack:
 * whoever takes a {@link #mark} releases all that was held after it.
 */
public final class InFlight {
  /** The values of one piece of a chunk take at most this, or a sixteenth of a smaller budget. */
  private static final long PIECE_BYTES = 4 << 20;

  private static final int PIECES_PER_BUDGET = 16;

  private final MemoryBudget budget;
  private final MemoryBudget.Lease lease;
  private final long allowance;
  private long held;

  /** The innermost evaluation that can still be cut smaller. */
  private @Nullable Attempt attempt;

  InFlight(MemoryBudget budget) {
    this.budget = budget;
    this.lease = budget.lease();
    this.allowance = Math.min(PIECE_BYTES, budget.limit() / PIECES_PER_BUDGET);
  }

  /** The bytes past which rows that only pass through should be taken in smaller numbers. */
  public long allowance() {
    return allowance;
  }

  /** The bytes that are held now. */
  public long mark() {
    return held;
  }

  /** Checks that a vector which is being built still fits, with its bytes so far. */
  public void building(long bytes) {
    if (attempt != null && held + bytes - attempt.mark > allowance) {
      throw new TooWide(attempt);
    }
    budget.check(bytes);
  }

  /** Counts a finished vector. */
  public void hold(long bytes) {
    lease.take(bytes);
    held += bytes;
  }

  /** Gives back what was held after a mark. */
  public void releaseTo(long mark) {
    lease.give(held - mark);
    held = mark;
  }

  /** Gives back what was held between two marks, such as the operands of a result. */
  void release(long fromMark, long toMark) {
    releaseTo(held - (toMark - fromMark));
  }

  /** What is computed for a piece, or null if the piece has too many rows for their width. */
  <T> @Nullable T attempt(Chunk piece, Function<Chunk, T> computation) {
    if (piece.size == 1) {
      return computation.apply(piece);
    }
    Attempt outer = attempt;
    Attempt own = new Attempt(held);
    attempt = own;
    try {
      return computation.apply(piece);
    } catch (TooWide signal) {
      if (signal.attempt != own) {
        throw signal;
      }
      releaseTo(own.mark);
      return null;
    } finally {
      attempt = outer;
    }
  }

  private static final class Attempt {
    private final long mark;

    Attempt(long mark) {
      this.mark = mark;
    }
  }

  /** Unwinds to an attempt. It never leaves the engine, so it has no stack trace. */
  private static final class TooWide extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Attempt attempt;

    TooWide(Attempt attempt) {
      super(null, null, false, false);
      this.attempt = attempt;
    }
  }
}

package io.kithdb.engine.op;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.ints.IntList;

/** What a {@link Collector} has made of some consecutive rows. */
public interface CollectorState extends ChunkSink {
  /**
   * Whether what it has made of the first rows can spare later ones work, so that it wants them
   * soon.
   */
  default boolean guidesParts() {
    return false;
  }

  /** Tells a new part what it has learnt. Several threads may call this at once. */
  default void guide(CollectorState part) {}

  /** Whether no more rows can change the results that will be read. */
  default boolean isFull() {
    return false;
  }

  /**
   * Whether giving it more rows now has exactly the effect of merging a new state that has those
   * rows. That ends when it holds a rounded sum.
   */
  default boolean isAssociative() {
    return false;
  }

  /**
   * Leaves up to so many of the first results out of {@link #emit}, if that saves work. Returns how
   * many.
   */
  default long skip(long count) {
    return 0;
  }

  /** Takes over what the same collector made of the rows that follow. */
  void merge(CollectorState later);

  /**
   * Gives out the results, whose other variables are those of the one row that the plan runs for.
   *
   * @return whether the sink took them all
   */
  boolean emit(Chunk seed, ChunkSink sink);

  /** The memory that it keeps. */
  MemoryBudget.Lease lease();

  /** Gives the rows of some whole columns to a sink, a chunk at a time. */
  static boolean emit(Chunk seed, int[] slots, Vector[] columns, int size, ChunkSink sink) {
    Chunk all = Chunk.of(slots, columns, size);
    for (int from = 0; from < size; from += Chunk.ROWS) {
      if (!sink.accept(over(seed, slots, all.slice(from, Math.min(size, from + Chunk.ROWS))))) {
        return false;
      }
    }
    return true;
  }

  /** Gives any number of rows to a sink, a chunk at a time. */
  static boolean inChunks(Chunk all, ChunkSink sink) {
    for (int from = 0; from < all.size; from += Chunk.ROWS) {
      if (!sink.accept(all.slice(from, Math.min(all.size, from + Chunk.ROWS)))) {
        return false;
      }
    }
    return true;
  }

  /** Some slots of some rows, with the other variables of a seed. */
  static Chunk over(Chunk seed, int[] slots, Chunk rows) {
    return seed == Chunk.UNIT
        ? rows
        : seed.repeat(0, rows.size).withLazy(slot -> IntList.of(slots).contains(slot), rows::find);
  }
}

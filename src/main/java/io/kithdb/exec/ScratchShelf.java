package io.kithdb.exec;

import io.kithdb.graph.Workers;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps scratch space between the queries of one database: at most one object for each of a fixed
 * number of slots. A thread always uses the same slot, so it tends to get back memory that is still
 * in its cache. Nothing waits: a query that finds its slot empty makes its own scratch space.
 */
public final class ScratchShelf {
  /** Slots lie this many references apart, so that no two share a cache line. */
  private static final int SPACING = 32;

  private final int mask;
  private volatile @Nullable AtomicReferenceArray<@Nullable Object> slots;

  ScratchShelf(int threads) {
    int count = Integer.highestOneBit(2 * threads - 1);
    mask = count - 1;
    slots = new AtomicReferenceArray<>(count * SPACING);
  }

  /** The shelf of the database that some workers belong to, or null if they belong to none. */
  public static @Nullable ScratchShelf of(Workers workers) {
    if (workers instanceof WrappedWorkers wrapped) {
      return of(wrapped.threads);
    }
    return workers instanceof Execution execution ? execution.shelf() : null;
  }

  /** Removes and returns what the calling thread's slot holds, if anything. */
  public @Nullable Object take() {
    AtomicReferenceArray<@Nullable Object> open = slots;
    return open == null ? null : open.getAndSet(slot(), null);
  }

  /** Leaves an object in the calling thread's slot, in place of any other. */
  public void put(Object scratch) {
    AtomicReferenceArray<@Nullable Object> open = slots;
    if (open != null) {
      open.setRelease(slot(), scratch);
    }
  }

  /** Lets go of everything, and of whatever running queries put back later. */
  void close() {
    slots = null;
  }

  private int slot() {
    return ((int) Thread.currentThread().getId() & mask) * SPACING;
  }
}

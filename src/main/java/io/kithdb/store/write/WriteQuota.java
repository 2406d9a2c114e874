package io.kithdb.store.write;

import io.kithdb.exec.HeapRoom;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * How much writers may commit while a job works from a snapshot. The snapshot keeps the pages that
 * they replace, and a compaction keeps their changes and applies them to its copy too. Once that
 * could fill the room that the job leaves, writers wait until it has ended.
 */
public final class WriteQuota implements AutoCloseable {
  /** A change seldom replaces more pages than this. All together replace each page only once. */
  private static final long REPLACED_BYTES_PER_CHANGE = 1 << 16;

  /** A change is held by the backlog, by the graph and by its copy, and text may grow as UTF-8. */
  private static final int COPIES = 4;

  /** So that a small graph, whose pages cost little, does not stop its writers. */
  private static final long ALWAYS_ALLOWED_BYTES = 1 << 18;

  private static final long POLL_NANOS = 1_000_000;

  private final Store store;
  private final HeapRoom room;
  private final long pagedBytes;
  private final boolean keepsChanges;
  private final long changesBefore;
  private final long bytesBefore;
  private volatile boolean closed;

  WriteQuota(Store store, HeapRoom room, long pagedBytes, boolean keepsChanges) {
    this.store = store;
    this.room = room;
    this.pagedBytes = pagedBytes;
    this.keepsChanges = keepsChanges;
    this.changesBefore = store.stagedChanges();
    this.bytesBefore = store.stagedBytes();
  }

  public HeapRoom room() {
    return room;
  }

  /**
   * Returns whether the heap has room for the job. If it has none beside the jobs that began
   * earlier, this first waits for those to end.
   *
   * @param givesUp ends that wait
   */
  public boolean awaitRoom(BooleanSupplier givesUp) {
    List<WriteQuota> earlier = store.quotas().stream().takeWhile(other -> other != this).toList();
    if (room.isEnoughBeside(earlier.stream().mapToLong(other -> other.room.neededBytes()).sum())) {
      return true;
    }
    boolean interrupted = false;
    for (WriteQuota other : earlier) {
      while (!other.closed && !givesUp.getAsBoolean()) {
        LockSupport.parkNanos(POLL_NANOS);
        interrupted |= Thread.interrupted();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !earlier.isEmpty() && room.isEnoughNow();
  }

  boolean isClosed() {
    return closed;
  }

  /** Lets writers go on. */
  @Override
  public void close() {
    closed = true;
    store.removeClosedQuotas();
  }

  /** Whether there is no room for one more commit with a number of changes and of bytes. */
  boolean isSpent(long nextChanges, long nextBytes) {
    long changes = store.stagedChanges() - changesBefore + nextChanges;
    long bytes = store.stagedBytes() - bytesBefore + nextBytes;
    long cost =
        Math.min(pagedBytes, changes * REPLACED_BYTES_PER_CHANGE)
            + (keepsChanges ? COPIES * bytes : 0);
    if (passes(cost)) {
      room.collect();
    }
    return passes(cost);
  }

  private boolean passes(long cost) {
    return !closed && cost > Math.max(ALWAYS_ALLOWED_BYTES, room.spareBytes());
  }
}

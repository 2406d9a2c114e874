package io.kithdb.exec;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.KithException;
import io.kithdb.graph.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One parallel loop, whose indexes workers claim one at a time.
 *
 * <p>The caller waits for claimed indexes only, never for a helper to arrive. A busy or closed pool
 * therefore costs parallelism but not progress, and jobs may nest.
 */
final class Job {
  /** The last piece usually ends sooner than a parked thread would wake. */
  private static final long SPIN_NANOS = 200_000;

  private final Thread caller = Thread.currentThread();
  private final Workers control;
  private final int count;

  /** A long, because each worker's last claim goes past the count, which may be the largest int. */
  private final AtomicLong next = new AtomicLong();

  private final AtomicInteger unfinished;

  /** Cleared at the end, so that a helper that is still queued keeps no graph alive. */
  private volatile Workers.@Nullable Task task;

  private volatile @Nullable Throwable failure;
  private int failedIndex = Integer.MAX_VALUE;

  Job(Workers control, int count, Workers.Task task) {
    this.control = control;
    this.count = count;
    this.task = task;
    this.unfinished = new AtomicInteger(count);
  }

  void work(int worker) {
    for (long claim = next.getAndIncrement(); claim < count; claim = next.getAndIncrement()) {
      int index = (int) claim;
      int finished = 1;
      try {
        control.checkCancelled();
        requireNonNull(task).run(worker, index);
      } catch (Throwable thrown) {
        fail(index, thrown);
        finished += (int) Math.max(0, count - next.getAndSet(count));
      }
      if (unfinished.addAndGet(-finished) == 0 && worker != 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  void await() {
    long start = System.nanoTime();
    while (unfinished.get() > 0) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
    task = null;
    Throwable thrown = failure;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new KithException("a task threw " + thrown, thrown);
    }
  }

  /** Keeps the failure that a single thread would have met first. */
  private synchronized void fail(int index, Throwable thrown) {
    if (index < failedIndex) {
      failedIndex = index;
      failure = thrown;
    }
  }
}

package io.kithdb.exec;

import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Workers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The workers of one query or load: a pool, and the conditions under which to stop. */
final class Execution implements Workers {
  private final Pool pool;
  private final int parallelism;
  private final @Nullable Thread caller;
  private final @Nullable Duration timeout;

  /** When the clock of the timeout started, moved on by the time that does not count. */
  private final AtomicLong start;

  Execution(Pool pool, @Nullable Thread caller, @Nullable Duration timeout) {
    this(
        pool,
        pool.parallelism(),
        caller,
        timeout,
        new AtomicLong(timeout == null ? 0 : System.nanoTime()));
  }

  private Execution(
      Pool pool,
      int parallelism,
      @Nullable Thread caller,
      @Nullable Duration timeout,
      AtomicLong start) {
    this.pool = pool;
    this.parallelism = parallelism;
    this.caller = caller;
    this.timeout = timeout;
    this.start = start;
  }

  Execution alone() {
    return new Execution(pool, 1, caller, timeout, start);
  }

  void excuse(long nanos) {
    start.addAndGet(nanos);
  }

  Pool pool() {
    return pool;
  }

  ScratchShelf shelf() {
    return pool.shelf();
  }

  @Override
  public int parallelism() {
    return parallelism;
  }

  @Override
  public void forEach(int count, Task task) {
    int helpers = Math.min(count, parallelism) - 1;
    if (helpers <= 0) {
      for (int index = 0; index < count; index++) {
        checkCancelled();
        task.run(0, index);
      }
      return;
    }
    Job job = new Job(this, count, task);
    pool.recruit(job, helpers);
    job.work(0);
    job.await();
  }

  @Override
  public void checkCancelled() {
    if (caller != null && caller.isInterrupted()) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.INTERRUPTED, "the query was interrupted");
    }
    if (timeout != null
        && System.nanoTime() - start.get() >= TimeUnit.NANOSECONDS.convert(timeout)) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.TIMEOUT,
          "the query passed its timeout of "
              + BigDecimal.valueOf(TimeUnit.NANOSECONDS.convert(timeout), 6)
                  .stripTrailingZeros()
                  .toPlainString()
              + " ms");
    }
  }
}

package io.kithdb.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PoolTest {
  @Test
  void aJobRunsToItsEndWhenThereIsNoMemoryForAHelper() {
    Executor full =
        help -> {
          throw new OutOfMemoryError("unable to create native thread");
        };
    AtomicInteger done = new AtomicInteger();
    try (Pool pool = new Pool(3, full)) {
      pool.uninterruptible().forEach(100, (worker, index) -> done.incrementAndGet());
    }
    assertEquals(100, done.get());
  }

  @Test
  void anIdleHelperThatRunsOutOfMemoryStaysOffTheConsole() {
    List<Throwable> reported = new CopyOnWriteArrayList<>();
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
    try (Pool pool = new Pool(2, null)) {
      Thread helper = helperOf(pool);
      helper.getUncaughtExceptionHandler().uncaughtException(helper, new OutOfMemoryError());
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(before);
    }
    assertEquals(List.of(), reported);
  }

  private static Thread helperOf(Pool pool) {
    CompletableFuture<Thread> helper = new CompletableFuture<>();
    pool.uninterruptible()
        .forEach(
            2,
            (worker, index) -> {
              if (worker != 0) {
                helper.complete(Thread.currentThread());
              }
              helper.join();
            });
    return helper.join();
  }
}

package io.kithdb.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Probes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

@Timeout(60)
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
  @ExtendWith(Instrumented.class)
  void anIdleHelperThatRunsOutOfMemoryIsReplacedAndStaysOffTheConsole()
      throws InterruptedException {
    List<Throwable> reported = new CopyOnWriteArrayList<>();
    CompletableFuture<Thread> victim = new CompletableFuture<>();
    Probes.listen(
        new Probes.Listener() {
          @Override
          public void enter(int point) {
            if (Probes.describe(point).endsWith("LingeringQueue.take")
                && victim.complete(Thread.currentThread())) {
              throw new OutOfMemoryError("while waiting for work");
            }
          }
        });
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
    try (Pool pool = new Pool(2, null)) {
      Thread first = helperOf(pool);
      assertSame(first, victim.join());
      first.join();
      assertNotSame(first, helperOf(pool));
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

package io.kithdb.store.write;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.KithException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class WriterLockTest {
  private final WriterLock lock = new WriterLock(Duration.ofMillis(10));

  @Test
  void aWriteThatABodyWaitsForGivesUp() {
    lock.lockOrGiveUp();
    CompletionException thrown =
        assertThrows(
            CompletionException.class,
            () -> lock.runBody(() -> CompletableFuture.runAsync(lock::lockOrGiveUp).join()));
    assertInstanceOf(KithException.class, thrown.getCause());
    assertTrue(thrown.getCause().getMessage().contains(Thread.currentThread().getName()));
  }

  @Test
  void theEnginesOwnWorkIsWaitedForEvenAfterAnInterrupt() throws InterruptedException {
    lock.lockOrGiveUp();
    CompletableFuture<Boolean> stillInterrupted =
        CompletableFuture.supplyAsync(
            () -> {
              Thread.currentThread().interrupt();
              lock.lockOrGiveUp();
              return Thread.interrupted();
            });
    Thread.sleep(100);
    assertFalse(stillInterrupted.isDone());
    lock.unlock();
    assertTrue(stillInterrupted.join());
  }
}

package io.kithdb.persist;

import io.kithdb.testing.TestDisk;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Holds up the first step of a kind until the test lets it pass or fail. */
final class Gate implements TestDisk.Hook, AutoCloseable {
  private final Predicate<TestDisk.Step> held;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final CompletableFuture<Thread> reached = new CompletableFuture<>();
  private final CompletableFuture<Boolean> passes = new CompletableFuture<>();

  Gate(TestDisk.Action action, String file) {
    this.held = step -> step.is(action, file);
  }

  /** Starts a task on a thread of its own, and returns once that thread waits or has ended. */
  static <T> Future<T> startUntilItWaits(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Thread thread = new Thread(future);
    thread.start();
    while (thread.isAlive() && !thread.getState().name().endsWith("WAITING")) {
      Thread.yield();
    }
    return future;
  }

  @Override
  public void before(TestDisk.Step step) throws IOException {
    if (held.test(step) && !taken.getAndSet(true)) {
      reached.complete(Thread.currentThread());
      if (!passes.join()) {
        throw new IOException("injected");
      }
    }
  }

  /** Waits for the step, and returns the thread that takes it. */
  Thread awaitStep() {
    return reached.join();
  }

  void pass() {
    passes.complete(true);
  }

  void fail() {
    passes.complete(false);
  }

  /** Lets the step pass, so that a test that fails does not hang. */
  @Override
  public void close() {
    pass();
  }
}

package io.kithdb.fault;

import io.kithdb.testing.probe.Probes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Commits from several threads: the first is held in its sync until the others wait behind it. */
final class SharedSync implements Probes.Listener {
  private final Probes.Listener listener;
  private final AtomicInteger syncs = new AtomicInteger();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  /** The listener hears what happens from the first sync on. */
  SharedSync(Probes.Listener listener) {
    this.listener = listener;
  }

  /** Runs each commit on a thread of its own, and waits for them all. */
  void run(List<Runnable> commits) {
    List<Thread> threads = commits.stream().map(Thread::new).toList();
    Probes.listen(this);
    try {
      for (Thread thread : threads) {
        thread.setDaemon(true);
        thread.start();
        await(() -> syncs.get() > 0 && thread.getState() != Thread.State.RUNNABLE);
      }
    } finally {
      released.complete(null);
    }
    await(() -> threads.stream().noneMatch(Thread::isAlive));
    Probes.stop();
  }

  int syncs() {
    return syncs.get();
  }

  @Override
  public void sync() {
    syncs.incrementAndGet();
    released.join();
  }

  @Override
  public void enter(int point) {
    if (syncs.get() > 0) {
      listener.enter(point);
    }
  }

  @Override
  public void allocate(int point) {
    if (syncs.get() > 0) {
      listener.allocate(point);
    }
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(20_000);
    }
  }
}

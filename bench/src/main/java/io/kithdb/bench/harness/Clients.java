package io.kithdb.bench.harness;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads that work at the same time. */
public final class Clients {
  private Clients() {}

  /**
   * Runs an action for each number below a count, on some threads. Returns the seconds for each.
   */
  public static double secondsEach(int clients, int count, IntConsumer action) {
    AtomicInteger next = new AtomicInteger();
    double seconds =
        together(
            clients,
            client -> {
              for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                action.accept(i);
              }
            });
    return seconds / count;
  }

  /** Runs an action on each of some threads, and returns the seconds until the last has ended. */
  public static double together(int clients, IntConsumer action) {
    long start = System.nanoTime();
    CompletableFuture.allOf(
            IntStream.range(0, clients)
                .mapToObj(
                    client ->
                        CompletableFuture.runAsync(
                            () -> action.accept(client), task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
    return Stopwatch.secondsSince(start);
  }
}

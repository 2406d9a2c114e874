package io.kithdb;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.operator.Scan;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Probes;
import io.kithdb.update.AddTag;
import io.kithdb.update.RemovePost;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Threads, timeouts, failures and closing. */
@Timeout(60)
class ControlTest {
  private static final Query<long[]> ENDLESS =
      graph -> sum(graph, Integer.MAX_VALUE, index -> LockSupport.parkNanos(100_000));
  private static final Query<Long> SHORT = graph -> sum(graph, 1000, index -> {})[0];

  private static long[] sum(Graph graph, int size, IntConsumer action) {
    return Scan.range(
        graph,
        size,
        1,
        () -> new long[1],
        (sum, from, to) -> {
          action.accept(from);
          sum[0] += from;
        },
        (sum, other) -> sum[0] += other[0]);
  }

  @Test
  void aTimeoutStopsAQueryAndLeavesThePoolUsable() {
    try (Kith db = Kith.builder().threads(3).empty()) {
      QueryAbortedException stop =
          assertFails(
              QueryAbortedException.class,
              () -> db.query(ENDLESS, Duration.ofMillis(20)),
              "timeout of 20 ms");
      assertEquals(QueryAbortedException.Reason.TIMEOUT, stop.reason());
      assertFails(
          QueryAbortedException.class,
          () -> db.query(ENDLESS, Duration.ofNanos(250_000)),
          "timeout of 0.25 ms");
      assertEquals(499_500, db.query(SHORT, ChronoUnit.FOREVER.getDuration()));
    }
  }

  @Test
  void anInterruptStopsAQueryAndStaysSet() {
    try (Kith db = Kith.builder().threads(3).empty()) {
      Thread caller = Thread.currentThread();
      QueryAbortedException stop =
          assertThrows(
              QueryAbortedException.class,
              () -> db.query(graph -> sum(graph, Integer.MAX_VALUE, index -> caller.interrupt())));
      assertTrue(Thread.interrupted());
      assertEquals(QueryAbortedException.Reason.INTERRUPTED, stop.reason());
      assertEquals(499_500, db.query(SHORT));
    }
  }

  @Test
  void aHelpersExceptionReachesTheCaller() {
    try (Kith db = Kith.builder().threads(2).empty()) {
      Thread caller = Thread.currentThread();
      RuntimeException thrown = new ArithmeticException();
      IntConsumer failOnHelper =
          index -> {
            if (!Thread.currentThread().equals(caller)) {
              throw thrown;
            }
          };
      for (int again = 0; again < 2; again++) {
        assertSame(
            thrown,
            assertThrows(
                ArithmeticException.class,
                () -> db.query(graph -> sum(graph, Integer.MAX_VALUE, failOnHelper))));
      }
    }
  }

  @Test
  void closingEndsTheThreadsAndLaterCallsFail() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Kith db = Kith.builder().threads(3).empty();
    while (seen.size() < 3) {
      db.query(graph -> sum(graph, 100_000, index -> seen.add(Thread.currentThread())));
    }
    seen.remove(Thread.currentThread());
    assertTrue(
        seen.stream()
            .allMatch(thread -> thread.isDaemon() && thread.getName().startsWith("kithdb-")));
    Snapshot snapshot = db.snapshot();
    db.close();
    db.close();
    assertTrue(seen.stream().noneMatch(Thread::isAlive));
    for (Runnable call :
        List.<Runnable>of(
            () -> db.query(SHORT),
            () -> snapshot.query(SHORT),
            db::snapshot,
            db::compact,
            db::statistics,
            () -> db.apply(new RemovePost(1)))) {
      assertFails(IllegalStateException.class, call::run, "the database is closed");
    }
  }

  @Test
  void aBorrowedExecutorMayBeBusyAndIsNotShutDown() throws InterruptedException {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    CountDownLatch release = new CountDownLatch(1);
    executor.submit(() -> release.await(1, TimeUnit.MINUTES));
    try (Kith db = Kith.builder().threads(4).executor(executor).empty()) {
      assertEquals(45, (long) db.query(graph -> sum(graph, 10, index -> SHORT.run(graph))[0]));
    }
    assertFalse(executor.isShutdown());
    release.countDown();
    executor.shutdown();
  }

  /** Holds a commit at the start of each of its methods in turn, and reads from another thread. */
  @Test
  @ExtendWith(Instrumented.class)
  void aReaderDoesNotWaitForAWriter() {
    ExecutorService reader = Executors.newSingleThreadExecutor();
    Thread writer = Thread.currentThread();
    Set<Integer> visited = new HashSet<>();
    List<Integer> seen = new ArrayList<>();
    try (Kith db = Kith.empty()) {
      // Loads the classes that both sides need, since loading one holds a lock of the JVM's.
      db.applyAll(Network.world());
      Supplier<Integer> read =
          () -> {
            try (Snapshot snapshot = db.snapshot()) {
              snapshot.query(new PersonFriends(1));
              return db.query(graph -> graph.tags().count());
            }
          };
      int before = read.get();
      Probes.listen(
          new Probes.Listener() {
            @Override
            public void enter(int point) {
              if (Thread.currentThread().equals(writer) && visited.add(point)) {
                seen.add(
                    CompletableFuture.supplyAsync(read, reader)
                        .orTimeout(10, TimeUnit.SECONDS)
                        .join());
              }
            }
          });
      db.apply(new AddTag(99, "New", "", 1));
      Probes.stop();
      assertTrue(Collections.frequency(seen, before) > 20, seen::toString);
      assertEquals(before + 1, read.get());
    } finally {
      reader.shutdown();
    }
  }

  @Test
  @Exhaustive
  void oneThreadAndManyGiveTheSameRowsAndEveryQueryHasSome() {
    Path data = Sample.generate("medium", 0.06);
    Set<Class<?>> answered = new HashSet<>();
    try (Kith one = Kith.builder().threads(1).until(LocalDate.MAX).load(data);
        Kith many = Kith.builder().threads(5).until(LocalDate.MAX).load(data)) {
      for (Query<?> query : Sample.queries(data, 12)) {
        Object result = one.query(query);
        assertEquals(result, many.query(query), query::toString);
        if (!Set.of(List.of(), Optional.empty(), 0L, -1, -1.0).contains(result)) {
          answered.add(query.getClass());
        }
      }
    }
    assertEquals(
        List.of(),
        Catalog.ALL.stream()
            .filter(type -> !answered.contains(type.type()))
            .map(QueryType::name)
            .toList());
  }
}

package io.kithdb.snb.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.kithdb.Kith;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Scratch space between queries. */
class ScratchTest {
  private static final int ROWS = 100_000;

  private final Kith db = Kith.builder().threads(2).empty();

  @AfterEach
  void close() {
    db.close();
  }

  private <R> R run(Function<Work, R> query) {
    return db.query(
        graph -> {
          try (Work work = Work.begin(graph)) {
            return query.apply(work);
          }
        });
  }

  @Test
  void aQueryThatThrowsLeavesNothingForTheNext() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int limit = 1 + random.nextInt(ROWS);
      // Few rows are cleaned one by one, and many by a pass over the array.
      int[] rows = random.ints(round % 2 == 0 ? 20 : limit, 0, limit).toArray();
      assertThrows(
          ArithmeticException.class,
          () ->
              run(
                  work -> {
                    Batch batch = Batches.of(work, rows);
                    batch.addTo(work.set(limit));
                    Tally sums = batch.addEachTo(work.tally(limit), 1);
                    return batch.addEachTo(sums, Integer.MAX_VALUE);
                  }));
      boolean clean =
          run(
              work -> {
                Bits set = work.set(ROWS);
                Tally sums = work.tally(ROWS);
                return Batches.empty(work).isEmpty()
                    && IntStream.of(rows).noneMatch(row -> set.contains(row) || sums.get(row) != 0);
              });
      assertTrue(clean, "round " + round);
    }
  }

  @Test
  void aLaterQueryAllocatesNothingInProportionToItsTable() {
    Function<Work, Integer> query = work -> work.tally(ROWS).add(7, 1) + work.set(ROWS).size();
    run(query);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The JVM loads and links classes on this thread when it likes, so the least count is taken.
    long bytes = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      int sum = run(query);
      bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
      assertEquals(1, sum);
    }
    assertTrue(bytes < ROWS / 20, bytes + " bytes");
  }

  @Test
  void aQueryInATransactionGetsTheKeptSpace() {
    Work kept = run(work -> work);
    assertSame(kept, db.transact(transaction -> transaction.query(Work::begin)));
  }

  @Test
  void talliesThatOverflowTogetherThrow() {
    int[] rows = IntStream.range(0, 100).toArray();
    assertThrows(
        ArithmeticException.class,
        () ->
            run(
                work -> {
                  Tally sums = Batches.of(work, rows).addEachTo(work.tally(100), Integer.MAX_VALUE);
                  sums.merge(Batches.of(work, rows).addEachTo(work.tally(100), 1));
                  return sums;
                }));
  }

  @Test
  void spaceThatHasGrownTooLargeIsNotKept() {
    Tally small = run(work -> work.tally(ROWS));
    assertSame(small, run(work -> work.tally((int) (Work.MAX_KEPT_BYTES / Integer.BYTES))));
    assertNotSame(small, run(work -> work.tally(ROWS)));
  }

  @Test
  void keptSpaceHoldsNoGraphAndIsFreedAtClose() {
    WeakReference<Tally> space = new WeakReference<>(run(work -> work.tally(ROWS)));
    WeakReference<Graph> graph =
        new WeakReference<>(
            run(
                work -> {
                  work.forEach(2, (own, worker, index) -> Batches.empty(own));
                  return work.graph();
                }));
    System.gc();
    assertNull(graph.get());
    assertFalse(space.refersTo(null));
    db.close();
    System.gc();
    assertNull(space.get());
  }
}

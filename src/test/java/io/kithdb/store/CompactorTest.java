package io.kithdb.store;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.RowDirectory;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.snb.schema.UpdateChanges;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.Backlog;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.update.AddTagClass;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Stops a compaction at its steps, and commits there from another thread. */
class CompactorTest {
  private final Store store =
      new Store(Version.empty(SNB).summarised(MessageSummary.DEFINITION, WORKERS), WORKERS);
  private final AtomicInteger steps = new AtomicInteger();
  private int classes;

  @Test
  void commitsGoOnAndAreInTheResult() {
    addClasses(10);
    Version before = store.current();
    try (Compactor compactor =
        new Compactor(
            store,
            atEachStep(
                () -> {
                  if (steps.get() < 40) {
                    CompletableFuture.runAsync(() -> addClasses(30)).join();
                  }
                }))) {
      compactor.compact();
    }
    RowDirectory rows = store.current().table(SnbTables.TAG_CLASS).rows();
    assertEquals(List.of(1180, 40L), List.of(rows.rows(), store.current().number()));
    assertEquals(
        List.of(1, 10),
        List.of(before.table(SnbTables.TAG_CLASS).rows().orderedRows(), rows.orderedRows()));
  }

  @Test
  void aDiscardedCommitDoesNotComeBackWithTheSwitch() {
    addClasses(3);
    Runnable discarding =
        () -> {
          store.lock();
          PendingCommit doomed = store.begin();
          doomed.applyAll(List.of(tagClass(7)));
          store.stage(doomed);
          store.discardStaged();
          store.unlock();
        };
    try (Compactor compactor =
        new Compactor(
            store,
            atEachStep(
                () -> {
                  if (steps.get() == 2) {
                    discarding.run();
                  }
                }))) {
      compactor.compact();
    }
    RowDirectory rows = store.current().table(SnbTables.TAG_CLASS).rows();
    assertEquals(List.of(3, 3, NONE), List.of(rows.rows(), rows.orderedRows(), rows.find(7)));
  }

  @Test
  void closingAbandonsItAtTheNextStep() {
    addClasses(3);
    Version before = store.current();
    Compactor[] compactor = {null};
    compactor[0] =
        new Compactor(
            store,
            atEachStep(
                () -> {
                  assertTrue(compactor[0].isRunning());
                  compactor[0].stop();
                }));
    assertFails(IllegalStateException.class, compactor[0]::compact, "closed");
    compactor[0].close();
    assertEquals(1, steps.get());
    assertSame(before, store.current());
  }

  @Test
  void writersAreSlowedInProportionOnceTheBacklogPassesItsAllowance() {
    Backlog backlog = new Backlog(10_000);
    store.startBacklog(backlog);
    addClasses(20);
    assertEquals(0, backlog.pausedNanos());
    addClasses(60);
    long first = backlog.pausedNanos();
    addClasses(60);
    assertTrue(first > 0 && backlog.pausedNanos() > 2 * first);
  }

  /** Ids that descend put every row but the first into the tail. */
  private void addClasses(int count) {
    store.commit(Stream.generate(() -> tagClass(1_000_000 - classes++)).limit(count).toList());
  }

  private static Change tagClass(long id) {
    return UpdateChanges.of(new AddTagClass(id, "class " + id, "", OptionalLong.empty()));
  }

  private Workers atEachStep(Runnable action) {
    return new WrappedWorkers(WORKERS) {
      @Override
      protected void run(Task task, int worker, int index) {
        steps.incrementAndGet();
        action.run();
        task.run(worker, index);
      }
    };
  }
}

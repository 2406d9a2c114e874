package io.kithdb.persist;

import static io.kithdb.persist.Gate.startUntilItWaits;
import static io.kithdb.persist.Workload.held;
import static io.kithdb.persist.Workload.transaction;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.TestDisk.Action.SYNC;
import static io.kithdb.testing.TestDisk.Action.SYNC_FOLDER;
import static io.kithdb.testing.TestDisk.Action.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.TestDisk;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commits queue up behind one whose write or sync is held up. */
class SharedSyncTest {
  private final TestDisk disk = new TestDisk();
  private final Gate sync = new Gate(SYNC, "log.kith");
  private final Gate write = new Gate(WRITE, "log.kith");

  @TempDir Path folder;
  private Kith db;

  @BeforeEach
  void open() {
    db = Disks.builder(disk).open(folder);
    db.applyAll(transaction(0, 0));
  }

  @AfterEach
  void close() {
    sync.pass();
    write.pass();
    db.close();
  }

  private Future<?> commit(int n) {
    return startUntilItWaits(() -> db.applyAll(transaction(n, 0)));
  }

  private List<? extends Future<?>> commits(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::commit).toList();
  }

  private static Throwable failure(Future<?> commit) {
    return assertThrows(ExecutionException.class, commit::get).getCause();
  }

  private Set<Integer> reopened() {
    db.close();
    db = Kith.open(folder);
    return held(db);
  }

  @Test
  void allWhoWaitShareOneSyncAndReturnBeforeTheNext() throws Exception {
    AtomicInteger syncs = new AtomicInteger();
    try (Gate second = new Gate(SYNC, "log.kith");
        Gate third = new Gate(SYNC, "log.kith")) {
      List<Gate> gates = List.of(sync, second, third);
      disk.before(
          step -> gates.get(step.action() == SYNC ? syncs.getAndIncrement() : 0).before(step));
      Future<?> first = commit(1);
      List<? extends Future<?>> group = commits(2, 65);
      assertEquals(Set.of(0), held(db));
      sync.pass();
      second.awaitStep();
      first.get();
      Future<?> late = commit(65);
      assertEquals(Set.of(0, 1), held(db));
      second.pass();
      third.awaitStep();
      for (Future<?> commit : group) {
        commit.get();
      }
      assertFalse(late.isDone());
      disk.before(step -> {});
      third.pass();
      late.get();
    }
    assertEquals(3, syncs.get());
    assertEquals(66, reopened().size());
  }

  @Test
  void aRefusalWaitsForTheCommitThatItRestsOn() throws Exception {
    disk.before(sync);
    Future<?> first = commit(1);
    Future<?> duplicate = commit(1);
    assertFalse(duplicate.isDone());
    sync.pass();
    first.get();
    assertInstanceOf(UpdateRefusedException.class, failure(duplicate));
  }

  @Test
  void aFailedWriteFailsAllThatRestOnItAndThenCommitsGoOn() {
    disk.shortWrites(true).before(write);
    List<Future<?>> doomed = List.of(commit(1), commit(2), commit(1), commit(3));
    write.fail();
    for (Future<?> commit : doomed) {
      assertContains(failure(commit).getMessage(), "cannot log the update", "injected");
    }
    assertEquals(Set.of(0), held(db));
    db.applyAll(transaction(2, 0));
    assertEquals(Set.of(0, 2), held(db));
    assertEquals(Set.of(0, 2), reopened());
  }

  @Test
  void afterAFailedSyncWritesAreRefusedAndQueriesGoOn() {
    disk.before(sync);
    List<? extends Future<?>> doomed = commits(1, 4);
    sync.fail();
    for (Future<?> commit : doomed) {
      assertContains(failure(commit).getMessage(), "a sync failed", "injected");
    }
    assertRefusesWrites();
  }

  @Test
  void aFailedSyncOfTheFolderIsNotTriedAgain() {
    Gate folderSync = new Gate(SYNC_FOLDER, folder.getFileName().toString());
    folderSync.fail();
    disk.before(folderSync);
    assertFails(StorageException.class, db::checkpoint, "a sync failed");
    assertRefusesWrites();
  }

  private void assertRefusesWrites() {
    int steps = disk.steps();
    assertFails(
        StorageException.class,
        () -> db.applyAll(transaction(9, 0)),
        "refuses writes",
        "a sync failed");
    assertFails(StorageException.class, db::checkpoint, "refuses writes");
    assertEquals(Set.of(0), held(db));
    assertEquals(Set.of(0), reopened());
    assertEquals(steps, disk.steps());
  }

  @Test
  void anInterruptedWriterStillWaitsForItsSync() throws Exception {
    disk.before(sync);
    commit(1);
    CompletableFuture<Thread> waiter = new CompletableFuture<>();
    Future<Boolean> interrupted =
        startUntilItWaits(
            () -> {
              waiter.complete(Thread.currentThread());
              db.applyAll(transaction(2, 0));
              return Thread.interrupted() && held(db).contains(2);
            });
    waiter.get().interrupt();
    while (!interrupted.isDone() && waiter.get().isInterrupted()) {
      Thread.yield();
    }
    assertFalse(interrupted.isDone());
    sync.pass();
    assertTrue(interrupted.get());
  }

  @Test
  void closeAndCompactionWaitForWhatIsStaged() throws Exception {
    disk.before(sync);
    List<? extends Future<?>> commits = commits(1, 3);
    Future<?> compacting = startUntilItWaits(Executors.callable(db::compact));
    Future<?> closing = startUntilItWaits(Executors.callable(db::close));
    assertFalse(closing.isDone());
    sync.pass();
    for (Future<?> commit : commits) {
      commit.get();
    }
    closing.get();
    try {
      compacting.get();
    } catch (ExecutionException e) {
      assertContains(e.getCause().getMessage(), "closed");
    }
    assertEquals(Set.of(0, 1, 2), reopened());
  }
}

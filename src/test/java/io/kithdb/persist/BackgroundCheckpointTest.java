package io.kithdb.persist;

import static io.kithdb.persist.Gate.startUntilItWaits;
import static io.kithdb.persist.Workload.held;
import static io.kithdb.persist.Workload.transaction;
import static io.kithdb.testing.TestDisk.Action.CREATE;
import static io.kithdb.testing.TestDisk.Action.OPEN;
import static io.kithdb.testing.TestDisk.Action.SYNC;
import static io.kithdb.testing.TestDisk.Action.WRITE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.Executors.callable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checkpoints, saves and exports are held up at some step, while commits and readers go on. */
class BackgroundCheckpointTest {
  @RegisterExtension final Warnings warnings = new Warnings();

  private final TestDisk disk = new TestDisk();

  @TempDir Path folder;
  @TempDir Path copy;

  private static Set<Integer> loaded(Path from) {
    try (Kith db = Kith.load(from)) {
      return held(db);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WRITE, checkpoint.kith.new",
    "SYNC, checkpoint.kith.new",
    "RENAME, checkpoint.kith",
    "CREATE, log.kith.new"
  })
  void commitsGoOnWhileACheckpointWaitsForTheDisk(TestDisk.Action action, String file)
      throws Exception {
    try (Kith db = Disks.builder(disk).maxLogBytes(1000).open(folder);
        Gate gate = new Gate(action, file)) {
      disk.before(gate);
      db.applyAll(transaction(0, 1000));
      Thread background = gate.awaitStep();
      assertNotSame(Thread.currentThread(), background);
      db.applyAll(transaction(1, 0));
      assertEquals(Set.of(0, 1), loaded(folder));
      Future<?> closing = startUntilItWaits(callable(db::close));
      assertFalse(closing.isDone());
      gate.pass();
      closing.get();
      assertFalse(background.isAlive());
    }
    assertTrue(Files.size(folder.resolve("log.kith")) < 1000);
    assertEquals(3, Sample.files(folder).size());
    assertEquals(Set.of(0, 1), loaded(folder));
  }

  @Test
  void commitsWaitForNoLongCopyOfTheLog() throws Exception {
    try (Kith db = Disks.builder(disk).open(folder);
        Gate begun = new Gate(CREATE, "checkpoint.kith.new");
        Gate copied = new Gate(SYNC, "log.kith.new")) {
      disk.before(begun);
      Future<?> checkpoint = startUntilItWaits(callable(db::checkpoint));
      db.applyAll(transaction(0, 500_000));
      disk.before(copied);
      begun.pass();
      copied.awaitStep();
      Future<?> commit = startUntilItWaits(() -> db.applyAll(transaction(1, 0)));
      assertTrue(commit.isDone());
      AtomicInteger bytes = new AtomicInteger();
      disk.before(step -> bytes.addAndGet(step.bytes()));
      copied.pass();
      checkpoint.get();
      assertTrue(bytes.get() < 1000, bytes + " bytes were left to copy");
    }
    assertEquals(Set.of(0, 1), loaded(folder));
  }

  @Test
  void aCheckpointThatIsAskedForCoversEveryCommitBeforeIt() throws Exception {
    try (Kith db = Disks.builder(disk).maxLogBytes(1000).open(folder);
        Gate gate = new Gate(SYNC, "checkpoint.kith.new")) {
      disk.before(gate);
      db.applyAll(transaction(0, 1000));
      gate.awaitStep();
      db.applyAll(transaction(1, 0));
      assertTrue(Files.readString(folder.resolve("log.kith"), ISO_8859_1).contains("class 1"));
      Future<?> asked = startUntilItWaits(callable(db::checkpoint));
      gate.pass();
      asked.get();
      assertEquals(LogHeader.BYTES, Files.size(folder.resolve("log.kith")));
    }
  }

  @Test
  void writersThatOutrunACheckpointAreSlowedButNotStopped() throws Exception {
    try (Kith db = Disks.builder(disk).maxLogBytes(1000).open(folder);
        Gate gate = new Gate(SYNC, "checkpoint.kith.new")) {
      disk.before(gate);
      db.applyAll(transaction(0, 1000));
      gate.awaitStep();
      Thread writer =
          new Thread(
              () -> List.of(1, 2, 3, 4, 5).forEach(n -> db.applyAll(transaction(n, 200_000))));
      writer.start();
      boolean paused = false;
      while (writer.isAlive()) {
        paused |= writer.getState() == Thread.State.TIMED_WAITING;
      }
      assertTrue(paused);
      assertEquals(6, held(db).size());
    }
  }

  @Test
  void aCheckpointThatFailsIsPutOffAndLeavesNoFile() throws IOException {
    try (Kith db = Disks.builder(disk).maxLogBytes(1000).open(folder);
        Gate gate = new Gate(SYNC, "checkpoint.kith.new")) {
      disk.before(gate);
      db.applyAll(transaction(0, 1000));
      Thread background = gate.awaitStep();
      gate.fail();
      while (background.isAlive()) {
        Thread.yield();
      }
      assertEquals(List.of("The checkpoint is put off, and the log grows"), warnings.messages());
      assertEquals(3, Sample.files(folder).size());
      db.applyAll(transaction(1, 1000));
    }
    assertEquals(LogHeader.BYTES, Files.size(folder.resolve("log.kith")));
    assertEquals(Set.of(0, 1), loaded(folder));
  }

  @ParameterizedTest
  @CsvSource({"true, checkpoint.kith", "false, part-00000.csv"})
  void commitsGoOnDuringASaveOrAnExport(boolean saves, String file) throws Exception {
    try (Kith db = Disks.builder(disk).open(folder);
        Gate gate = new Gate(WRITE, file)) {
      db.applyAll(transaction(0, 0));
      disk.before(gate);
      Future<?> copying =
          startUntilItWaits(
              callable(saves ? () -> db.save(copy) : (Runnable) () -> db.export(copy)));
      gate.awaitStep();
      assertTrue(startUntilItWaits(() -> db.applyAll(transaction(1, 0))).isDone());
      gate.pass();
      copying.get();
    }
    assertEquals(Set.of(0), loaded(copy));
  }

  @Test
  void aReaderAndABackupThatACheckpointOvertakesSeeAWholeState() throws Exception {
    try (Kith db = Disks.builder(disk).open(folder)) {
      db.applyAll(transaction(0, 0));
      Files.copy(folder.resolve("log.kith"), copy.resolve("log.kith"));
      AtomicInteger next = new AtomicInteger(1);
      TestDisk readers =
          new TestDisk()
              .before(
                  step -> {
                    assertEquals(OPEN, step.action());
                    db.applyAll(transaction(next.getAndIncrement(), 0));
                    db.checkpoint();
                  });
      try (Kith reader = Disks.builder(readers).openReadOnly(folder)) {
        assertEquals(Set.of(0, 1, 2), held(reader));
        assertEquals(2, readers.steps());
      }
      Files.copy(folder.resolve("checkpoint.kith"), copy.resolve("checkpoint.kith"));
    }
    try (Kith backup = Kith.open(copy)) {
      backup.applyAll(transaction(3, 0));
    }
    assertEquals(Set.of(0, 1, 2, 3), loaded(copy));
  }

  @Test
  void aReaderIsNotMisledByARecordThatIsCutOffUnderIt() throws Exception {
    try (Kith db = Disks.builder(disk.shortWrites(true)).open(folder);
        Gate cut = new Gate(TestDisk.Action.TRUNCATE, "log.kith");
        Gate write = new Gate(WRITE, "log.kith");
        Gate read = new Gate(OPEN, "checkpoint.kith")) {
      db.applyAll(transaction(0, 0));
      write.fail();
      disk.before(step -> (step.action() == WRITE ? write : cut).before(step));
      Future<?> failing = startUntilItWaits(() -> db.applyAll(transaction(1, 0)));
      Future<Kith> reader =
          startUntilItWaits(() -> Disks.builder(new TestDisk().before(read)).openReadOnly(folder));
      cut.pass();
      while (!failing.isDone()) {
        Thread.yield();
      }
      read.pass();
      try (Kith opened = reader.get()) {
        assertEquals(Set.of(0), held(opened));
      }
    }
  }
}

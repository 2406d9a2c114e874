package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.RemovePost;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurabilityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {2_000, 1 << 30})
  void aRandomHistoryReopensAndExportsWhole(long maxLogBytes) throws IOException {
    Path database = folder.resolve("db");
    RandomUpdates updates = new RandomUpdates(maxLogBytes, false);
    Model model = new Model();
    try (Kith memory = Kith.empty()) {
      for (int round = 0; round < 6; round++) {
        try (Kith db =
            Kith.builder().maxLogBytes(maxLogBytes).syncCommits(round % 2 == 0).open(database)) {
          Dump.assertSame(Dump.of(memory), Dump.of(db));
          for (int step = 0; step < 20; step++) {
            List<Update> transaction =
                round + step == 0 ? Network.world() : updates.transaction(model, step, 0.08);
            assertEquals(memory.applyAll(transaction), db.applyAll(transaction));
            assertThrows(
                UpdateRefusedException.class,
                () -> db.apply(new AddFriendship(1, 1, Instant.EPOCH)));
          }
          db.compact();
        }
        assertTrue(Files.size(database.resolve("log.kith")) <= maxLogBytes);
      }
      try (Kith db = Kith.load(database)) {
        db.export(folder.resolve("csv"));
      }
      try (Kith exported = Kith.load(folder.resolve("csv"))) {
        Dump.assertSame(Dump.of(memory), Dump.of(exported));
      }
    }
  }

  @Test
  void concurrentCommitsAllSurvive() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (Kith db = Kith.open(folder)) {
      List<Callable<Object>> commits =
          IntStream.range(0, 1600)
              .<Callable<Object>>mapToObj(
                  i ->
                      () ->
                          db.apply(
                              new AddTagClass(
                                  i / 2, "c" + (1000 + i / 2), "", OptionalLong.empty())))
              .toList();
      int refused = 0;
      for (Future<Object> commit : threads.invokeAll(commits)) {
        try {
          commit.get();
        } catch (ExecutionException e) {
          assertInstanceOf(UpdateRefusedException.class, e.getCause());
          refused++;
        }
      }
      assertEquals(800, refused);
    } finally {
      threads.shutdown();
    }

    try (Kith db = Kith.open(folder)) {
      assertEquals(800, (int) db.query(graph -> graph.tagClasses().count()));
    }
  }

  @Test
  void anInterruptedThreadStillCommitsAndCheckpoints() {
    try (Kith db = Kith.open(folder)) {
      Thread.currentThread().interrupt();
      db.applyAll(Network.world());
      db.checkpoint();
      db.apply(new AddTag(50, "Blues", "", 3));
      assertTrue(Thread.interrupted());
    }
    try (Kith db = Kith.open(folder)) {
      assertEquals(6, (int) db.query(graph -> graph.tags().count()));
    }
  }

  @Test
  void aSecondWriterIsKeptOutButAReaderIsNot() throws Exception {
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
      assertEquals(
          StorageException.Reason.LOCKED,
          assertFails(StorageException.class, () -> Kith.open(folder), "in this process").reason());
      assertContains(
          ChildJvm.output(ChildJvm.command("64m", CrashTest.Writer.class, folder, 1)),
          "open for writing in another process");
      try (Kith reader = Kith.builder().openReadOnly(folder)) {
        assertEquals(Dump.of(db), Dump.of(reader));
        assertFails(
            IllegalStateException.class, () -> reader.apply(new RemovePost(1)), "read-only");
      }
    }
  }

  @Test
  void readingWritesNothingEvenAfterACrash() throws IOException {
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
    }
    Files.delete(folder.resolve("lock.kith"));
    Files.write(folder.resolve("log.kith"), new byte[] {1, 2, 3}, StandardOpenOption.APPEND);
    long logBytes = Files.size(folder.resolve("log.kith"));
    Sample.files(folder).forEach(file -> file.toFile().setReadOnly());
    folder.toFile().setReadOnly();
    try (Kith db = Kith.builder().openReadOnly(folder)) {
      assertEquals(5, (int) db.query(graph -> graph.tags().count()));
    } finally {
      folder.toFile().setWritable(true);
    }
    assertEquals(2, Sample.files(folder).size());
    assertEquals(logBytes, Files.size(folder.resolve("log.kith")));
  }

  @Test
  void nothingOfAUsersIsOverwritten() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    try (Kith db = Kith.empty()) {
      for (Consumer<Path> write : List.<Consumer<Path>>of(db::save, db::export, Kith::open)) {
        assertFails(StorageException.class, () -> write.accept(folder), "is not empty");
        assertFails(StorageException.class, () -> write.accept(notes), "is a file");
      }
    }
    assertEquals(List.of(notes), Sample.files(folder));
  }
}

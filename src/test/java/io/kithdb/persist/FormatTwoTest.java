package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.checkpoint.CheckpointWriter;
import io.kithdb.persist.checkpoint.SectionWriter;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.EditTag;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The stored database has deleted rows, a tail, compressed text and long lists in its checkpoint,
 * and every kind of change in its log. Its files are never rewritten.
 */
class FormatTwoTest {
  private static final Path STORED = Path.of("src/test/resources/format-2");

  @TempDir Path folder;

  @Test
  void itOpensWholeAndTakesUpdates() throws IOException {
    Sample.copy(STORED.resolve("database"), folder);
    try (Kith expected = Kith.load(STORED.resolve("export"))) {
      try (Kith db = Kith.open(folder)) {
        Dump.assertSame(Dump.of(expected), Dump.of(db));
        assertEquals(900_002, db.transact(Transaction::newMessageId));
        List<Mutation> more =
            List.of(
                EditTag.of(Network.JAZZ).url("new"),
                new RemovePerson(
                    db.query(
                        graph ->
                            graph
                                .persons()
                                .id(
                                    graph
                                        .messages()
                                        .creator(
                                            graph
                                                .tags()
                                                .messages(graph.tags().find(Network.JAZZ))
                                                .get(0))))));
        assertEquals(expected.applyAll(more), db.applyAll(more));
        db.checkpoint();
      }
      try (Kith db = Kith.open(folder)) {
        Dump.assertSame(Dump.of(expected), Dump.of(db));
      }
    }
  }

  @Test
  void anUnknownSectionIsSkippedOnlyIfItIsDerived() throws IOException {
    writeWith(sections -> sections.addDerived("NEW_INDEX", "lists-9", out -> out.writeLong(1)));
    Kith.open(folder).close();
    writeWith(sections -> sections.add("Person.nickname", "words-1", out -> out.writeLong(1)));
    StorageException refusal = assertThrows(StorageException.class, () -> Kith.open(folder));
    assertEquals(StorageException.Reason.TOO_NEW, refusal.reason());
    assertContains(refusal.getMessage(), "Person.nickname");
  }

  private void writeWith(Consumer<SectionWriter> more) throws IOException {
    Kith.open(folder).close();
    Checkpoint empty =
        StoredState.readCheckpoint(
            new DatabaseFolder(new TestDisk(), folder),
            ImpliedSnb.INSTANCE,
            CallingThread.WORKERS,
            sections -> {});
    Files.delete(folder.resolve("checkpoint.kith"));
    SectionWriter.write(
        new TestDisk(),
        folder.resolve("checkpoint.kith"),
        more.andThen(sections -> CheckpointWriter.write(empty, sections)));
  }
}

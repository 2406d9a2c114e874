package io.kithdb.persist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.operator.Select;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddTag;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A database that format 1 wrote, with deleted rows in its checkpoint and every kind of update in
 * its log, beside an export of the same graph. Neither may ever be written again.
 */
class FormatOneTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");

  @Test
  void onlyOpeningForWritingUpgradesIt(@TempDir Path folder) throws IOException {
    Sample.copy(STORED.resolve("database"), folder);
    Kith.builder().openReadOnly(folder).close();
    assertEquals(2, Sample.files(folder).size());
    for (Path file : Sample.files(folder)) {
      assertEquals(
          -1, Files.mismatch(file, STORED.resolve("database").resolve(file.getFileName())));
    }
    Kith.open(folder).close();
    for (String name : List.of("checkpoint.kith", "log.kith")) {
      assertEquals(FileHeader.FORMAT, Files.readAllBytes(folder.resolve(name))[8]);
    }
  }

  @Test
  void itOpensWholeAndTakesUpdates(@TempDir Path folder) throws IOException {
    Sample.copy(STORED.resolve("database"), folder);
    try (Kith expected = Kith.load(STORED.resolve("export"))) {
      try (Kith db = Kith.open(folder)) {
        Dump.assertSame(Dump.of(expected), Dump.of(db));
        List<Update> more =
            List.of(
                new AddTag(60, "Blues", "", 3),
                new RemovePerson(
                    db.query(
                        graph -> graph.persons().id(Select.residents(graph, "India").get(0)))));
        assertEquals(expected.applyAll(more), db.applyAll(more));
        db.checkpoint();
      }
      try (Kith db = Kith.open(folder)) {
        Dump.assertSame(Dump.of(expected), Dump.of(db));
      }
    }
  }
}

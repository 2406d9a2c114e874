package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.node;

import io.kithdb.Commits;
import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One stored database has no schema, and the other is format 1's graph with additions. Their
 * checkpoints have every kind of section, value and rule, and their logs every kind of change.
 * Their files are never rewritten.
 */
class FormatThreeTest {
  private static final Path STORED = Path.of("src/test/resources/format-3");

  /** The log removes this person, who has additions. */
  private static final long REMOVED_PERSON = 8;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"without-schema", "grown"})
  void itOpensWholeAndTakesChanges(String name) throws IOException {
    Sample.copy(STORED.resolve(name), folder);
    List<String> changed;
    try (Kith db = Disks.builder(new TestDisk()).open(folder)) {
      assertHolds(name, db);
      long id = Commits.version(db).dynamic().nextId();
      Commits.inOneCall(db, List.of(create(node("A", id), Map.of("serial", id, "text", "new"))));
      assertFails(
          UpdateRefusedException.class,
          () -> Commits.inOneCall(db, List.of(create(node("Keyed", id + 1), Map.of()))),
          "against the constraint");
      changed = GraphDump.whole(db);
      db.compact();
      db.checkpoint();
    }
    try (Kith db = Kith.load(folder)) {
      Dump.assertSame(changed, GraphDump.whole(db));
    }
  }

  @Test
  void theGrownOneKeepsItsBuiltInPart() {
    try (Kith expected = Kith.load(Path.of("src/test/resources/format-1/export"));
        Kith db = Kith.load(STORED.resolve("grown"))) {
      expected.apply(new RemovePerson(REMOVED_PERSON));
      Dump.assertSame(Dump.of(expected), Dump.of(db));
    }
  }

  /** Checks a database against the lines that were stored beside it. */
  static void assertHolds(String name, Kith db) throws IOException {
    Dump.assertSame(
        Files.readAllLines(STORED.resolve(name + ".txt")),
        GraphDump.of(db).stream().map(line -> line.replace("\0", "\\0")).toList());
  }
}

package io.kithdb.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** The launcher hides a failure, and would only start more slowly. */
  @Test
  void everyCommandSucceeds(@TempDir Path folder) {
    Rehearsal.run(folder);
    try (Kith db = Kith.load(folder.resolve("database"))) {
      assertTrue(db.query(graph -> graph.persons().count()) > 0);
    }
  }
}

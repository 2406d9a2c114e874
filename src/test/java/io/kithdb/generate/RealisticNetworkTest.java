package io.kithdb.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealisticNetworkTest {
  @TempDir Path folder;

  @Test
  void threadsWriteTheSameFilesEachTime() throws IOException {
    NetworkGenerator.generateRealistic(folder.resolve("one"), 0.004, 7);
    NetworkGenerator.generateRealistic(folder.resolve("two"), 0.004, 7);
    Map<Path, String> files = contents(folder.resolve("one"));
    assertTrue(files.keySet().stream().anyMatch(file -> file.endsWith("part-00001.csv")));
    assertEquals(files, contents(folder.resolve("two")));
  }

  @Test
  void everyBatchAppliesAndTheSociableWriteMost() {
    NetworkGenerator.generateRealistic(folder, 0.02, 1);
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(folder)) {
      List<Double> means =
          db.query(
              Cypher.of(
                      """
          MATCH (p:Person)
          WITH COUNT { (p)-[:KNOWS]-() } > 10 AS sociable, COUNT { (p)<-[:HAS_CREATOR]-(:Comment) } AS n
          WITH sociable, avg(n) AS comments ORDER BY sociable RETURN comments""")
                  .as(Double.class));
      assertTrue(means.get(1) > 4 * means.get(0), means::toString);
    }
  }

  private static Map<Path, String> contents(Path root) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(root.relativize(file), Files.readString(file));
      }
    }
    return contents;
  }
}

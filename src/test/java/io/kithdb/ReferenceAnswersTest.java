package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Resaving;
import io.kithdb.testing.Sample;
import io.kithdb.validate.ValidationReport;
import io.kithdb.validate.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LDBC's data and answers, from the folder that SNB_DATA names. */
class ReferenceAnswersTest {
  private static Path reference(String path) {
    String root = System.getenv("SNB_DATA");
    assumeTrue(
        root != null && !root.isEmpty(), "SNB_DATA is not set, so there is no reference data");
    return Path.of(root, path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bi-sf0.003/composite-merged-fk",
        "bi-sf0.003/composite-projected-fk",
        "bi-sf0.003/singular-merged-fk",
        "bi-sf0.003/singular-projected-fk",
        "bi-sf0.003/composite-projected-fk-neo4j",
        "bi-sf0.003/composite-projected-fk-neo4j-compressed-epoch-millis",
        "bi-sf0.003/parquet",
        "bi-sf0.1"
      })
  void biAnswersHoldBeforeAndAfterTheBatches(String dataSet) throws IOException {
    assertBiAnswers(dataSet);
  }

  @Test
  @Exhaustive
  void biAnswersHoldAtSf1() throws IOException {
    assertBiAnswers("bi-sf1");
  }

  private static void assertBiAnswers(String dataSet) throws IOException {
    Path expected = reference("expected/" + dataSet.replaceFirst("/.*", ""));
    try (Kith db = Kith.load(reference(dataSet));
        Replay replay = db.replay(reference(dataSet))) {
      assertPasses(db, expected.resolve("initial.csv"));
      for (Path file : Sample.files(expected)) {
        String name = file.getFileName().toString();
        if (name.startsWith("after-")) {
          replay.applyUntil(LocalDate.parse(name.substring(6, 16)));
          assertPasses(db, file);
        }
      }
      assertEquals(Optional.empty(), replay.nextDay());
      if (!dataSet.equals("bi-sf0.1")) {
        assertEquals(
            dataSet.equals("bi-sf1")
                ? List.of(
                    10_566L, 106_151L, 1_193_384L, 2_455_184L, 213_815L, 3_250_207L, 2_502_693L)
                : List.of(49L, 397L, 3_352L, 785L, 87L, 1_387L, 644L),
            counts(db));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interactive-sf0.003/csv_composite_longdate",
        "interactive-sf0.003/csv_merge_foreign",
        "interactive-sf0.1/csv_basic"
      })
  void interactiveAnswersHold(String dataSet) throws IOException {
    try (Kith db = Kith.load(reference(dataSet))) {
      assertPasses(
          db, reference("expected/" + dataSet.replaceFirst("/.*", "/validation_params.csv")));
    }
  }

  @Test
  void everyStreamedUpdateApplies() {
    Path data = reference("interactive-sf0.1");
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      int applied = 0;
      while (replay.nextDay().isPresent()) {
        applied += replay.applyNext().applied();
      }
      assertEquals(297_765, applied);
    }
  }

  @Test
  @Exhaustive
  void answersSurviveReopeningAndExport(@TempDir Path folder) throws IOException {
    Path data = reference("bi-sf0.1");
    Path expected = reference("expected/bi-sf0.1/after-2012-12-31.csv");
    try (Kith db = Kith.builder().until(LocalDate.of(2012, 12, 15)).load(data)) {
      db.save(folder.resolve("db"));
    }
    try (Kith db = Kith.open(folder.resolve("db"));
        Replay replay = db.replay(data)) {
      while (replay.nextDay().orElseThrow().isBefore(LocalDate.of(2012, 12, 16))) {
        replay.readNext();
      }
      replay.applyUntil(LocalDate.MAX);
    }
    try (Kith db = Kith.open(folder.resolve("db"))) {
      assertPasses(db, expected);
      db.export(folder.resolve("csv"));
    }
    try (Kith db = Kith.load(folder.resolve("csv"))) {
      assertPasses(db, expected);
    }
  }

  @ParameterizedTest
  @EnumSource(Resaving.class)
  void answersSurviveResaving(Resaving form, @TempDir Path folder) throws IOException {
    form.copy(
        reference("bi-sf0.003/composite-merged-fk/graphs/csv/bi/composite-merged-fk"), folder);
    try (Kith db = Kith.load(folder);
        Replay replay = db.replay(folder)) {
      assertPasses(db, reference("expected/bi-sf0.003/initial.csv"));
      replay.applyUntil(LocalDate.MAX);
      assertPasses(db, reference("expected/bi-sf0.003/after-2012-12-31.csv"));
    }
  }

  private static void assertPasses(Kith db, Path expected) throws IOException {
    ValidationReport report = Validator.validate(db, expected);
    assertEquals(List.of(), report.differences().stream().limit(3).toList());
    assertEquals(Files.readAllLines(expected).size(), report.passed());
  }

  private static List<Long> counts(Kith db) {
    Map<String, Long> rows =
        db.statistics().stream()
            .collect(Collectors.toMap(TableStatistics::table, TableStatistics::rows));
    return Stream.of("Person", "Forum", "Post", "Comment", "Friendship", "Membership", "Like")
        .map(rows::get)
        .toList();
  }
}

package io.kithdb.snb.workload.texts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.cypher.Cypher;
import io.kithdb.snb.workload.answers.AnswerChecker;
import io.kithdb.snb.workload.answers.FileReplay;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.Mismatch;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * LDBC's texts, from the folder that LDBC_CYPHER names, and the project's own, on the data in
 * SNB_DATA.
 */
@Exhaustive
class LdbcAnswersTest {
  /** LDBC's texts of BI 10, 15, 19 and 20 call Neo4j's plugins. */
  private static final QuerySelection WITHOUT_PROCEDURES =
      new QuerySelection(List.of("1 2 3 4 5 6 7 8 9 11 12 13 14 16 17 18 is ic".split(" ")));

  static Path folder(String variable) {
    String folder = System.getenv(variable);
    assumeTrue(folder != null && !folder.isEmpty(), variable + " is not set");
    return Path.of(folder);
  }

  static LdbcTexts texts() {
    return LdbcTexts.in(folder("LDBC_CYPHER"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bi-sf0.003/composite-merged-fk", "bi-sf0.1", "bi-sf1"})
  void biAnswersHoldBeforeAndAfterTheBatches(String dataSet) throws IOException {
    assertBiPasses(texts(), WITHOUT_PROCEDURES, dataSet);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bi-sf0.003/composite-merged-fk", "bi-sf0.1", "bi-sf1"})
  void theProjectsOwnTextsAnswerTheOtherFour(String dataSet) throws IOException {
    assertBiPasses(
        LdbcTexts.in(Path.of("src/test/resources/cypher-reads")),
        new QuerySelection(List.of("10", "15", "19", "20")),
        dataSet);
  }

  private static void assertBiPasses(LdbcTexts texts, QuerySelection queries, String dataSet)
      throws IOException {
    Path data = folder("SNB_DATA").resolve(dataSet);
    Path expected = folder("SNB_DATA").resolve("expected/" + dataSet.replaceFirst("/.*", ""));
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      assertPasses(db, texts, queries, expected.resolve("initial.csv"));
      for (Path file : Sample.files(expected)) {
        String name = file.getFileName().toString();
        if (name.startsWith("after-")) {
          replay.applyUntil(LocalDate.parse(name.substring(6, 16)));
          assertPasses(db, texts, queries, file);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"interactive-sf0.003/csv_merge_foreign", "interactive-sf0.1/csv_basic"})
  void interactiveAnswersHoldBetweenTheInserts(String dataSet) {
    LdbcTexts texts = texts();
    Path expected = Path.of("expected", dataSet.replaceFirst("/.*", "/validation_params.csv"));
    try (Kith db = Kith.load(folder("SNB_DATA").resolve(dataSet))) {
      assertPasses(db, texts, WITHOUT_PROCEDURES, folder("SNB_DATA").resolve(expected));
    }
  }

  /** Neo4j 5.26 gives these counts for the same graph. */
  @Test
  void lsqbCountsAreNeo4js() {
    LdbcTexts texts = texts();
    Path data = folder("SNB_DATA").resolve("bi-sf0.1");
    List<Long> counts = new ArrayList<>();
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      replay.applyNext();
      for (int number = 1; number <= 9; number++) {
        counts.addAll(
            db.query(Cypher.of(TextFile.read(texts.fileOf("q" + number))).as(Long.class)));
      }
    }
    assertEquals(
        List.of(
            6_009_189L,
            69_620L,
            19_056L,
            544_252L,
            785_141L,
            38_035_313L,
            1_177_628L,
            392_583L,
            35_183_201L),
        counts);
  }

  private static void assertPasses(
      Kith db, LdbcTexts texts, QuerySelection queries, Path expected) {
    List<Mismatch> mismatches = new ArrayList<>();
    AnswerChecker checker = new AnswerChecker(queries, mismatches::add);
    new FileReplay(new LocalEngine(db), texts::standInFor, queries, note -> {})
        .perform(expected, checker);
    mismatches.removeIf(LdbcAnswersTest::isTheTextsOwnDifference);
    assertEquals(List.of(), mismatches.stream().limit(3).toList(), expected.toString());
    assertTrue(checker.passed() > 10 * checker.failed(), checker.passed() + " lines passed");
  }

  /** Where LDBC's text, in Neo4j too, departs from the definition that the answers follow. */
  private static boolean isTheTextsOwnDifference(Mismatch mismatch) {
    String sameTwice = "\\{\"\\w+\": ?([^,]+), ?\"\\w+\": ?\\1}";
    return mismatch.query().matches("ic-13|bi-14") && mismatch.parameters().matches(sameTwice);
  }
}

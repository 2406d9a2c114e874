package io.kithdb.snb.workload.texts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.snb.workload.answers.AnswerChecker;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.FileReplay;
import io.kithdb.snb.workload.answers.Mismatch;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddJob;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddStudy;
import io.kithdb.update.Update;
import io.kithdb.validate.ValidationReport;
import io.kithdb.validate.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LDBC's texts that write, from the folder that LDBC_CYPHER names, on the data in SNB_DATA. */
@Exhaustive
class LdbcWritesTest {
  /** In the order in which LDBC's driver deletes. */
  private static final List<String> DELETED =
      List.of(
          "Comment",
          "Post",
          "Forum",
          "Person",
          "Forum_hasMember_Person",
          "Person_knows_Person",
          "Person_likes_Comment",
          "Person_likes_Post");

  @ParameterizedTest
  @ValueSource(strings = {"interactive-sf0.003/csv_merge_foreign", "interactive-sf0.1/csv_basic"})
  void theInsertsGiveEveryAnswer(String dataSet) {
    Set<Class<?>> kinds = new HashSet<>();
    try (Kith db = Kith.load(LdbcAnswersTest.folder("SNB_DATA").resolve(dataSet))) {
      assertPasses(
          dataSet,
          new LdbcInserts(db, LdbcAnswersTest.texts(), update -> kinds.add(update.getClass())));
      assertEquals(8, kinds.size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"interactive-sf0.003/csv_merge_foreign", "interactive-sf0.1/csv_basic"})
  void withEachPersonMendedTheyLeaveTheGraphOfTheUpdates(String dataSet) {
    Path data = LdbcAnswersTest.folder("SNB_DATA").resolve(dataSet);
    try (Kith db = Kith.load(data);
        Kith expected = Kith.load(data)) {
      Consumer<Update> mend =
          update -> {
            expected.apply(update);
            if (update instanceof AddPerson person) {
              mend(db, person);
            }
          };
      assertPasses(dataSet, new LdbcInserts(db, LdbcAnswersTest.texts(), mend));
      Dump.assertSame(Dump.of(expected), Dump.of(db));
    }
  }

  /**
   * The text of a person's insert uses two names that no read does. It also has no row left after
   * an empty list, so a person without interests gets no studies, and one without studies no jobs.
   */
  private static void mend(Kith db, AddPerson person) {
    Map<String, Object> id = Map.of("id", person.id());
    db.execute(
        "MATCH (p:Person {id: $id}) SET p.speaks = p.languages REMOVE p.languages WITH p MATCH (p)-[r:WORKS_AT]->(c) CREATE (p)-[:WORK_AT {workFrom: r.workFrom}]->(c) DELETE r",
        id);
    if (person.tagIds().isEmpty()) {
      person
          .studyAt()
          .forEach(
              study -> db.apply(new AddStudy(person.id(), study.organisationId(), study.year())));
    }
    if (person.tagIds().isEmpty() || person.studyAt().isEmpty()) {
      person
          .workAt()
          .forEach(job -> db.apply(new AddJob(person.id(), job.organisationId(), job.year())));
    }
  }

  private static void assertPasses(String dataSet, Engine engine) {
    List<Mismatch> mismatches = new ArrayList<>();
    AnswerChecker checker = new AnswerChecker(QuerySelection.ALL, mismatches::add);
    new FileReplay(engine, Reads.BUILT_IN, QuerySelection.ALL, note -> {})
        .perform(expected(dataSet, "validation_params.csv"), checker);
    assertEquals(List.of(), mismatches.stream().limit(3).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bi-sf0.003/composite-merged-fk/graphs/csv/bi/composite-merged-fk", "bi-sf0.1"})
  void theDeletesGiveTheAnswersAndTheGraphAfterTheBatches(String dataSet, @TempDir Path folder)
      throws IOException {
    LdbcTexts texts = LdbcAnswersTest.texts();
    Path data = LdbcAnswersTest.folder("SNB_DATA").resolve(dataSet);
    Sample.copy(data.resolve("inserts"), folder.resolve("inserts"));
    try (Kith db = Kith.builder().loadCsvFolder(data).load(data);
        Replay inserts = db.replay(folder);
        Kith expected = Kith.builder().until(LocalDate.MAX).load(data)) {
      for (LocalDate day = inserts.nextDay().orElseThrow();
          day.getYear() == 2012;
          day = day.plusDays(1)) {
        inserts.applyUntil(day);
        for (String deleted : DELETED) {
          Path batch = data.resolve("deletes/dynamic").resolve(deleted).resolve("batch_id=" + day);
          for (Path file : Files.exists(batch) ? Sample.files(batch) : List.<Path>of()) {
            if (file.toString().endsWith(".csv")) {
              db.execute(
                  TextFile.read(texts.fileOf("del-" + deleted)),
                  Map.of(
                      "batch",
                      batch.getFileName().toString(),
                      "csv_file",
                      file.getFileName().toString()));
            }
          }
        }
      }
      ValidationReport report = Validator.validate(db, expected(dataSet, "after-2012-12-31.csv"));

      assertEquals(List.of(), report.differences().stream().limit(3).toList());
      Dump.assertSame(Dump.of(expected), Dump.of(db));
    }
  }

  private static Path expected(String dataSet, String file) {
    return LdbcAnswersTest.folder("SNB_DATA")
        .resolve("expected")
        .resolve(dataSet.replaceFirst("/.*", ""))
        .resolve(file);
  }
}

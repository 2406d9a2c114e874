package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands from parameters to a scored run, as a user types them. */
class WorkflowTest {
  private final Path data = Sample.folder();
  private final Path parameters = data.resolve("parameters");

  @TempDir Path folder;

  /** Runs a command in which DATA and PARAMETERS are the sample's, and @name is a new file. */
  private Invocation run(String command) {
    return kith(
        Stream.of(command.split(" "))
            .map(
                word ->
                    switch (word) {
                      case "DATA" -> data;
                      case "PARAMETERS" -> parameters;
                      default -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word;
                    })
            .toArray());
  }

  private Invocation succeed(String command) {
    Invocation run = run(command);
    assertEquals(0, run.code(), run.err() + run.out());
    return run;
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private void write(String file, String... lines) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.write(folder.resolve(file), List.of(lines));
  }

  private void saveSmallDatabase() {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 1, 2);
      net.chain(1, 2);
      net.db().save(folder.resolve("db"));
    }
  }

  @Test
  void aRunOfSeveralDaysIsScoredAndValidatedDayByDay() throws IOException {
    assertContains(
        succeed("run DATA --parameters PARAMETERS --output @out --only 1,bi-12 --until 2012-12-01")
            .out(),
        "not audited",
        "power@SF",
        "throughput@SF",
        "3 of its 29",
        "2 batches",
        "--throughput_min_time");
    assertTrue(String.join(" ", lines("out/load.csv")).matches("time \\d+\\.\\d+"));
    assertTrue(String.join(" ", lines("out/benchmark.csv")).matches("time \\d+\\.\\d+"));
    assertContains(lines("out/timings.csv").get(1), "KithDB|0.001|");

    assertEquals("180 passed, 0 failed\n", succeed("validate DATA @out/results.csv").out());
    Invocation some = succeed("validate DATA @out/results.csv --until 2012-11-30 --only bi-12");
    assertEquals("60 passed, 0 failed\n", some.out());
    assertContains(
        some.err(), "60 lines of other queries", "60 lines of the days after 2012-11-30");
    assertEquals(1, run("validate DATA @out/results.csv --no-daily").code());

    List<String> altered = new ArrayList<>(lines("out/results.csv"));
    altered.set(160, altered.get(160).replaceFirst("\"personCount\": ", "$01"));
    Files.write(folder.resolve("altered.csv"), altered);
    assertContains(run("validate DATA @altered.csv").out(), "line 161", "179 passed, 1 failed");
    assertEquals(
        lines("out/results.csv"),
        succeed("answers DATA --operations @altered.csv").out().lines().toList());
  }

  @Test
  void parametersKeepTheirFilesOrderAndSpellingAndAnEmptyFileIsLeftOut() throws IOException {
    saveSmallDatabase();
    write("p/bi-3.csv", "country:STRING|tagClass:STRING", "Perú|Writer");
    write("p/bi-5.csv", "tag:STRING");
    write("p/bi-6.csv");
    Invocation run = succeed("run @db --parameters @p --output @out --only 3,5,6");
    assertContains(run.err(), "bi-5.csv has no rows", "bi-6.csv has no rows");
    assertEquals(
        List.of("3|3|{\"country\": \"Per\\u00fa\", \"tagClass\": \"Writer\"}|[]"),
        lines("out/results.csv").stream().distinct().toList());
    assertContains(run("run @db --parameters @p --output @none --only 5").err(), "found no rows");
  }

  @Test
  void aParameterFilesTitleIsNamedAndItsDatesAreReadByTheirColumn() throws IOException {
    saveSmallDatabase();
    write("p/bi-4.csv", "My dates", "date:DATE", "11.03.2012", "25.12.2011");
    Invocation run = succeed("answers @db --parameters @p");
    assertContains(run.err(), "line 1: passed over the title", "has no files for bi-1, bi-2a");
    assertContains(run.out(), "{\"date\": \"2012-03-11\"}", "{\"date\": \"25.12.2011\"}");
    write("p/bi-4.csv", "date:DATE", "2012-01-01", "11.03.2012");
    assertContains(run("answers @db --parameters @p").err(), "line 3", "ambiguous");
  }

  @Test
  void theDialectAlsoDecidesHowStreamsAndParametersAreRead() throws IOException {
    saveSmallDatabase();
    // Two backslashes inside quotes are two characters in RFC 4180, and one for Spark.
    String twoReadings = "\"a|\\\\b\"";
    write("p/bi-3.csv", "tagClass:STRING|country:STRING", twoReadings + "|Peru");
    String answers = "answers @db --parameters @p --dialect ";
    assertContains(succeed(answers + "rfc4180").out(), "c\\\\\\\\b");
    assertContains(succeed(answers + "spark").out(), "c\\\\b");
    write("s/updateStream_0_0_forum.csv", "1356998400000,0,4,500,\"a,\\\\b\",1356998400000,1,");
    String size =
        "cypher @db MATCH(f:Forum{id:500})RETURN(size(f.title)) --format csv --updates @s";
    assertTrue(succeed(size + " --dialect rfc4180").out().strip().endsWith("5"));
    assertTrue(succeed(size + " --dialect spark").out().strip().endsWith("4"));
  }

  @Test
  void aBirthdayMayHaveATimeOfDay() throws IOException {
    saveSmallDatabase();
    String common =
        "'gender':'','creationDate':0,'locationIp':'','browserUsed':'','cityId':11,'birthday':";
    write(
        "v.csv",
        ("{'personId':3,'personFirstName':'A','personLastName':'B','languages':[],'emails':[],'tagIds':[],'studyAt':[],'workAt':[],"
                + common
                + "'1984-03-11T00:30:00.000+02:00'}|'-1'\n{'personIdSQ1':3}|{'firstName':'A','lastName':'B',"
                + common
                + "'1984-03-11 17:00'}")
            .replace('\'', '"'));
    assertEquals("2 passed, 0 failed\n", succeed("validate @db @v.csv").out());
  }

  @Test
  void streamsSetThePaceAndARefusedUpdateIsNamedByItsLine() throws IOException {
    saveSmallDatabase();
    write("p/interactive_13_param.txt", "person1Id|person2Id", "1|2");
    String run = "run @db --parameters @p --only ic-13 --output ";
    assertContains(run(run + "@none").err(), "found no update streams");
    long start = 1_356_998_400_000L;
    String[] forums = new String[40];
    Arrays.setAll(
        forums, i -> start + i * 3_600_000L + "|0|4|" + (500 + i % 39) + "|Group|" + start + "|1|");
    write("s/updateStream_0_0_forum.csv", forums);
    succeed(run + "@day --updates @s --until 2013-01-01 --warmup 2");
    assertEquals(
        List.of("operation|count", "ic-13|1", "ins-4|22"),
        lines("day/operations.csv").stream()
            .map(line -> line.replaceFirst("(.*?\\|.*?)\\|.*", "$1"))
            .toList());
    assertContains(
        run(run + "@all --updates @s --clients 1").err(), "updateStream_0_0_forum.csv, line 40");
  }

  @Test
  void aMissingCypherTextFailsItsReadsAndNoBuiltInQueryStandsIn() throws IOException {
    saveSmallDatabase();
    write("p/bi-5.csv", "tag:STRING", "Austen");
    write("texts/notes.txt");
    Invocation run = run("run @db --parameters @p --output @out --only 5 --cypher @texts");
    assertEquals(1, run.code());
    assertContains(run.out(), "30 reads failed");
    assertContains(run.err(), "bi-5.cypher");
    write("expected.csv", "5|5|{\"tag\": \"Austen\"}|[]");
    succeed("validate @db @expected.csv");
    assertContains(run("validate @db @expected.csv --cypher @texts").out(), "0 passed, 1 failed");
  }

  @Test
  void aReadThatTimesOutIsRecordedAndFailsValidation() throws IOException {
    saveSmallDatabase();
    write("p/bi-5.csv", "tag:STRING", "Austen");
    assertContains(
        succeed("run @db --parameters @p --output @out --only 5 --timeout 0").out(),
        "30 reads timed out");
    assertEquals(32, lines("out/timings.csv").size());
    assertContains(run("validate @db @out/results.csv").out(), "0 passed, 30 failed");
  }

  @Test
  void noLineOfAValidationFileIsPassedOverInSilence() throws IOException {
    saveSmallDatabase();
    write(
        "expected.csv",
        "My answers",
        "[\"com.ldbc.driver.LdbcQuery13\",1,2]|[99]",
        "12345",
        "More answers",
        "{\"person1IdQ13StartNode\":1,\"person2IdQ13EndNode\":2}",
        "{\"person1IdQ13StartNode\":1,\"person2IdQ13EndNode\":2}|{\"shortestPathLength\":1}");
    Invocation run = run("validate @db @expected.csv");
    assertContains(run.err(), "line 1: passed over the title \"My answers\"");
    assertContains(
        run.out(), "line 2", "0.3.6", "line 3", "line 4", "line 5", "1 passed, 4 failed");
    assertContains(run("answers @db --operations @expected.csv --output @new.csv").err(), "line 2");
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void drawnParametersHaveAnswersWithRows() throws IOException {
    succeed("parameters DATA @p --rows 2");
    List<String> bi = succeed("answers DATA --parameters @p").out().lines().toList();
    assertTrue(bi.size() >= 2 * 26, () -> bi.size() + " lines");
    List<String> complex =
        succeed("answers DATA --parameters @p --only ic --max-updates 0").out().lines().toList();
    assertEquals(2 * 14, complex.size());
    Stream.concat(bi.stream(), complex.stream())
        .forEach(
            line ->
                assertFalse(line.matches(".*(\\|\\[]|-1(\\.0)?}]?|\\[\\{\"count\": 0}])"), line));
  }

  @Test
  void aGraphWithoutMessagesGetsEmptyFilesWhereNothingAnswers() throws IOException {
    saveSmallDatabase();
    assertContains(
        succeed("parameters @db @p --workload interactive --rows 1").err(),
        "interactive_2_param.txt gets 0 of 1 rows");
    assertEquals(2, lines("p/interactive_13_param.txt").size());
  }

  @Test
  void interactiveAnswersValidateWithTheirInserts() throws IOException {
    succeed(
        "answers DATA --parameters PARAMETERS --workload interactive --max-updates 200 --output @v.csv");
    assertEquals(
        lines("v.csv").size() + " passed, 0 failed\n", succeed("validate DATA @v.csv").out());
    assertEquals(
        200 / 19 + " passed, 0 failed\n", succeed("validate DATA @v.csv --only ic-13").out());
  }

  @Test
  void aDurableRunLeavesTheDatabaseOfAReplay() throws IOException {
    write("p/interactive_13_param.txt", "person1Id|person2Id", "1|1000004");
    String out =
        succeed(
                "run DATA --parameters @p --output @out --only ic-13,is --until 2012-12-02 --durable @db --clients 3 --time-compression 1e-7")
            .out();
    assertContains(
        out, "ic-13", "is-1", "ins-", "p99 ms", "durable, with 3 clients, not audited", "on time");
    assertContains(lines("out/summary.csv").get(1), "KithDB|0.001|3|true|");
    try (Kith durable = Kith.open(folder.resolve("db"));
        Kith plain = Kith.builder().until(LocalDate.of(2012, 12, 2)).load(data)) {
      Dump.assertSame(Dump.of(plain), Dump.of(durable));
    }
    assertContains(
        run("run DATA --parameters PARAMETERS --output @bi --workload bi --clients 2").err(),
        "--clients goes only with the Interactive run");
  }
}

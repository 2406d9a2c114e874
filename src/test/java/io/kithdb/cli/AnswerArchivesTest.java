package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Kith;
import io.kithdb.graph.DataException;
import io.kithdb.testing.Network;
import io.kithdb.testing.Packing;
import io.kithdb.validate.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of answers as they are published: compressed, in archives, and among other files. */
class AnswerArchivesTest {
  private static final String BI_LINE = "5|5|{\"tag\": \"Austen\"}|[]\n";
  private static final String PATH_LINE =
      "{\"person1IdQ13StartNode\":1,\"person2IdQ13EndNode\":2}|{\"shortestPathLength\":1}\n";

  @TempDir Path folder;
  private Path db;

  /** Fifty persons are about SF0.003. */
  @BeforeEach
  void saveADatabase() {
    db = folder.resolve("db");
    try (Network net = new Network()) {
      net.persons(Network.DELHI, LongStream.rangeClosed(1, 50).toArray());
      net.chain(1, 2);
      net.db().save(db);
    }
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, Packing.compress(name, text.getBytes(UTF_8)));
  }

  private Path pack(String from, String archive) throws IOException {
    return Packing.pack(folder.resolve(from), folder.resolve(archive));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tar.zst", "out.tar.gz", "out.tar", "out.zip"})
  void theResultsAreFoundAmongARunsOtherFiles(String name) throws IOException {
    write("output/output-sf10/results.csv", BI_LINE + BI_LINE);
    write("output/output-sf10/._results.csv", BI_LINE);
    write("output/output-sf10/load.csv", "time\n1.5\n");
    write("output/output-sf10/notes.json", "{\"tool\": \"x\"}\n");
    write("output/output-sf10/timings.csv", "X|10|2012-11-29|power|5|{\"tag\": \"Austen\"}|0.1\n");
    Path archive = pack("output", name);
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Invocation run = kith("validate", db, archive, "--scratch", scratch, "--sf=1");
    assertEquals("2 passed, 0 failed\n", run.out());
    assertContains(
        run.err(),
        "Taking the answers in " + archive.resolve("output/output-sf10/results.csv"),
        "named for SF10, and the data for SF1");
    assertEquals(0, scratch.toFile().list().length);
    assertEquals(BI_LINE + BI_LINE, output("answers", db, "--operations", archive));
    assertEquals("2 passed, 0 failed\n", output("validate", db, folder.resolve("output")));
  }

  @Test
  void theScaleFactorOrAPathChoosesAmongSeveralFiles() throws IOException {
    write("v/validation_params-sf0.003.csv", PATH_LINE);
    write("v/validation_params-sf1.csv", PATH_LINE.repeat(2));
    write("v/validation_params-sf10.csv.gz", PATH_LINE.repeat(3));
    Path archive = pack("v", "validation_params-v1.0.0-sf0.003-to-sf10.tar.zst");
    Path entry = archive.resolve("v/validation_params-sf1.csv");
    assertEquals("1 passed, 0 failed\n", output("validate", db, archive));
    assertEquals("2 passed, 0 failed\n", output("validate", db, entry));
    assertEquals("3 passed, 0 failed\n", output("validate", db, archive, "--sf=10"));
    assertContains(
        kith("validate", db, archive, "--sf=3").err(),
        archive + ": found 3 files of answers, 0 of them for SF3",
        "v/validation_params-sf1.csv",
        "choose one with --sf");
    assertContains(
        kith("validate", db, archive.resolve("v/none.csv")).err(), "none.csv: there is no such");
    try (Kith open = Kith.open(db)) {
      assertEquals(1, Validator.validate(open, archive).passed());
      assertEquals(2, Validator.validate(open, entry).passed());
    }
    Path named = Files.move(db, folder.resolve("social_network-sf1-CsvBasic"));
    Packing.split(archive, 0, 2);
    assertEquals("2 passed, 0 failed\n", output("validate", named, archive));
  }

  @Test
  void aFaultInAnEntryIsNamedByItsArchive() throws IOException {
    write("a/results.csv", "Results\n" + BI_LINE + "5|5|{\n");
    Path archive = pack("a", "a.zip");
    Path entry = archive.resolve("a/results.csv");
    assertContains(
        kith("answers", db, "--operations", archive).err(),
        entry + ", line 1: passed over",
        entry + ", line 3: the JSON");
    write("b/one.txt", "Nothing\n");
    write("b/two.txt", "1|2\n");
    assertContains(
        kith("validate", db, pack("b", "b.tar")).err(),
        "b.tar: found no BI result file",
        "two.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv.gz", "results.csv.zst"})
  void aCompressedFileIsRead(String name) throws IOException {
    assertEquals("1 passed, 0 failed\n", output("validate", db, write(name, BI_LINE)));
  }

  @Test
  void binaryDataIsRefusedAndNeverPrinted() throws IOException {
    write("a/results.csv", BI_LINE);
    Path renamed = Files.move(pack("a", "a.tar.zst"), folder.resolve("download"));
    assertEquals("1 passed, 0 failed\n", output("validate", db, renamed));
    Path misnamed = Files.move(renamed, folder.resolve("a.csv.zst"));
    assertRefused("a.csv.zst: found an archive", "validate", db, misnamed);
    assertRefused("x.csv: found binary data", "validate", db, write("x.csv", "ab\ncd\0\0\0\n"));
    assertRefused("found a Parquet file", "validate", db, write("y.csv", "PAR1\25\0\25"));
    Path holed = write("z.csv", BI_LINE.repeat(40) + "\0".repeat(100) + "\n");
    assertRefused("z.csv, line 41: found binary data", "validate", db, holed);
    Path parameters = write("p/bi-5.csv", "tag\nab\0\0\n").getParent();
    assertRefused("bi-5.csv: found binary data", "answers", db, "--parameters", parameters);
    try (Kith open = Kith.open(db)) {
      assertFails(DataException.class, () -> Validator.validate(open, misnamed), "an archive");
    }
  }

  private static void assertRefused(String message, Object... arguments) {
    Invocation run = kith(arguments);
    assertEquals(1, run.code());
    assertContains(run.err(), message);
    assertFalse((run.out() + run.err()).contains("u0000"), run.out());
  }
}

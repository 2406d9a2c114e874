package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.cli.Invocation.output;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Network.DELHI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddTag;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String NAME = "=SUM(\"a\",b)\n" + (char) 27 + "[2J";

  @TempDir Path folder;
  private Path db;

  @BeforeEach
  void save() {
    db = folder.resolve("db");
    try (Network net = new Network()) {
      net.add(new AddTag(8701, "8701", "", 3));
      net.person(1, DELHI).named(NAME, "Żak");
      net.post(10, 1).about(8701L);
      net.db().save(db);
    }
  }

  @Test
  void textStaysTextInEveryFormat() throws IOException {
    String header = "personId,firstName,lastName\n";
    assertEquals(
        header + "1,\"'" + NAME.replace("\"", "\"\"") + "\",Żak\n",
        output("query", db, "is-5", "messageId=10", "--format", "csv"));
    assertEquals(
        header + "1,\"" + NAME.replace("\"", "\"\"") + "\",Żak\n",
        output("query", db, "is-5", "messageId=10", "--format=csv", "--no-formula-guard"));
    assertEquals(
        "shortestPathLength\n-1\n",
        output("query", db, "ic-13", "person1Id=1", "person2Id=2", "--format=csv"));
    assertEquals(
        NAME,
        new ObjectMapper()
            .readTree(output("query", db, "is-5", "messageId=10", "--format", "json"))
            .get(0)
            .get("firstName")
            .asText());
    assertContains(
        output("query", db, "is-5", "messageId=10"), "       1  =SUM(\"a\",b)\\n\\u001b[2J  Żak\n");
  }

  @Test
  void outputIsUtf8InTheCLocale() throws Exception {
    assertContains(
        ChildJvm.output(ChildJvm.command("64m", Main.class, "query", db, "is-5", "messageId=10")),
        "Żak");
  }

  @Test
  void aParametersTypeComesFromTheQuery() {
    assertContains(output("query", db, "bi-5", "tag=8701", "--format=csv"), "\n1,0,0,1,1\n");
    assertContains(
        output(
            "query", db, "bi-2", "date=20120101", "tagClass=Music", "--format=csv", "--threads", 1),
        "\n8701,1,0,1\n");
  }

  @Test
  void anUnknownNameGetsAHint() {
    Invocation run =
        kith("query", db, "bi-3", "tagClass=writers", "country=Delhi", "--format=json");
    assertEquals(0, run.code());
    assertEquals("[ ]\n", run.out());
    assertContains(
        run.err(),
        "no tag class named \"writers\"; did you mean Writer?",
        "no country named \"Delhi\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      query DB bi-21 ~ there is no query "bi-21"
      query DB bi-2 date=2012-06-01 ~ bi-2 needs the parameter tagClass
      query DB bi-5 tag=a tags=b ~ found "tags=b", expected NAME=VALUE
      query DB bi-5 tag=a tag=b ~ tag is given twice
      query DB bi-4 date=01/02/2012 ~ day and month are ambiguous
      query DB bi-4 date=2012 ~ a date such as 2012-06-01
      query DB is-1 personId=x ~ personId: found "x", expected an id
      query DB bi-17 tag=a delta=-1 ~ delta must not be negative
      query DB bi-5 tag=a --format xml ~ --format
      query DB bi-5 tag=a --timeout 0 ~ passed its timeout
      stats DB --threads 0 ~ threads must be from 1
      stats DB --until soon ~ found "soon"
      stats DB --until 2012-12-01 ~ has no batches
      stats DB/nothing ~ no such folder
      validate DB DB/nothing ~ no such file
      generate DB/new --scale 0 ~ scale must be above 0
      generate DB/new --realistc ~ did you mean --realistic?
      cyper DB ~ there is no command "cyper"; did you mean cypher?
      import DB DB ~ is not empty
      export DB DB ~ is not empty
      run DB --parameters DB --output DB/out ~ missing the parameter file bi-1.csv
      frobnicate ~ frobnicate
      """)
  void aMistakeGetsOneLineAndAFailingCode(String command, String message) {
    Invocation run =
        kith(
            Stream.of(command.split(" ")).map(word -> word.replace("DB", db.toString())).toArray());
    assertNotEquals(0, run.code());
    assertEquals("", run.out());
    List<String> lines = run.err().lines().filter(line -> !line.startsWith("hint")).toList();
    assertEquals(1, lines.size(), run.err());
    assertContains(lines.get(0), "kith: ", message);
  }

  @Test
  void theListingCommandsAndTheDemoWork() {
    assertContains(output("queries"), "bi-8-draft", "tag:STRING date:DATE");
    assertTrue(output("stats", db).matches("(?s).*\nPost +1 .*"));
    assertContains(output("completion"), "complete -F", "ic-14");
    assertContains(output("--version"), "KithDB");
    assertContains(output("demo"), "Nova ", " ms)");
  }

  @Test
  void aTerminalGetsABarThatIsWipedAtTheEnd() {
    StringWriter err = new StringWriter();
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), true);
    display.progress(1, 2);
    display.progress(2, 2);
    assertContains(err.toString(), "#...............] 50%\r  ", " \rLoaded");
  }

  @Test
  void aRunsResultsValidateAgainstItsImportAndExport() throws IOException {
    Path data = Sample.folder();
    Path parameters = data.resolve("parameters");
    assertContains(
        output(
            "run",
            data,
            "--parameters",
            parameters,
            "--output",
            folder.resolve("out"),
            "--until",
            "2012-11-30",
            "--sf",
            "0.004"),
        "writes",
        "20b");
    List<String> timings = Files.readAllLines(folder.resolve("out/timings.csv"));
    assertEquals(1 + 2 * (28 * 30 + 2), timings.size());
    assertContains(timings.get(1), "KithDB|0.004|2012-11-29|power|writes||0.");
    assertContains(timings.get(timings.size() - 1), "|2012-11-30|throughput|reads||");
    Path secondDay =
        Files.write(
            folder.resolve("second.csv"),
            Files.readAllLines(folder.resolve("out/results.csv")).subList(840, 1680));

    output("import", data, folder.resolve("imported"), "--until", "2012-11-30");
    output("export", folder.resolve("imported"), folder.resolve("exported"));
    assertEquals(
        "840 passed, 0 failed\n", output("validate", folder.resolve("imported"), secondDay));
    assertEquals(
        "840 passed, 0 failed\n", output("validate", folder.resolve("exported"), secondDay));
    assertEquals(1, kith("validate", data, secondDay).code());
    assertContains(
        kith("run", data, "--parameters", parameters, "--output", folder.resolve("out")).err(),
        "exists already");
  }

  @Test
  void validateShowsEachDifferenceAndCountsLines() throws IOException {
    Path expected =
        Files.writeString(
            folder.resolve("expected.csv"),
            """
        6|6|{"tag": "8701"}|[{"person1.id": 1, "authorityScore": 0}]
        6|6|{"tag": "8701"}|[{"person1.id": 1, "authorityScore": 7}]
        6|6|{"tag": "8701"
        """);
    Invocation run = kith("validate", db, expected);
    assertEquals(1, run.code());
    assertContains(
        run.out(),
        "line 2: bi-6 {\"tag\":\"8701\"}, row 1",
        "expected: {\"person1.id\":1,\"authorityScore\":7}",
        "actual:   {\"person1.id\":1,\"authorityScore\":0}",
        "line 3");
    assertTrue(run.out().endsWith("\n1 passed, 2 failed\n"));
    assertEquals(1, kith("validate", db, Files.writeString(expected, "\n")).code());
  }
}

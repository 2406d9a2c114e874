package io.kithdb.server.explorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.generate.NetworkGenerator;
import io.kithdb.snb.workload.catalog.Catalog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The explorer's server. Its page is tested in a browser, by the project {@code clients}. */
class ExplorerTest {
  private static final String ENDLESS =
      "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b WITH a, b WHERE a * b % 7 = 9 RETURN count(*)";

  private Kith db = Kith.builder().threads(1).withoutSchema().empty();
  private ExplorerServer explorer;

  private PageClient start(boolean writes) throws IOException {
    explorer =
        new ExplorerServer(
            new ExploredGraph(
                "test", db, writes, Conventions.BI, Duration.ofMinutes(5), Cypher::prepare),
            0);
    return new PageClient(explorer.address());
  }

  @AfterEach
  void stop() {
    explorer.close();
    db.close();
  }

  private long nodes() {
    return db.query(Cypher.prepare("MATCH (n) RETURN count(n)").as(Long.class)).get(0);
  }

  @Test
  void aCallNeedsTheTokenItsOwnHostAndItsOwnOrigin() throws IOException {
    PageClient page = start(true);
    int port = explorer.address().getPort();
    String create = "{\"id\": \"1\", \"text\": \"CREATE ()\"}";
    String token = page.headers().get("Authorization");
    for (List<String> change :
        List.of(
            List.of("Authorization", "", "401"),
            List.of("Authorization", token + "0", "401"),
            List.of("Authorization", "Bearer", "401"),
            List.of("Host", "", "403"),
            List.of("Host", "other.invalid:" + port, "403"),
            List.of("Host", "127.0.0.1", "403"),
            List.of("Origin", "null", "403"),
            List.of("Origin", "http://other.invalid", "403"),
            List.of("Origin", "http://127.0.0.1:" + port + "0", "403"))) {
      Map<String, String> headers = page.headers();
      headers.put(change.get(0), change.get(1));
      headers.values().remove("");
      if (change.get(0).equals("Host")) {
        headers.remove("Origin");
        assertEquals(403, page.send("GET", "/", headers, "").status());
      }
      assertEquals(
          Integer.parseInt(change.get(2)),
          page.send("POST", "/api/run", headers, create).status(),
          change.toString());
    }
    assertEquals(405, page.send("GET", "/api/run", page.headers(), create).status());
    assertEquals(0, nodes());
    assertEquals(
        200,
        page.send(
                "POST",
                "/api/run",
                Map.of("Host", "localhost:" + port, "Authorization", token),
                create)
            .status());
    assertEquals(1, nodes());
  }

  @Test
  void servesWhatThePageLoadsAndNothingElse() throws IOException {
    PageClient page = start(false);
    Map<String, String> host = Map.of("Host", explorer.address().getAuthority());
    PageClient.Reply index = page.send("GET", "/", host, "");
    assertTrue(index.headers().contains("default-src 'none'; script-src 'self';"), index.headers());
    List<String> files =
        Pattern.compile("(?:src|href)=\"(\\w[^\"]+)")
            .matcher(index.body())
            .results()
            .map(link -> "/" + link.group(1))
            .toList();
    assertTrue(files.contains("/js/main.js"));
    files.forEach(file -> assertEquals(200, page.send("GET", file, host, "").status(), file));
    for (String path :
        List.of(
            "/js/../index.html",
            "/js/%2e%2e/index.html",
            "/../ExplorerServer.class",
            "/lib/other/a.js",
            "/lib/codemirror/package.json",
            "/js/",
            "/none.js")) {
      assertEquals(404, page.send("GET", path, host, "").status(), path);
    }
  }

  @Test
  void refusesMalformedCalls() throws IOException {
    PageClient page = start(false);
    for (String body :
        List.of(
            "",
            "[]",
            "{",
            "{\"id\": \"1\"}",
            "{\"id\": \"1\", \"text\": \"RETURN $a\", \"parameters\": {\"a\": 1}}")) {
      assertEquals(400, page.send("POST", "/api/run", page.headers(), body).status(), body);
    }
    assertEquals(
        413,
        page.send("POST", "/api/run", page.headers(), " ".repeat(PageExchange.MAX_BODY_BYTES + 1))
            .status());
    assertEquals(400, page.call("complete", Map.of("text", "", "start", 1)).status());
    assertTrue(
        page.call("run", Map.of("builtIn", "is-1")).message().contains("needs SNB's schema"));
  }

  @Test
  void writesOnlyIfAllowed() throws IOException {
    PageClient page = start(false);
    for (String text :
        List.of(
            "CREATE ()",
            "PROFILE CREATE ()",
            "CALL { CREATE () } RETURN 1",
            "CREATE INDEX FOR (n:A) ON (n.a)")) {
      assertTrue(page.call("run", Map.of("text", text)).message().contains("--write"), text);
    }
    assertFalse(page.run("EXPLAIN CREATE ()").get("plan").isEmpty());
    assertEquals(0, nodes());
  }

  @Test
  void aWriteRunsOnceAndWholeHoweverManyRowsItHas() throws IOException {
    PageClient page = start(true);
    String text = "UNWIND range(1, 1001) AS i CREATE (n) RETURN n";
    JsonNode result = page.run(text);
    assertEquals("1001 nodes created", result.get("changes").asText());
    assertTrue(result.get("capped").asBoolean());
    assertEquals(1 + ShownResult.MAX_ROWS, result.at("/files/csv").asText().lines().count());
    assertEquals(ShownGraph.MAX_NODES, result.at("/graph/nodes").size());
    assertTrue(result.at("/graph/capped").asBoolean());
    assertEquals(400, page.call("download", Map.of("text", text, "format", "csv")).status());
    assertEquals(1001, nodes());
  }

  @Test
  void aReadEndsAtTheCapAndKeepsItsHints() throws IOException {
    PageClient page = start(false);
    assertFalse(page.run("UNWIND range(1, 1000) AS i RETURN i").get("capped").asBoolean());
    JsonNode result =
        page.run(
            "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b\nOPTIONAL MATCH (n:Nothing) RETURN a, b, n");
    assertTrue(result.get("capped").asBoolean());
    assertEquals(ShownResult.MAX_ROWS, result.get("rows").size());
    assertEquals(2, result.at("/hints/0/line").asInt());
    assertTrue(page.run("RETURN range(1, 1000)").at("/rows/0/0/cut").asBoolean());
  }

  @Test
  void valuesAndParametersAreExact() throws IOException {
    JsonNode row =
        start(false)
            .answer(
                "run",
                Map.of(
                    "text",
                    "RETURN $n, $text, '', null",
                    "parameters",
                    Map.of("n", "9223372036854775807", "text", "1 + 1")))
            .at("/rows/0");
    assertEquals(List.of("number", "string", "string", "null"), row.findValuesAsText("kind"));
    assertEquals(
        List.of("9223372036854775807", "1 + 1", "", "null"),
        row.findValues("text").stream().map(JsonNode::textValue).toList());
  }

  @Test
  void anErrorHasItsPlace() throws IOException {
    PageClient page = start(false);
    JsonNode error =
        page.call("run", Map.of("text", "WITH 1 AS a\nRETURN '\uD83D\uDE00', other")).json();
    assertEquals(
        "{\"message\":\"unknown variable 'other'\",\"line\":2,\"column\":13}", error.toString());
    assertEquals(
        "the parameter $a has no value", page.call("run", Map.of("text", "RETURN $a")).message());
  }

  @Test
  void aStopEndsItsCallWhetherItComesBeforeOrDuringIt() throws Exception {
    PageClient page = start(true);
    page.answer("stop", Map.of("id", "early"));
    assertTrue(
        page.call("run", Map.of("id", "early", "text", ENDLESS)).json().get("stopped").asBoolean());
    CompletableFuture<PageClient.Reply> running =
        CompletableFuture.supplyAsync(
            () ->
                page.call(
                    "run", Map.of("id", "late", "text", "CREATE () WITH 1 AS one " + ENDLESS)));
    while (!running.isDone()
        && Thread.getAllStackTraces().values().stream()
            .flatMap(Stream::of)
            .noneMatch(
                frame ->
                    frame.getClassName().equals(CypherQuestion.class.getName())
                        && frame.getMethodName().equals("run"))) {
      Thread.sleep(5);
    }
    page.answer("stop", Map.of("id", "late"));
    assertTrue(running.get().json().get("stopped").asBoolean());
    assertEquals("1 node created", page.run("CREATE ()").get("changes").asText());
    assertEquals(1, nodes());
  }

  @Test
  void aDownloadHasAllRowsAsTextOrIsBrokenOff() throws IOException {
    PageClient page = start(false);
    Function<String, PageClient.Reply> csv =
        text -> page.call("download", Map.of("text", text, "format", "csv"));
    assertEquals(
        "a,b,c\n'=1+1,-1,\"é, \"\"x\"\"\"\n",
        csv.apply("RETURN '=1+1' AS a, -1 AS b, 'é, \"x\"' AS c").body());
    assertEquals(1501, csv.apply("UNWIND range(1, 1500) AS i RETURN i").body().lines().count());
    assertEquals(400, csv.apply("RETURN 1 / 0").status());
    assertNull(
        csv.apply("UNWIND range(1, 100) AS a UNWIND range(1, 200) AS b RETURN 1 / (a - 100)")
            .body());
    assertEquals(
        "[{\"a\":[1]}]",
        page.answer("download", Map.of("text", "RETURN [1] AS a", "format", "json")).toString());
  }

  @Test
  void theExamplesFitAnEmptyGraphAndOneWithAwkwardNames() throws IOException {
    PageClient page = start(true);
    assertEquals(3, runExamples(page).size());
    db.execute("MATCH (n) DETACH DELETE n");
    db.execute(
"""
UNWIND range(1, 9) AS i
CREATE (:`a ``b%s` {`the name`: "O'\\\\" + i, kind: toString(i % 2)})-[:`to %d`]->(:`a ``b%s` {`the name`: 'same'})-[:R]->()""");
    assertTrue(runExamples(page).contains("How do a `b%s nodes divide by kind?"));
    JsonNode outline = page.answer("schema", Map.of()).get("outline");
    assertEquals(
        List.of(27, 18, 9),
        Stream.of("/nodes", "/labels/0/count", "/types/0/connects/0/count")
            .map(path -> outline.at(path).asInt())
            .toList());
    assertTrue(
        page.answer("complete", Map.of("text", "MATCH (n:", "start", 9))
            .toString()
            .contains("`a ``b%s`"));
  }

  @Test
  void aSocialNetworkHasExamplesAndFormsOfItsOwn(@TempDir Path folder) throws IOException {
    NetworkGenerator.generate(folder, 0.003, 1);
    db.close();
    db = Kith.builder().threads(1).load(folder);
    PageClient page = start(false);
    assertTrue(runExamples(page).contains("Where do people live?"));
    assertEquals(Catalog.ALL.size(), page.answer("overview", Map.of()).get("builtIns").size());
    // The tests of parameter files draw values for the other families.
    for (int number = 1; number <= 7; number++) {
      String name = "is-" + number;
      JsonNode values = page.answer("suggest", Map.of("builtIn", name, "seed", 1));
      assertFalse(
          page.answer("run", Map.of("builtIn", name, "parameters", values)).get("rows").isEmpty(),
          name);
    }
  }

  /** Checks that each example has rows and no hint, and returns their titles. */
  private static List<String> runExamples(PageClient page) {
    JsonNode examples = page.answer("schema", Map.of()).get("examples");
    for (JsonNode example : examples) {
      JsonNode result =
          page.answer(
              "run", Map.of("text", example.get("text"), "parameters", example.get("parameters")));
      assertFalse(result.get("rows").isEmpty(), example.toString());
      assertEquals("[]", result.get("hints").toString(), example.toString());
    }
    return examples.findValuesAsText("title");
  }
}

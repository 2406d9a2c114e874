package io.kithdb.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page of {@code kith explore}, served from the command line's jar, in headless Chromium. */
class ExplorerPageTest {
  private static final String TAG = "<img src=x onerror=alert(1)>";

  @TempDir static Path folder;
  private static Process server;
  private static Browser browser;

  @BeforeAll
  static void start() throws Exception {
    String database = folder.resolve("db").toString();
    assertEquals(0, kith("create", database).waitFor());
    server = kith("explore", database, "--write", "--port", "0");
    String address = server.inputReader().readLine();
    assertNotNull(address, "the explorer has not started");
    browser = new Browser(address);
    browser.await("#panel-schema", "This graph is empty");
    run(
        "CREATE (a:Cat {name: 'Mia', chip: 9007199254740993}), (a)-[:SEES]->(:Cat {name: 'Tom'}), (a)-[:`<i>`]->(:`<b>` {name: '"
            + TAG
            + "'})");
    browser.await("#notices", "3 nodes created, 2 relationships created");
    browser.await("#panel-examples", "What do Cat nodes hold?");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    try {
      if (browser != null) {
        browser.close();
      }
    } finally {
      if (server != null) {
        server.destroy();
        assertTrue(server.waitFor(30, TimeUnit.SECONDS));
      }
    }
  }

  /** The console also gets each breach of the Content-Security-Policy. */
  @AfterEach
  void theConsoleHasOnlyRefusedQueries() {
    assertEquals(
        List.of(),
        browser.console().stream()
            .filter(line -> !line.matches(".*api/.*status of 400.*"))
            .toList());
  }

  private static Process kith(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx256m",
                "-jar",
                "../target/kithdb-cli.jar"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static void write(String text) {
    browser.script(
        "const code = document.querySelector('.CodeMirror').CodeMirror;"
            + " code.setValue(arguments[0]); code.execCommand('goDocEnd'); code.focus();",
        text);
  }

  private static void run(String text) {
    write(text);
    browser.find("#run").click();
  }

  @Test
  void aQueryIsCompletedAndRunWithAParameterByKeyboard() {
    write("MATCH (c:Cat {name: $name}) RETURN c");
    browser.type(".ch");
    browser.await(".CodeMirror-hints", "chip");
    browser.type(Keys.ENTER, Keys.TAB, "Mia", Keys.ENTER);
    assertEquals("9007199254740993", browser.await("#panel-table .number-value", "900"));
    browser.find("#tab-chart").click();
    browser.await(".bar-value", "9007199254740993");
    browser.find("#tab-history").click();
    browser.await(".past", "name = Mia");
  }

  @Test
  void aClickOnANodeShowsItsPropertiesAndExpandsIt() {
    run("MATCH (c:Cat {name: 'Mia'}) RETURN c");
    browser.await("#panel-graph .inspector", "1 node, 0 relationships");
    // The picture is centred, so its only node lies in the middle.
    browser.find("#panel-graph .canvas").click();
    browser.await("#panel-graph .properties", "9007199254740993");
    browser.await("#panel-graph .bundle", "1 of 1");
    assertEquals(
        List.of(TAG, "Mia", "Tom"),
        browser.script(
            "return document.querySelector('#panel-graph .canvas')._cyreg.cy"
                + ".nodes().map(node => node.data('item').caption).sort()"));
  }

  @Test
  void anErrorIsShownAtItsPlace() {
    run("MATCH (c:Cat)\nRETURN kitten.name");
    browser.await(".CodeMirror .remark.error", "unknown variable 'kitten'");
    assertEquals("kitten", browser.find(".marked-error").getText());
    browser.await("#panel-message", "Error at line 2, column 8");
  }

  @Test
  void namesThatAreHtmlTagsAreShownAsText() {
    run("MATCH ()-[r]->(n:`<b>`) RETURN n.name AS `<u>`, n, r, 1");
    assertEquals(TAG, browser.await("#panel-table .string-value", "onerror"));
    browser.await("#panel-table thead", "<u>");
    browser.find("#tab-chart").click();
    browser.await(".bar-name", TAG);
    browser.find("#tab-table").click();
    browser.find("#panel-table .element").click();
    browser.await("#panel-graph .inspector h2", TAG);
    browser.await("#panel-graph .chips", "<b>");
    assertEquals(
        0L, browser.script("return document.querySelectorAll('b, i, u, img[src=x]').length"));
  }

  @Test
  void escapeInTheEditorStopsAQuery() {
    write(
        "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b WITH a, b WHERE a * b % 7 = 9 RETURN count(*)");
    browser.find(".CodeMirror textarea").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.await("#activity", "Running");
    browser.type(Keys.ESCAPE);
    browser.await("#panel-message", "Stopped");
  }

  @Test
  void aLargeResultSaysThatItIsCapped() {
    run("UNWIND range(1, 5000) AS i RETURN i");
    browser.await("#notices", "capped at its first 1,000 rows");
  }
}

package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/algorithms.md in their order. */
class AlgorithmsManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(\\$ )?bin/kith ([^\"\\n]+)(?:\"([^\"]+)\")?\\n([^`]*)```");

  @Test
  void theCommandsPrintWhatIsShown(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("docs/algorithms.md")).replace("\r", "");
    Files.writeString(
        folder.resolve("calls.csv"),
        Pattern.compile("```csv\\n([^`]+)")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
    List<MatchResult> commands = COMMAND.matcher(page).results().toList();
    assertTrue(commands.size() >= 5);
    for (MatchResult command : commands) {
      Stream<String> words =
          Stream.of(command.group(2).strip().split(" ", -1))
              .map(
                  word ->
                      word.replace("phones", folder.resolve("phones").toString())
                          .replace("calls.csv", folder.resolve("calls.csv").toString()));
      Invocation run = kith(Stream.concat(words, Stream.ofNullable(command.group(3))).toArray());
      assertEquals(0, run.code(), run.err());
      if (command.group(1) != null) {
        assertEquals(command.group(4).lines().toList(), run.out().lines().toList());
      }
    }
    try (Kith db = Kith.builder().openReadOnly(folder.resolve("phones"))) {
      assertEquals(
          List.of(List.of(7L)),
          db.execute(
                  "CALL algo.pageRank() YIELD node, score WHERE node.rank = score RETURN count(*)")
              .rows());
    }
  }

  @Test
  void onlyATerminalGetsABarWhichIsWipedAtTheEnd() {
    for (boolean terminal : new boolean[] {true, false}) {
      StringWriter err = new StringWriter();
      try (Kith db =
          Kith.builder()
              .listener(new ProgressDisplay(new PrintWriter(err), terminal, Duration.ZERO))
              .withoutSchema()
              .empty()) {
        db.execute("CALL algo.pageRank({edges: [[1, 2], [2, 3]], iterations: 4})");
      }
      assertTrue(
          err.toString()
              .matches(terminal ? "(\\ralgo.pageRank \\[[#.]+] \\d+%){4}\\r {50,}\\r" : ""),
          err.toString());
    }
  }
}

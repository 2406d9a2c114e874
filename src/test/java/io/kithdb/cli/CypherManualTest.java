package io.kithdb.cli;

import static io.kithdb.cli.Invocation.kith;
import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/cypher.md, on a smaller network than theirs. */
class CypherManualTest {
  private static final String COMMAND = "bin/kith cypher sample '([^']+)'(.*)";

  @Test
  void theCommandsGiveRows() throws IOException {
    List<MatchResult> commands = find("(?m)^" + COMMAND);
    assertTrue(commands.size() >= 2);
    for (MatchResult command : commands) {
      Invocation run = run(command);
      assertEquals(0, run.code(), run.err());
      assertTrue(run.out().lines().count() > 2, command.group());
    }
  }

  @Test
  void planErrorAndHintAreAsShownButForTheirNumbersOfRows() throws IOException {
    List<MatchResult> sessions = find("(?m)^\\$ " + COMMAND + "\\n([^`]+)```");
    assertEquals(3, sessions.size());
    for (MatchResult session : sessions) {
      Invocation run = run(session);
      assertEquals(shape(session.group(3)), shape(run.out() + run.err()));
    }
  }

  @Test
  void thePageAndThePictureNameTheWholeSchema() throws IOException {
    GraphModel model = GraphModel.of(SnbSchema.SNB.unextended(), false);
    String page = page();
    String picture = Files.readString(Path.of("docs/schema.svg"));
    for (String name :
        Stream.concat(model.labels().stream(), model.properties().stream()).toList()) {
      assertContains(page, "`" + name + "`");
      assertContains(picture, name);
    }
    model.relationshipTypes().forEach(type -> assertContains(picture, type));
  }

  private static String page() throws IOException {
    return Files.readString(Path.of("docs/cypher.md")).replace("\r", "");
  }

  private static List<MatchResult> find(String regex) throws IOException {
    return Pattern.compile(regex).matcher(page()).results().toList();
  }

  private static Invocation run(MatchResult command) {
    Stream<String> rest = Stream.of(command.group(2).split(" ", -1)).filter(s -> !s.isEmpty());
    return kith(
        Stream.concat(Stream.of("cypher", Sample.folder(), command.group(1)), rest).toArray());
  }

  /** The lines without times. Those of a table also lose their padding and their lone numbers. */
  private static List<String> shape(String output) {
    return output
        .lines()
        .filter(line -> !line.matches("Loaded .*|\\d+ rows? in .*|[- ]*"))
        .map(line -> line.replaceAll("  +\\d+(?=  |$)", "  ").replaceAll("(?<=\\S)  +", "  "))
        .toList();
  }
}

package io.kithdb.cli.shell;

import static io.kithdb.testing.Failures.assertContains;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.cli.Main;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Types at the shell in a pseudo-terminal, which util-linux's script provides. */
@EnabledOnOs(OS.LINUX)
class TerminalShellTest {
  private static final Path SCRIPT = Path.of("/usr/bin/script");
  private static final String PROMPT = "kith> ";
  private static final String UP = (char) 27 + "OA";
  private static final String CONTROL_C = String.valueOf((char) 3);
  private static final String CONTROL_D = String.valueOf((char) 4);

  @TempDir Path folder;
  private Process shell;

  @Test
  void thePromptCompletesContinuesRemembersAndStopsAQuery() throws Exception {
    assumeTrue(Files.isExecutable(SCRIPT), "there is no " + SCRIPT);
    try (Network net = new Network()) {
      net.person(1, Network.DELHI).named("Żak", "Rao");
      net.db().save(folder.resolve("db"));
    }
    start();
    try {
      await(PROMPT);
      type("MATCH (p:Pers\t)\r", "... ");
      type("RETURN p.firstN\t + '!\\\\';\r", "Żak!\\", "1 row in", PROMPT);
      type(UP + "\r", "Żak!\\", "1 row in", PROMPT);
      type("RETURN 'dropped" + CONTROL_C, PROMPT);
      type(
          "RETURN 0; UNWIND range(1, 999999) AS a UNWIND range(1, 999999) AS b RETURN max(a % b);\r",
          "1 row in");
      // The second statement has begun, or is about to, once the first has been timed.
      type(CONTROL_C, PROMPT);
      type("UNWIND range(1, 999999999) AS n RETURN n;\r", "47", "q: stop");
      type(" ", "96", "q: stop");
      type("q", PROMPT);
      type("RETURN 6 * 7;\r", "42", PROMPT);
      type(CONTROL_D);
      assertEquals(0, shell.waitFor());
      assertContains(Files.readString(folder.resolve("history")), "(p:Person)", "6 * 7");
    } finally {
      stop();
    }
  }

  /** A build in the background ignores SIGINT, and the shell must not inherit that. */
  private void start() throws IOException {
    String command =
        ChildJvm.command(
                "200m",
                Main.class,
                "shell",
                folder.resolve("db"),
                "--history",
                folder.resolve("history"))
            .stream()
            .map(word -> "'" + word + "'")
            .collect(
                Collectors.joining(
                    " ", "stty cols 200 rows 50; exec env --default-signal=INT ", ""));
    ProcessBuilder builder = new ProcessBuilder(SCRIPT.toString(), "-qec", command, "/dev/null");
    builder.environment().put("TERM", "xterm");
    builder.environment().put("SHELL", "/bin/sh");
    shell = builder.redirectErrorStream(true).start();
    // A shell that hangs then fails the read that waits for it.
    CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(this::stop);
  }

  private void stop() {
    shell.descendants().forEach(ProcessHandle::destroyForcibly);
    shell.destroyForcibly();
  }

  private void type(String keys, String... replies) throws IOException {
    shell.getOutputStream().write(keys.getBytes(UTF_8));
    shell.getOutputStream().flush();
    for (String reply : replies) {
      await(reply);
    }
  }

  private void await(String text) throws IOException {
    StringBuilder screen = new StringBuilder();
    while (!screen.toString().endsWith(text)) {
      int next = shell.inputReader(UTF_8).read();
      assertTrue(next >= 0, () -> "no <" + text + "> in <" + screen + ">");
      screen.append((char) next);
    }
  }
}

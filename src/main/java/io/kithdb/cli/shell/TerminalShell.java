package io.kithdb.cli.shell;

import io.kithdb.format.csv.TextInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The prompt: editing, history and completion by JLine, and Ctrl-C as an interrupt. */
public final class TerminalShell {
  private static final String PROMPT = "kith> ";
  private static final String TRANSACTION_PROMPT = "kith# ";
  private static final String NEXT_LINE_PROMPT = "  ... ";

  private final Session session;
  private final Thread thread = Thread.currentThread();
  private final TerminalScreen screen;
  private boolean running;

  private TerminalShell(Session session, TerminalScreen screen) {
    this.session = session;
    this.screen = screen;
  }

  /** Reads and runs entries until the user leaves. Without a file, the history is not kept. */
  public static void run(Session session, @Nullable Path history) throws IOException {
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(StandardCharsets.UTF_8)
            .build()) {
      TerminalScreen screen = new TerminalScreen(terminal);
      TerminalShell shell = new TerminalShell(session, screen);
      terminal.handle(Terminal.Signal.INT, signal -> shell.interrupt());
      terminal.handle(Terminal.Signal.WINCH, signal -> screen.measure());
      session.settings().setScreen(screen);
      session.printer().remark(session.banner());
      shell.loop(shell.reader(terminal, history));
      session.rollBackAtExit();
    }
  }

  private void loop(LineReader reader) {
    while (!session.hasEnded()) {
      try {
        String text =
            reader.readLine(session.transaction().hasBegun() ? TRANSACTION_PROMPT : PROMPT);
        screen.measure();
        setRunning(true);
        session.runAll(text, line -> "error: ");
      } catch (UserInterruptException e) {
        if (e.getPartialLine().isBlank()) {
          session.printer().remark("To leave, type :quit or press Ctrl-D.");
        }
      } catch (EndOfFileException e) {
        session.end();
      } finally {
        setRunning(false);
      }
    }
  }

  private synchronized void interrupt() {
    if (running) {
      thread.interrupt();
    }
  }

  /** Shares a lock with the handler, so that a late Ctrl-C cannot reach the next prompt. */
  private synchronized void setRunning(boolean now) {
    running = now;
    Thread.interrupted();
  }

  private LineReader reader(Terminal terminal, @Nullable Path history) {
    Completion completion = new Completion(session);
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new LineParser())
            .completer(
                (reader, line, candidates) ->
                    completion
                        .candidates(line.line(), line.cursor() - line.wordCursor())
                        .forEach(
                            word ->
                                candidates.add(
                                    new Candidate(word, word, null, null, null, null, false))))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, NEXT_LINE_PROMPT)
            // An exclamation mark or a backslash in a statement must reach the parser as typed.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.INSERT_TAB, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true);
    if (history != null && isWritable(history)) {
      builder.variable(LineReader.HISTORY_FILE, history);
    }
    return builder.build();
  }

  /** A new history is for its owner's eyes only, since statements may name people. */
  private boolean isWritable(Path history) {
    try {
      if (!Files.exists(history)
          && FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            history,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.newOutputStream(history, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      return true;
    } catch (IOException e) {
      session.printer().remark("No history is kept in " + history + ": " + TextInput.explain(e));
      return false;
    }
  }
}

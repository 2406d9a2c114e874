package io.kithdb.cli;

import io.kithdb.snb.workload.InteractiveRun;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;

/**
 * Shows an Interactive run: one line that changes on a terminal, and a line now and then elsewhere.
 */
final class RunProgress implements InteractiveRun.ProgressListener, AutoCloseable {
  private static final Duration ON_TERMINAL = Duration.ofMillis(200);
  private static final Duration ELSEWHERE = Duration.ofSeconds(2);

  private final PrintWriter err;
  private final String phase;
  private final boolean terminal;
  private Duration shownAt = Duration.ZERO;
  private int width;

  RunProgress(PrintWriter err, String phase) {
    this.err = err;
    this.phase = phase;
    this.terminal = ProgressDisplay.isTerminal();
  }

  @Override
  public void reached(LocalDate simulatedDay, long operations, Duration elapsed) {
    if (elapsed.minus(shownAt).compareTo(terminal ? ON_TERMINAL : ELSEWHERE) < 0) {
      return;
    }
    shownAt = elapsed;
    String line =
        String.format(
            Locale.ROOT,
            "%s: at %s after %d s, %,d operations, %,.0f a second",
            phase,
            simulatedDay,
            elapsed.toSeconds(),
            operations,
            operations * 1e9 / elapsed.toNanos());
    if (terminal) {
      width = Math.max(width, line.length());
      err.print("\r" + line + " ".repeat(width - line.length()));
    } else {
      err.println(line);
    }
    err.flush();
  }

  /** Wipes the line, if it shows. */
  @Override
  public void close() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
    }
  }
}

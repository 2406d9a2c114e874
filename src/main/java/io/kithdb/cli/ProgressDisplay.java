package io.kithdb.cli;

import io.kithdb.LoadListener;
import io.kithdb.format.csv.Records;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Shows loading and algorithms on standard error: a bar on a terminal, and one plain line for each
 * step elsewhere.
 */
final class ProgressDisplay implements LoadListener {
  private static final int WIDTH = 30;

  /** An algorithm that ends sooner shows no bar. */
  private static final Duration QUIET = Duration.ofMillis(250);

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private final long quietNanos;
  private int shownPercent = -1;
  private int shownWidth;

  /** When the running algorithm first told of its progress. */
  private OptionalLong computingSince = OptionalLong.empty();

  ProgressDisplay(PrintWriter err) {
    this(err, isTerminal());
  }

  ProgressDisplay(PrintWriter err, boolean terminal) {
    this(err, terminal, QUIET);
  }

  ProgressDisplay(PrintWriter err, boolean terminal, Duration quiet) {
    this.quietNanos = quiet.toNanos();
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void progress(long done, long total) {
    if (done == total) {
      line(
          String.format(
              Locale.ROOT,
              "Loaded %.1f MB in %.2f s",
              total / 1e6,
              (System.nanoTime() - start) / 1e9));
    } else {
      bar("Loading", done, total);
    }
  }

  @Override
  public void unpacking(Path archive, long done, long total) {
    bar("Unpacking", done, total);
  }

  @Override
  public void skipped(Path file, long rows) {
    line(
        "Skipped "
            + rows
            + (rows == 1 ? " row of " : " rows of ")
            + Records.printable(file.toString()));
  }

  @Override
  public void warning(String message) {
    line("Warning: " + Records.printable(message));
  }

  @Override
  public void applied(LocalDate day, UpdateResult result) {
    line("Applied " + day + ": " + (result.applied() + result.absent()) + " updates");
  }

  @Override
  public void computing(String algorithm, int percent) {
    if (percent == 100) {
      computingSince = OptionalLong.empty();
      clear();
    } else if (computingSince.isEmpty()) {
      computingSince = OptionalLong.of(System.nanoTime());
    } else if (System.nanoTime() - computingSince.getAsLong() >= quietNanos) {
      bar(algorithm, percent, 100);
    }
  }

  /** Wipes the bar, if it shows. */
  void clear() {
    if (shownPercent >= 0) {
      err.print("\r" + " ".repeat(shownWidth) + "\r");
      shownPercent = -1;
    }
    err.flush();
  }

  private void bar(String step, long done, long total) {
    int percent = (int) (100 * done / Math.max(1, total));
    if (terminal && percent != shownPercent) {
      if (percent < shownPercent) {
        clear();
      }
      shownPercent = percent;
      shownWidth = Math.max(step.length(), "Unpacking".length()) + WIDTH + " [] 100%".length();
      int filled = percent * WIDTH / 100;
      err.print(
          "\r"
              + step
              + " ["
              + "#".repeat(filled)
              + ".".repeat(WIDTH - filled)
              + "] "
              + percent
              + "%");
      err.flush();
    }
  }

  private void line(String text) {
    clear();
    err.println(text);
    err.flush();
  }

  /**
   * Java cannot ask about standard error, so the launcher script does; Linux shows it as a link.
   */
  static boolean isTerminal() {
    try {
      return Boolean.getBoolean("kith.terminal")
          || Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
              .toString()
              .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}

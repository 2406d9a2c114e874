package io.kithdb.cli.shell;

import java.io.PrintWriter;
import java.io.Writer;

/** Passes text on, and waits for a key whenever it has filled the screen and more is to come. */
final class Pager extends Writer {
  private static final String PROMPT = "-- Space: next page, Enter: next line, a: all, q: stop --";

  private final PrintWriter out;
  private final Screen screen;
  private int width;
  private long linesLeft;
  private int column;
  private boolean hasQuit;

  Pager(PrintWriter out, Screen screen) {
    this.out = out;
    this.screen = screen;
    this.linesLeft = page();
  }

  @Override
  public void write(char[] text, int from, int length) {
    for (int i = from; i < from + length && !hasQuit; i++) {
      if (linesLeft <= 0 && column == 0) {
        pause();
      }
      out.write(text[i]);
      column = text[i] == '\n' ? 0 : column + 1;
      linesLeft -= column == 0 || (column > 1 && width > 0 && column % width == 1) ? 1 : 0;
    }
  }

  @Override
  public void flush() {
    out.flush();
  }

  @Override
  public void close() {
    flush();
  }

  /** The lines of a page. The screen may have changed its size since the last. */
  private long page() {
    width = screen.width();
    return screen.height() > 1 ? screen.height() - 1 : Long.MAX_VALUE;
  }

  private void pause() {
    out.flush();
    linesLeft =
        switch (screen.ask(PROMPT)) {
          case ' ' -> page();
          case 'a', 'A' -> Long.MAX_VALUE;
          // Ctrl-C, Ctrl-D and Escape stop too.
          case 'q', 'Q', -1, 3, 4, 27 -> {
            hasQuit = true;
            throw new Printer.OutputStopped();
          }
          default -> 1;
        };
  }
}

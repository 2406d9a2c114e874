package io.kithdb.cli.shell;

import java.io.IOError;
import java.io.IOException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;

/** JLine's terminal as a {@link Screen}. */
final class TerminalScreen implements Screen {
  private final Terminal terminal;
  private volatile Size size = new Size();

  TerminalScreen(Terminal terminal) {
    this.terminal = terminal;
  }

  /** JLine may start a process for this, which Ctrl-C would break. So no query waits for it. */
  void measure() {
    size = terminal.getSize();
  }

  @Override
  public int width() {
    return size.getColumns();
  }

  @Override
  public int height() {
    return terminal.getType().startsWith(Terminal.TYPE_DUMB) ? 0 : size.getRows();
  }

  @Override
  public int ask(String prompt) {
    try {
      Attributes before = terminal.enterRawMode();
      try {
        terminal.writer().print(prompt);
        terminal.flush();
        return terminal.reader().read();
      } finally {
        terminal.writer().print("\r" + " ".repeat(prompt.length()) + "\r");
        terminal.flush();
        // Ctrl-C has done its work, and must not keep the terminal raw.
        Thread.interrupted();
        terminal.setAttributes(before);
      }
    } catch (IOException | IOError e) {
      return -1;
    }
  }
}

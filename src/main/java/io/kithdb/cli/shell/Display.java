package io.kithdb.cli.shell;

import io.kithdb.frontend.RowOutput;
import java.io.PrintWriter;
import java.util.List;

/** Lays rows out, as the other commands do. */
public interface Display {
  /**
   * Starts a result.
   *
   * @param width the most characters of a table's line, or 0 for any number
   */
  RowOutput open(PrintWriter out, Format format, List<String> columns, int width);
}

package io.kithdb.cli;

import io.kithdb.cli.shell.Display;
import io.kithdb.cli.shell.Format;
import io.kithdb.frontend.CsvOutput;
import io.kithdb.frontend.JsonOutput;
import io.kithdb.frontend.Notation;
import io.kithdb.frontend.RowOutput;
import java.io.PrintWriter;
import java.util.List;

/** Prints rows of Cypher's values. A table has them in Cypher's notation, and CSV nests JSON. */
record CypherOutput(boolean guardFormulas) implements Display {
  @Override
  public RowOutput open(PrintWriter out, Format format, List<String> columns, int width) {
    return switch (format) {
      case CSV -> new CsvOutput(out, columns, JsonOutput::field, guardFormulas);
      case JSON, JSONL -> new JsonOutput(out, columns, format == Format.JSONL);
      case TABLE -> new TablePrinter(out, columns, width, Notation::cell);
    };
  }
}

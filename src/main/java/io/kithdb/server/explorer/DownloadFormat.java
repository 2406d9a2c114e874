package io.kithdb.server.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.Records;
import io.kithdb.frontend.CsvOutput;
import io.kithdb.frontend.JsonOutput;
import io.kithdb.frontend.RowOutput;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The files that a result can be saved as. They are what the command line writes. */
enum DownloadFormat {
  CSV("text/csv"),
  JSON("application/json");

  private final String mediaType;

  DownloadFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  static DownloadFormat named(String name) {
    return Stream.of(values())
        .filter(format -> format.ending().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "found the format " + Records.show(name) + ", expected csv or json"));
  }

  String ending() {
    return name().toLowerCase(Locale.ROOT);
  }

  String mediaType() {
    return mediaType;
  }

  /**
   * Runs a question that only reads into a stream, for as long as that takes its rows. Returns
   * whether it took all.
   */
  boolean write(PageQuestion question, OutputStream stream) {
    if (question.writes()) {
      throw new IllegalArgumentException("a statement that writes is not run again for a download");
    }
    PrintWriter out = new PrintWriter(new OutputStreamWriter(stream, UTF_8));
    RowOutput rows = open(out, question.columns());
    question.run(
        row -> {
          rows.add(row);
          return !out.checkError();
        });
    rows.finish();
    return !out.checkError();
  }

  /** The file of rows that are at hand. */
  String text(List<String> columns, List<List<?>> rows) {
    StringWriter text = new StringWriter();
    RowOutput output = open(new PrintWriter(text), columns);
    rows.forEach(output::add);
    output.finish();
    return text.toString();
  }

  private RowOutput open(PrintWriter out, List<String> columns) {
    return this == CSV
        ? new CsvOutput(out, columns, JsonOutput::field, true)
        : new JsonOutput(out, columns, false);
  }
}

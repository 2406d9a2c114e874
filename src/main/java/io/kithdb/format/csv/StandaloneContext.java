package io.kithdb.format.csv;

import java.util.function.Consumer;

/** The context of a file that is no part of a table: the user's options, and who gets warnings. */
public record StandaloneContext(FormatOptions options, Consumer<String> warnings)
    implements CsvFile.Context {
  @Override
  public void warn(String warning) {
    warnings.accept(warning);
  }
}

package io.kithdb.catalog;

import io.kithdb.csv.CsvFile;
import io.kithdb.csv.Names;
import io.kithdb.csv.RecordCursor;
import io.kithdb.csv.Records;
import io.kithdb.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An official parameter file: a header of names, and one query a row. */
public final class ParameterFile {
  private ParameterFile() {}

  /** Finds the file of a BI variant or a complex read, such as "bi-2a" or "ic-1", in a folder. */
  public static Path find(Path folder, String variant) {
    String name =
        variant.startsWith("ic-")
            ? "interactive_" + variant.substring(3) + "_param.txt"
            : variant + ".csv";
    String stem = Names.key(name.substring(0, name.indexOf('.')));
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file ->
                  Names.key(String.valueOf(file.getFileName()).replaceFirst("\\..*", ""))
                      .equals(stem))
          .sorted()
          .findFirst()
          .orElseThrow(
              () -> new DataException(folder.toString(), "missing the parameter file " + name));
    } catch (IOException e) {
      throw new DataException(
          folder.toString(),
          Files.isRegularFile(folder)
              ? "found a file, expected a folder of parameter files"
              : TextInput.explain(e),
          e);
    }
  }

  /** Reads the queries of a variant from its file in a folder. There is at least one. */
  public static List<Query<?>> read(Path folder, String variant) {
    QueryType type = Catalog.find(variant);
    Path file = find(folder, variant);
    try (RecordCursor cursor =
        new RecordCursor(
            file, new CsvFile.Shape(type.parameters().size(), type::hasParameter, false))) {
      List<String> header = cursor.file().header();
      if (header.isEmpty()) {
        throw cursor
            .file()
            .headerError("found no header, expected " + String.join("|", type.signature()));
      }
      int columns = header.size() - (header.get(header.size() - 1).isBlank() ? 1 : 0);
      List<Query<?>> queries = new ArrayList<>();
      while (cursor.next()) {
        queries.add(query(type, header.subList(0, columns), cursor.current(), file));
      }
      if (queries.isEmpty()) {
        throw cursor.file().headerError("found no rows below the header");
      }
      return queries;
    }
  }

  private static Query<?> query(QueryType type, List<String> header, Records row, Path file) {
    row.requireSize(header.size());
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < header.size(); i++) {
      values.put(header.get(i), row.text(i));
    }
    try {
      return type.create(values);
    } catch (IllegalArgumentException e) {
      throw new DataException(CsvFile.place(file, row.line()), String.valueOf(e.getMessage()), e);
    }
  }
}

package io.kithdb.snb.workload.catalog;

import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.CsvWriter;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.RecordCursor;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.StandaloneContext;
import io.kithdb.format.csv.TextInput;
import io.kithdb.format.parquet.ParquetCursor;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import io.kithdb.persist.disk.Disk;
import io.kithdb.schema.RecordShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An official parameter file, as text or Parquet: named columns, and one query a row. */
public final class ParameterFile {
  private ParameterFile() {}

  /**
   * One row.
   *
   * @param spelling the names without their types, and the values, as the file has and orders them
   * @param useFrom the row is valid after this time, in epoch milliseconds
   * @param useUntil and before this one
   */
  public record Row(Map<String, String> spelling, Query<?> query, long useFrom, long useUntil) {
    /** A row that is always valid, and is from no file. */
    public static Row of(Query<?> query) {
      return new Row(Map.of(), query, Long.MIN_VALUE, Long.MAX_VALUE);
    }
  }

  /** The official name of the file of a BI variant or a complex read, such as "bi-2a" or "ic-1". */
  public static String name(String variant) {
    if (Catalog.isV2(variant)) {
      return variant.replace("ic-", "interactive-").replace("-v2", ".parquet");
    }
    return variant.startsWith("ic-")
        ? "interactive_" + variant.substring(3) + "_param.txt"
        : variant + ".csv";
  }

  /** Whether a file has the name of one of any workload, in any letter case and with any ending. */
  public static boolean isNamedAsOne(Path file) {
    return stem(String.valueOf(file.getFileName()))
        .matches("bi\\d+[ab]?(draft)?|interactive\\d+(param|[ab])?");
  }

  /** Whether a folder has a file for a variant. */
  public static boolean exists(Path folder, String variant) {
    return !candidates(folder, variant).isEmpty();
  }

  /** Finds the file of a variant in a folder, whatever its letter case and its ending. */
  public static Path find(Path folder, String variant) {
    return choose(candidates(folder, variant), folder, variant);
  }

  private static Path choose(List<Path> files, Path folder, String variant) {
    if (files.isEmpty()) {
      throw new DataException(folder.toString(), "missing the parameter file " + name(variant));
    }
    Path official = folder.resolve(name(variant));
    return files.contains(official) ? official : files.get(0);
  }

  /** Reads the queries of a variant from its file in a folder. There is at least one. */
  public static List<Query<?>> read(Path folder, String variant) {
    List<Row> rows = rows(folder, variant, FormatOptions.NONE, note -> {});
    if (rows.isEmpty()) {
      throw new DataException(find(folder, variant).toString(), "found no rows");
    }
    return rows.stream().<Query<?>>map(Row::query).toList();
  }

  /** Reads the rows of a variant, of which there may be none. Each title line gets a note. */
  public static List<Row> rows(
      Path folder, String variant, FormatOptions format, Consumer<String> notes) {
    QueryType type = Catalog.find(variant);
    List<Path> files = candidates(folder, variant);
    Path file = choose(files, folder, variant);
    files.stream()
        .filter(other -> !other.equals(file))
        .forEach(other -> notes.accept(other + ": not read, since " + file.getFileName() + " is"));
    Map<Long, Map<String, String>> lines =
        FileEndings.isParquet(file) ? readParquet(file) : readText(file, type, format, notes);
    resolveDates(type, List.copyOf(lines.values()));
    List<Row> rows = new ArrayList<>();
    lines.forEach((line, values) -> rows.add(row(type, values, CsvFile.place(file, line))));
    return rows;
  }

  /** The values of each line, by its number. */
  private static Map<Long, Map<String, String>> readText(
      Path file, QueryType type, FormatOptions format, Consumer<String> notes) {
    BinaryContent.refuse(file, "a text file of parameters");
    try (RecordCursor cursor =
        new RecordCursor(
            file,
            new CsvFile.Shape(
                type.parameters().size(),
                type::hasParameter,
                false,
                new StandaloneContext(format, notes)))) {
      cursor.file().titles().forEach(title -> notes.accept(title.warning()));
      Map<Long, Map<String, String>> lines = new LinkedHashMap<>();
      while (cursor.next()) {
        if (cursor.file().header().isEmpty()) {
          throw cursor
              .file()
              .headerError(
                  "found no header, but a line that starts with "
                      + Records.show(cursor.current().text(0))
                      + "; expected "
                      + String.join("|", type.signature()));
        }
        lines.put(cursor.current().line(), values(cursor.file(), cursor.current()));
      }
      return lines;
    }
  }

  private static Map<Long, Map<String, String>> readParquet(Path file) {
    try (ParquetCursor cursor = new ParquetCursor(file)) {
      List<String> names = cursor.names();
      cursor.select(IntStream.range(0, names.size()).toArray());
      Map<Long, Map<String, String>> rows = new LinkedHashMap<>();
      while (cursor.next()) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
          values.put(names.get(i).replaceFirst(":.*", ""), cursor.column(i).text(cursor.index()));
        }
        rows.put(cursor.row(), values);
      }
      return rows;
    }
  }

  /** Writes the file of a variant into a folder, as LDBC's generators spell it. */
  public static void write(Disk disk, Path folder, String variant, List<Query<?>> queries)
      throws IOException {
    QueryType type = Catalog.find(variant);
    boolean bi = variant.startsWith("bi-");
    List<String> header = bi ? type.signature() : RecordShape.of(type.type()).names();
    try (CsvWriter out = new CsvWriter(disk, folder.resolve(name(variant)), header)) {
      for (Query<?> query : queries) {
        out.write(
            bi
                ? RecordShape.valuesOf(query).stream().map(Values::text).toArray()
                : Values.items(Values.json(query, true)).map(value -> value.asText()).toArray());
      }
    }
  }

  private static List<Path> candidates(Path folder, String variant) {
    String stem = stem(name(variant));
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> stem(String.valueOf(file.getFileName())).equals(stem))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new DataException(
          folder.toString(),
          Files.isRegularFile(folder)
              ? "found a file, expected a folder of parameter files"
              : TextInput.explain(e),
          e);
    }
  }

  /** The number of a copy, as in "bi-1 (1).csv" or "bi-1 2.csv", is no part of the query's. */
  private static String stem(String fileName) {
    return Names.key(
        fileName.replaceFirst("\\..*", "").replaceFirst("(?<=\\d)[ _-]\\d+$|\\(\\d+\\)$", ""));
  }

  private static Map<String, String> values(CsvFile file, Records row) {
    List<String> header = file.header();
    int columns = header.size() - (header.get(header.size() - 1).isBlank() ? 1 : 0);
    row.requireSize(columns);
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < columns; i++) {
      if (values.put(header.get(i).replaceFirst(":.*", ""), row.text(i)) != null) {
        throw file.headerError("found the column " + Records.show(header.get(i)) + " twice");
      }
    }
    return values;
  }

  /**
   * Respells a date such as 11.03.2012 whose day and month only the rest of its column tells apart,
   * since in a file of results it will stand alone.
   */
  private static void resolveDates(QueryType type, List<Map<String, String>> rows) {
    for (String column : rows.isEmpty() ? List.<String>of() : List.copyOf(rows.get(0).keySet())) {
      if (type.isDate(column)) {
        DayOrder order = new DayOrder();
        rows.forEach(row -> order.add(row.getOrDefault(column, "")));
        rows.forEach(row -> row.computeIfPresent(column, (name, date) -> resolved(date, order)));
      }
    }
  }

  private static String resolved(String date, DayOrder order) {
    OptionalLong inColumn = parse(date, order);
    if (inColumn.isEmpty() || parse(date, new DayOrder()).isPresent()) {
      return date;
    }
    long millis = inColumn.getAsLong();
    return Values.text(millis % Dates.DAY == 0 ? Dates.day(millis) : Instant.ofEpochMilli(millis));
  }

  private static OptionalLong parse(String date, DayOrder order) {
    try {
      return OptionalLong.of(Dates.parse(date, order));
    } catch (BadValue e) {
      return OptionalLong.empty();
    }
  }

  private static Row row(QueryType type, Map<String, String> values, String place) {
    try {
      return new Row(
          values,
          type.create(values),
          time(values, "usefrom", Long.MIN_VALUE),
          time(values, "useuntil", Long.MAX_VALUE));
    } catch (IllegalArgumentException e) {
      throw new DataException(place, String.valueOf(e.getMessage()), e);
    }
  }

  /** The time in a column that a file may lack, and a row may leave empty. */
  private static long time(Map<String, String> values, String key, long absent) {
    for (Map.Entry<String, String> value : values.entrySet()) {
      if (Names.key(value.getKey()).equals(key) && !value.getValue().isEmpty()) {
        try {
          return Dates.parse(value.getValue());
        } catch (BadValue e) {
          throw new IllegalArgumentException(
              value.getKey()
                  + ": found "
                  + Records.show(value.getValue())
                  + ", expected "
                  + e.getMessage(),
              e);
        }
      }
    }
    return absent;
  }
}

package io.kithdb.io.parse;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.CsvFile;
import io.kithdb.csv.Names;
import io.kithdb.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.io.snb.Field;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.FileKinds;
import io.kithdb.io.snb.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Which column of one file holds each field, by its header or else by its generator's order. */
final class FileLayout {
  private final SourceFile file;
  private final List<String> names;
  private final Map<Field, Integer> positions =
      new TreeMap<>(Comparator.comparingInt(Field::index));

  FileLayout(SourceFile file, List<Field> expected, CsvFile csv) {
    this.file = file;
    List<String> header = new ArrayList<>(csv.header());
    while (!header.isEmpty() && header.get(header.size() - 1).isBlank()) {
      header.remove(header.size() - 1);
    }
    FileKind kind = file.kind();
    this.names = header.isEmpty() ? expected.stream().map(kind::heading).toList() : header;
    for (int position = 0; position < names.size(); position++) {
      String key = Names.columnKey(names.get(position));
      List<Field> meanings =
          expected.stream()
              .filter(field -> field != Field.UNUSED_DATE && kind.isCalled(field, key))
              .toList();
      Optional<Field> free =
          meanings.stream().filter(field -> !positions.containsKey(field)).findFirst();
      if (free.isPresent()) {
        positions.put(free.get(), position);
      } else if (!meanings.isEmpty() && !key.equals("label")) {
        throw csv.headerError(
            "found a second column for "
                + kind.heading(meanings.get(0))
                + " in column "
                + (position + 1)
                + ", expected only one");
      }
    }
    for (Field field : expected) {
      if (field != Field.UNUSED_DATE && !positions.containsKey(field)) {
        throw csv.headerError(missing(field));
      }
    }
    for (Field extra : file.extraFields()) {
      IntStream.range(0, header.size())
          .filter(position -> kind.isCalled(extra, Names.columnKey(header.get(position))))
          .findFirst()
          .ifPresent(position -> positions.put(extra, position));
    }
  }

  static CsvFile.Shape shape(SourceFile file, List<Field> expected) {
    int columns = file.deletes() ? expected.size() - 1 : expected.size();
    return new CsvFile.Shape(
        columns,
        name -> {
          String key = Names.columnKey(name);
          return expected.stream().anyMatch(field -> file.kind().isCalled(field, key));
        },
        file.hadoop());
  }

  SourceFile file() {
    return file;
  }

  List<String> names() {
    return names;
  }

  /** The fields to parse, the id first. */
  Field[] fields() {
    return positions.keySet().toArray(Field[]::new);
  }

  boolean has(Field field) {
    return positions.containsKey(field);
  }

  int position(Field field) {
    return requireNonNull(positions.get(field));
  }

  /** A complaint about a field on a line. */
  DataException error(long line, Field field, String problem) {
    Integer position = positions.get(field);
    String column =
        position == null
            ? ""
            : ", column " + (position + 1) + " (" + Records.printable(names.get(position)) + ")";
    return new DataException(CsvFile.place(file.path(), line) + column, problem);
  }

  private String missing(Field field) {
    FileKind projection = FileKinds.projection(file.kind(), field);
    return "missing column "
        + file.kind().heading(field)
        + (projection == null ? "" : ", or the table " + projection.tableName() + " in its place")
        + "; found "
        + Records.printable(String.join(", ", names));
  }
}

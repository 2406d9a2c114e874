package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.TextHeap;
import io.kithdb.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.store.Endpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parsed records of one block of a file: one array of longs for each field. */
final class Chunk {
  /** The value of an image file that is "photo", the post's id and ".jpg". */
  static final long PHOTO_OF_ID = Long.MIN_VALUE;

  private final FileLayout layout;
  private final long firstLine;
  private final int size;
  private final long[] @Nullable [] values;

  /** Each record's line less the first, or null where those are 0, 1, 2 and so on. */
  private final int @Nullable [] lines;

  Chunk(
      FileLayout layout,
      long firstLine,
      int size,
      long[] @Nullable [] values,
      int @Nullable [] lines) {
    this.layout = layout;
    this.firstLine = firstLine;
    this.size = size;
    this.values = values;
    this.lines = lines;
  }

  FileKind kind() {
    return layout.file().kind();
  }

  SourceFile file() {
    return layout.file();
  }

  int size() {
    return size;
  }

  long firstLine() {
    return firstLine;
  }

  long line(int record) {
    return firstLine + (lines == null ? record : lines[record]);
  }

  boolean has(Field field) {
    return values[field.ordinal()] != null;
  }

  long[] values(Field field) {
    return requireNonNull(values[field.ordinal()]);
  }

  long get(Field field, int record) {
    return values(field)[record];
  }

  /** Frees a field that has been used. */
  void release(Field field) {
    values[field.ordinal()] = null;
  }

  DataException error(int record, Field field, String problem) {
    return layout.error(line(record), field, problem);
  }

  /** Throws a problem with a duplicate or dangling record, or counts the record as skipped. */
  void reject(Skips skips, int record, Field field, String problem) {
    skips.reject(file().path(), () -> error(record, field, problem));
  }

  /** The rows that a field's ids name, and none where they name nothing. */
  int[] resolve(Field field, Endpoint endpoint, ColumnTable table) {
    long[] ids = values(field);
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      // Files come grouped by one end, so an id often repeats.
      rows[i] =
          i > 0 && ids[i] == ids[i - 1]
              ? rows[i - 1]
              : ids[i] == Records.NO_ID ? NONE : endpoint.find(table, ids[i]);
    }
    return rows;
  }

  /** Rejects a record whose field names no node. */
  void rejectDangling(Skips skips, int record, Field field, Endpoint endpoint) {
    reject(
        skips,
        record,
        field,
        "found " + get(field, record) + ", expected the id of an existing " + endpoint.label());
  }

  /** The items of a {@link Field.Type#LIST}. */
  List<String> items(Field field, int record, TextHeap text) {
    return Stream.of(text.get((int) get(field, record)).split(";", -1))
        .filter(item -> !item.isEmpty())
        .toList();
  }
}

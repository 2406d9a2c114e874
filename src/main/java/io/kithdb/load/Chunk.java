package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.DataException;
import io.kithdb.store.Endpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parsed records of one block of a file: an array for each field, of longs for ids and times
 * and otherwise of ints.
 */
final class Chunk {
  /**
   * The value of an image file that is "photo", the post's id and ".jpg". No text has this
   * reference: a heap's first chunk holds only the empty one.
   */
  static final int PHOTO_OF_ID = 1;

  private final FileLayout layout;
  private final long firstLine;
  private final int size;
  private final @Nullable Object[] values = new Object[Field.COUNT];

  /** Each record's line less the first, or null where those are 0, 1, 2 and so on. */
  private final int @Nullable [] lines;

  Chunk(FileLayout layout, long firstLine, int[] lines) {
    this.layout = layout;
    this.firstLine = firstLine;
    this.size = lines.length;
    this.lines = size == 0 || lines[size - 1] == size - 1 ? null : lines;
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

  long line(int record) {
    return firstLine + (lines == null ? record : lines[record]);
  }

  boolean has(Field field) {
    return values[field.ordinal()] != null;
  }

  void put(Field field, Object array) {
    values[field.ordinal()] = array;
  }

  long[] longs(Field field) {
    return (long[]) requireNonNull(values[field.ordinal()]);
  }

  int[] ints(Field field) {
    return (int[]) requireNonNull(values[field.ordinal()]);
  }

  long get(Field field, int record) {
    return values[field.ordinal()] instanceof int[] ints ? ints[record] : longs(field)[record];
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
    return endpoint.findAll(table, longs(field));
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

package io.kithdb.snb.files.parse;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The parsed records of one block of a file: for each field, an array of numbers or of strings. */
public final class ParsedChunk {
  private final SourceFile file;
  private final Function<Field, String> column;
  private final long firstLine;
  private final int size;
  private final @Nullable Object[] values = new Object[Field.COUNT];

  /** Each record's line less the first, or null where those are 0, 1, 2 and so on. */
  private final int @Nullable [] lines;

  /**
   * A chunk, as yet without values, of the records on some ascending lines.
   *
   * @param column gives {@link #column}
   */
  public ParsedChunk(SourceFile file, Function<Field, String> column, long[] lines) {
    this(
        file,
        column,
        lines.length == 0 ? 1 : lines[0],
        lines.length,
        LongStream.of(lines).mapToInt(line -> Math.toIntExact(line - lines[0])).toArray());
  }

  ParsedChunk(
      SourceFile file,
      Function<Field, String> column,
      long firstLine,
      int size,
      int @Nullable [] lines) {
    this.file = file;
    this.column = column;
    this.firstLine = firstLine;
    this.size = size;
    this.lines = lines == null || size == 0 || lines[size - 1] == size - 1 ? null : lines;
  }

  public FileKind kind() {
    return file.kind();
  }

  public SourceFile file() {
    return file;
  }

  public int size() {
    return size;
  }

  public long line(int record) {
    return firstLine + (lines == null ? record : lines[record]);
  }

  public boolean has(Field field) {
    return values[field.index()] != null;
  }

  /** The numbers of a field, in an array that may be longer than the chunk. */
  public long[] numbers(Field field) {
    return (long[]) requireNonNull(values[field.index()]);
  }

  public long number(Field field, int record) {
    return numbers(field)[record];
  }

  /** The value of a field of items, or of any string that no {@link StringSink} took. */
  public String string(Field field, int record) {
    return ((String[]) requireNonNull(values[field.index()]))[record];
  }

  /** Lets go of a field that has been used. */
  public void release(Field field) {
    values[field.index()] = null;
  }

  /** What a complaint about a field says after the line, such as ", column 3 (id)". */
  public String column(Field field) {
    return column.apply(field);
  }

  /** The file, line and column of a record's field. */
  String place(int record, Field field) {
    return CsvFile.place(file.path(), line(record)) + column(field);
  }

  public DataException error(int record, Field field, String problem) {
    return new DataException(place(record, field), problem);
  }

  /** Throws a problem with a duplicate or dangling record, or counts the record as skipped. */
  public void reject(Skips skips, int record, Field field, String problem) {
    skips.reject(file().path(), () -> error(record, field, problem));
  }

  /** Rejects a record whose field names no node. */
  public void rejectDangling(Skips skips, int record, Field field, NodeType type) {
    reject(skips, record, field, dangling(number(field, record), type));
  }

  /** The problem with an id that names no node. */
  public static String dangling(long id, NodeType type) {
    return "found " + id + ", expected the id of an existing " + type.label();
  }

  /** Gives a field its values: an array of longs or of strings. */
  public void put(Field field, Object array) {
    values[field.index()] = array;
  }
}

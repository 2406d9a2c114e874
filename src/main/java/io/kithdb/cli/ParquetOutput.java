package io.kithdb.cli;

import io.kithdb.cypher.check.Type;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.ParquetWriter;
import io.kithdb.frontend.JsonOutput;
import io.kithdb.frontend.Notation;
import io.kithdb.frontend.RowOutput;
import io.kithdb.graph.KithException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.value.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of Cypher's values to a Parquet file. A column has the type that the text settles, or
 * else the one that its first rows have. Whatever Parquet has no plain type for is text, as in CSV.
 */
final class ParquetOutput implements RowOutput, AutoCloseable {
  private static final int SAMPLED_VALUES = 1 << 16;

  private static final Map<Set<Kind>, ColumnType> TYPES =
      Map.of(
          Set.of(Kind.INTEGER),
          ColumnType.LONG,
          Set.of(Kind.FLOAT),
          ColumnType.DOUBLE,
          Set.of(Kind.INTEGER, Kind.FLOAT),
          ColumnType.DOUBLE,
          Set.of(Kind.BOOLEAN),
          ColumnType.BOOLEAN,
          Set.of(Kind.DATE),
          ColumnType.DAY,
          Set.of(Kind.DATETIME),
          ColumnType.EXACT_TIME,
          Set.of(Kind.LOCAL_DATETIME),
          ColumnType.LOCAL_TIME,
          Set.of(Kind.LOCAL_TIME),
          ColumnType.TIME_OF_DAY);

  private final DraftFile file;
  private final List<String> columns;

  /** For each column, the kinds that it may have, and once the file is open its type. */
  private final List<Set<Kind>> kinds = new ArrayList<>();

  private final List<ColumnType> types = new ArrayList<>();

  /** Whether some column's type must be learnt from the first rows, which wait for that. */
  private boolean samples;

  private final List<List<?>> first = new ArrayList<>();

  private @Nullable ParquetWriter writer;
  private long rows;

  ParquetOutput(Path path, List<String> columns) {
    this.file = new DraftFile(path);
    this.columns = columns;

    try {
      ParquetLibraries.require();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Takes what the text says of each column, before the first row. */
  void expect(List<Type> known) {
    known.forEach(
        type ->
            kinds.add(
                type.kinds().size() == 1
                    ? EnumSet.copyOf(type.kinds())
                    : EnumSet.noneOf(Kind.class)));
    samples = kinds.stream().anyMatch(Set::isEmpty);
  }

  @Override
  public void add(List<?> row) {
    if (writer != null) {
      write(row, writer);
      return;
    }
    first.add(row);
    for (int column = 0; column < row.size(); column++) {
      Kind kind = kindOf(row.get(column));
      if (kind != Kind.NULL) {
        kinds.get(column).add(kind);
      }
    }
    if (!samples || first.size() * columns.size() >= SAMPLED_VALUES) {
      open();
    }
  }

  @Override
  public void finish() {
    try {
      (writer == null ? open() : writer).close();
      writer = null;
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Puts the file in its place, after {@link #finish}. */
  void publish() {
    file.finish();
  }

  @Override
  public void close() {
    try (file) {
      if (writer != null) {
        writer.abandon();
      }
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  private ParquetWriter open() {
    kinds.forEach(found -> types.add(TYPES.getOrDefault(found, ColumnType.TEXT)));
    try {
      ParquetWriter opened = new ParquetWriter(Disk.local(), file.path(), columns, types);
      writer = opened;
      first.forEach(row -> write(row, opened));
      first.clear();
      return opened;
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  private void write(List<?> row, ParquetWriter out) {
    rows++;
    @Nullable Object[] values = new Object[row.size()];
    Arrays.setAll(values, column -> stored(row.get(column), column));
    try {
      out.writeValues(values);
    } catch (IOException e) {
      throw file.failure(e);
    } catch (ArithmeticException e) {
      throw new KithException(
          "row "
              + rows
              + " has a time that lies too far off for Parquet; convert it with toString()",
          e);
    }
  }

  private @Nullable Object stored(@Nullable Object value, int column) {
    ColumnType type = types.get(column);
    if (value == null || type == ColumnType.TEXT) {
      return value == null ? null : JsonOutput.field(value);
    }
    boolean fits =
        type == ColumnType.DOUBLE
            ? value instanceof Double
                || (value instanceof Long whole && Math.abs(whole) <= 1L << 53)
            : kinds.get(column).contains(kindOf(value));
    if (!fits) {
      throw new KithException(
          "row "
              + rows
              + ", column "
              + columns.get(column)
              + ": this value does not fit the type that the first rows gave the column; give all one type, as with toFloat() or toString()",
          null);
    }
    return value instanceof ZonedDateTime time ? time.toInstant() : value;
  }

  /** The parts of a graph are written as maps are. */
  private static Kind kindOf(@Nullable Object value) {
    return value == null || Notation.isScalar(value) ? Kind.of(value) : Kind.MAP;
  }
}

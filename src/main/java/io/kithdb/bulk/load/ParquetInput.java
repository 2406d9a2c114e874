package io.kithdb.bulk.load;

import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.TextInput;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetFile;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.RowBlock;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Parquet file, whose values have their types. */
final class ParquetInput implements InputTable {
  private final Path path;
  private final ParquetFile file;
  private final int[] readable;
  private final Skips skips;
  private final Set<Integer> inexact = ConcurrentHashMap.newKeySet();

  ParquetInput(Path path, ReadContext context) {
    this.path = path;
    this.skips = context.skips();
    try {
      ParquetLibraries.require();
      this.file = new ParquetFile(path, context.progress(), true);
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
    this.readable =
        IntStream.range(0, file.names().size())
            .filter(column -> file.type(column) == ColumnType.EXACT)
            .toArray();
  }

  @Override
  public List<String> headings() {
    return file.names();
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public @Nullable String unfitContent(int column) {
    if (file.type(column) != ColumnType.EXACT) {
      return "a map or a nested list";
    }
    return file.mayHoldBlobs(column) && hasBlob(column) ? "bytes that are not text" : null;
  }

  @Override
  public DataException headerError(String problem) {
    return new DataException(path.toString(), problem);
  }

  @Override
  public @Nullable InputBlock next(@Nullable InputBlock finished) {
    RowBlock rows = file.next(readable, finished instanceof TypedBlock old ? old.rows : null);
    return rows == null ? null : new TypedBlock(rows);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  private boolean hasBlob(int column) {
    int[] wanted = {column};
    try (ParquetFile again = new ParquetFile(path, bytes -> {}, true)) {
      for (RowBlock rows = again.next(wanted, null);
          rows != null;
          rows = again.next(wanted, rows)) {
        for (int row = 0; row < rows.size(); row++) {
          if (holds(rows.value(column, row), ByteBuffer.class::isInstance)) {
            return true;
          }
        }
      }
      return false;
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  private static boolean holds(@Nullable Object value, Predicate<@Nullable Object> test) {
    return value instanceof List<?> items ? items.stream().anyMatch(test) : test.test(value);
  }

  private static boolean isWide(@Nullable Object value) {
    return value instanceof BigInteger || value instanceof BigDecimal;
  }

  /** A whole number may be a key, so it keeps its digits as a string. A fraction is rounded. */
  private static @Nullable Object narrow(@Nullable Object value) {
    if (value instanceof List<?> items) {
      List<@Nullable Object> narrowed = new ArrayList<>();
      items.forEach(item -> narrowed.add(narrow(item)));
      return narrowed;
    } else if (value instanceof BigDecimal fraction) {
      return fraction.doubleValue();
    }
    return value instanceof BigInteger ? value.toString() : value;
  }

  private final class TypedBlock implements InputBlock {
    private final RowBlock rows;

    TypedBlock(RowBlock rows) {
      this.rows = rows;
    }

    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public long firstLine() {
      return rows.firstRow();
    }

    @Override
    public int @Nullable [] lines() {
      return null;
    }

    @Override
    public @Nullable TextColumn text(int column) {
      return null;
    }

    @Override
    public @Nullable Object value(int column, int row) {
      if (rows.type(column) != ColumnType.EXACT) {
        throw error(column, row, "found a map or a nested column, expected single values");
      }
      Object value = rows.value(column, row);
      if (holds(value, ByteBuffer.class::isInstance)) {
        throw error(
            column,
            row,
            "found bytes that are not UTF-8 text; write the column as text, such as hexadecimal digits");
      } else if (!holds(value, ParquetInput::isWide)) {
        return value;
      }
      if (inexact.add(column)) {
        DataException doubt =
            error(
                column,
                row,
                "found a decimal with more digits than an integer or a float has; in this column, such whole numbers are kept as strings, and such fractions are rounded to floats");
        skips.warn(String.valueOf(doubt.getMessage()));
      }
      return narrow(value);
    }

    @Override
    public DataException error(int column, int row, String problem) {
      return InputTable.error(path, rows.firstRow() + row, column, headings().get(column), problem);
    }
  }
}

package io.kithdb.bulk.load;

import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.TextInput;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetFile;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.RowBlock;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Parquet file, whose values have their types. */
final class ParquetInput implements InputTable {
  private final Path path;
  private final ParquetFile file;
  private final int[] readable;

  ParquetInput(Path path, ReadContext context) {
    this.path = path;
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
  public boolean isNested(int column) {
    return file.type(column) != ColumnType.EXACT;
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
      return rows.value(column, row);
    }

    @Override
    public DataException error(int column, int row, String problem) {
      return InputTable.error(path, rows.firstRow() + row, column, headings().get(column), problem);
    }
  }
}

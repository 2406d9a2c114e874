package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.TextInput;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetFile;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.RowBlock;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a table as Parquet. */
final class ParquetTableFile implements TableFile {
  /** Epoch milliseconds have 12 or 13 digits from 1973 to 2286. */
  private static final long FIRST_PLAIN_TIME = 100_000_000_000L;

  private static final long LAST_PLAIN_TIME = 9_999_999_999_999L;

  private final SourceFile file;
  private final ParquetFile parquet;
  private final FileLayout layout;
  private final int[] wanted;

  ParquetTableFile(
      SourceFile file, FileConventions conventions, Skips skips, LongConsumer progress) {
    this.file = file;
    try {
      ParquetLibraries.require();
      this.parquet = new ParquetFile(file.path(), progress);
    } catch (IOException e) {
      throw new DataException(file.path().toString(), TextInput.explain(e), e);
    }
    try {
      this.layout =
          new ColumnMatcher(
                  file,
                  conventions,
                  parquet.names(),
                  () -> List.of(typicalRow()),
                  problem -> new DataException(file.path().toString(), problem))
              .match(skips);
      layout.positions().forEach(this::refuseMisplacedList);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    this.wanted =
        Stream.of(layout.fields()).filter(layout::isStored).mapToInt(layout::position).toArray();
  }

  @Override
  public FileLayout layout() {
    return layout;
  }

  @Override
  public @Nullable Block next(@Nullable Block finished) {
    RowBlock rows = parquet.next(wanted, finished instanceof GroupRows old ? old.rows : null);
    return rows == null ? null : new GroupRows(rows);
  }

  @Override
  public void close() {
    try {
      parquet.close();
    } catch (IOException e) {
      throw new DataException(file.path().toString(), TextInput.explain(e), e);
    }
  }

  private void refuseMisplacedList(Field field, int column) {
    if (parquet.type(column) == ColumnType.LIST && field.syntax() != Field.Syntax.ITEMS) {
      throw new DataException(
          file.path() + layout.column(field), "found a list, expected a single value");
    }
  }

  /** The types stand in for a sample of the rows. */
  private List<String> typicalRow() {
    return IntStream.range(0, parquet.names().size())
        .mapToObj(column -> isTime(parquet.type(column)) ? "2010-01-01" : "1")
        .toList();
  }

  private static boolean isTime(ColumnType type) {
    return type == ColumnType.TIME || type == ColumnType.DAY;
  }

  private final class GroupRows implements Block {
    private final RowBlock rows;

    GroupRows(RowBlock rows) {
      this.rows = rows;
    }

    @Override
    public ParsedChunk emptyChunk() {
      return new ParsedChunk(file, layout::column, rows.firstRow(), rows.size(), null);
    }

    @Override
    public TextColumn text(FieldOrigin origin) {
      return rows.text(layout.position(origin.field()), origin);
    }

    @Override
    public boolean copyNumbers(int column, Field.Syntax syntax, long[] into) {
      if (rows.type(column) == ColumnType.TEXT || rows.type(column) == ColumnType.LIST) {
        return false;
      }
      rows.numbers(column, into);
      if (syntax == Field.Syntax.DAY && !areMidnights(into)) {
        return false;
      }
      if (isTime(rows.type(column))) {
        return (syntax == Field.Syntax.TIME || syntax == Field.Syntax.DAY)
            && areWithin(into, Dates.FIRST, Dates.END - 1);
      }
      return switch (syntax) {
        case ID -> areWithin(into, 0, Long.MAX_VALUE);
        case OPTIONAL_ID -> areWithin(withoutNulls(into), Records.NO_ID, Long.MAX_VALUE);
        case TIME, DAY -> areWithin(into, FIRST_PLAIN_TIME, LAST_PLAIN_TIME);
        case YEAR, COUNT -> areWithin(into, 0, Integer.MAX_VALUE);
        case CONSTANT, STRING, ITEMS -> false;
      };
    }

    /** The day of any other instant depends on a time zone. */
    private boolean areMidnights(long[] times) {
      return Arrays.stream(times, 0, rows.size()).allMatch(time -> time % Dates.DAY == 0);
    }

    private long[] withoutNulls(long[] ids) {
      for (int i = 0; i < rows.size(); i++) {
        ids[i] = ids[i] == RowBlock.NULL ? Records.NO_ID : ids[i];
      }
      return ids;
    }

    private boolean areWithin(long[] values, long min, long max) {
      for (int i = 0; i < rows.size(); i++) {
        if (values[i] < min || values[i] > max) {
          return false;
        }
      }
      return true;
    }
  }
}

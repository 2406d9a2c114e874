package io.kithdb.format.parquet;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the rows of a Parquet file in order, as text, for a reader on one thread. */
public final class ParquetCursor implements AutoCloseable {
  private final Path path;
  private final ParquetFile file;
  private final List<TextColumn> columns = new ArrayList<>();
  private int[] wanted = {};
  private @Nullable RowBlock block;
  private int index;

  /** Reads the footer. Throws {@link DataException}, as all methods do. */
  public ParquetCursor(Path path) {
    this.path = path;
    try {
      ParquetLibraries.require();
      this.file = new ParquetFile(path, bytes -> {});
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  public List<String> names() {
    return file.names();
  }

  /** Chooses the columns to read, by their places in the file, before the first row. */
  public void select(int[] places) {
    wanted = places.clone();
  }

  /** Moves to the next row, and says whether there is one. */
  public boolean next() {
    index++;
    while (block == null || index >= block.size()) {
      RowBlock rows = file.next(wanted, block);
      if (rows == null) {
        return false;
      }
      block = rows;
      index = 0;
      columns.clear();
      for (int place : wanted) {
        columns.add(rows.text(place, new ColumnOrigin(rows.firstRow(), place)));
      }
    }
    return true;
  }

  /** One of the selected columns, in which the current row is the cell {@link #index}. */
  public TextColumn column(int selected) {
    return columns.get(selected);
  }

  public int index() {
    return index;
  }

  /** The number of the current row, where the file's first is 1. */
  public long row() {
    return requireNonNull(block).firstRow() + index;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  private final class ColumnOrigin implements TextColumn.Origin {
    private final long firstRow;
    private final int place;

    ColumnOrigin(long firstRow, int place) {
      this.firstRow = firstRow;
      this.place = place;
    }

    @Override
    public DataException error(int cell, String problem) {
      String name = Records.printable(names().get(place));
      return new DataException(
          CsvFile.place(path, firstRow + cell) + ", column " + (place + 1) + " (" + name + ")",
          problem);
    }

    /** Rows are read once, so a date that needs its column to be understood is refused. */
    @Override
    public DayOrder dayOrder() {
      return new DayOrder();
    }
  }
}

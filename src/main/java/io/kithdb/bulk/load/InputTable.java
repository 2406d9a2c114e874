package io.kithdb.bulk.load;

import io.kithdb.format.csv.BlockSource;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** An open file of delimited text or Parquet. */
interface InputTable extends BlockSource<InputTable.InputBlock> {
  /**
   * Opens a file.
   *
   * @param first the first file of its group, if it is a later one
   */
  static InputTable open(
      Path file, @Nullable InputTable first, boolean holdsNodes, ReadContext context) {
    String foreign = FileEndings.foreignFormat(file);
    if (foreign != null) {
      throw new DataException(file.toString(), foreign);
    }
    return FileEndings.isParquet(file)
        ? new ParquetInput(file, context)
        : new TextTable(file, first instanceof TextTable text ? text : null, holdsNodes, context);
  }

  /**
   * The headings of the columns. A file of relationships without any gets those of an edge list.
   */
  List<String> headings();

  /** Whether its cells are text, whose types have to be said or inferred. */
  boolean isText();

  /** What a column holds, if no property can hold that. Finding out may read the column. */
  default @Nullable String unfitContent(int column) {
    return null;
  }

  /** A complaint about the headings. */
  DataException headerError(String problem);

  /** Some rows, which are read a column at a time. */
  interface InputBlock {
    int size();

    /** The line of the first row, or less; no two blocks share one. */
    long firstLine();

    /** The line of each row, less that; null if they are consecutive. */
    int @Nullable [] lines();

    /** The cells of a column of text; null if the file has typed values. */
    @Nullable TextColumn text(int column);

    /** The value of a cell, which in a column of text is a string. */
    @Nullable Object value(int column, int row);

    DataException error(int column, int row, String problem);
  }

  /** What the user has said of the format, and who hears how reading goes. */
  record ReadContext(FormatOptions options, Skips skips, LongConsumer progress) {
    static final ReadContext SILENT =
        new ReadContext(FormatOptions.NONE, new Skips(false), bytes -> {});

    /** For a pass before the one that reports. */
    ReadContext silent() {
      return new ReadContext(options, new Skips(skips.isLenient()), bytes -> {});
    }
  }

  static DataException error(Path file, long line, int column, String heading, String problem) {
    return new DataException(
        CsvFile.place(file, line)
            + ", column "
            + (column + 1)
            + " ("
            + Records.printable(heading)
            + ")",
        problem);
  }
}

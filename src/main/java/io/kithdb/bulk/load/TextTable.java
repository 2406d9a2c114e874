package io.kithdb.bulk.load;

import io.kithdb.format.csv.AnyLayout;
import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A delimited file. An empty field is null, unless it is in quotes. */
final class TextTable implements InputTable {
  private static final List<String> OF_EDGE_LIST = List.of("source", "target", "weight", "time");

  private final Path path;
  private final ReadContext context;
  private final CsvFile csv;
  private final List<String> headings;

  TextTable(Path path, @Nullable TextTable first, boolean holdsNodes, ReadContext context) {
    this.path = path;
    this.context = context;
    AnyLayout layout =
        first != null
            ? new AnyLayout(
                first.csv.separator(), (fields, separator) -> fields.equals(first.csv.header()))
            : new AnyLayout(
                (char) 0,
                (fields, separator) -> holdsNodes || isHeaderOfRelationships(fields, separator));
    this.csv =
        new CsvFile(
            path,
            new CsvFile.Shape(
                first == null ? 1 : first.headings.size(),
                any -> true,
                false,
                new AnyColumns(context, layout)),
            context.progress());
    csv.titles().forEach(context.skips()::warn);
    List<String> names = new ArrayList<>(first != null ? first.headings : csv.header());
    while (!names.isEmpty() && names.get(names.size() - 1).isBlank()) {
      names.remove(names.size() - 1);
    }
    if (names.isEmpty() && !holdsNodes) {
      long width =
          csv.sample().stream()
              .findFirst()
              .map(fields -> fields.stream().filter(field -> !field.isBlank()).count())
              .orElse(2L);
      for (int i = 0; i < width; i++) {
        names.add(i < OF_EDGE_LIST.size() ? OF_EDGE_LIST.get(i) : "column" + (i + 1));
      }
    }
    this.headings = List.copyOf(names);
  }

  /** An edge list starts with two numbers, or has spaces between words that are no headings. */
  private static boolean isHeaderOfRelationships(List<String> fields, char separator) {
    return separator == ' '
        ? TableColumns.namesAnEnd(fields.get(0))
        : fields.stream().noneMatch(field -> field.strip().matches("-?\\d+(\\.\\d+)?"));
  }

  @Override
  public List<String> headings() {
    return headings;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public DataException headerError(String problem) {
    return csv.headerError(problem);
  }

  @Override
  public @Nullable InputBlock next(@Nullable InputBlock finished) {
    Records records = csv.next(headings, finished instanceof TextBlock old ? old.records : null);
    return records == null ? null : new TextBlock(records);
  }

  @Override
  public void close() {
    csv.close();
  }

  private final class TextBlock implements InputBlock {
    private final Records records;
    private final int[] lines;
    private final boolean mayHaveEscapes;
    private final @Nullable TextColumn[] columns = new TextColumn[headings.size()];

    TextBlock(Records records) {
      this.records = records;
      this.mayHaveEscapes = records.mayHaveEscapes();
      this.lines =
          records.index(csv.header(), problem -> context.skips().reject(path, () -> problem));
    }

    @Override
    public int size() {
      return lines.length;
    }

    @Override
    public long firstLine() {
      return records.firstLine();
    }

    @Override
    public int[] lines() {
      return lines;
    }

    @Override
    public TextColumn text(int column) {
      TextColumn known = columns[column];
      if (known != null) {
        return known;
      }
      TextColumn cells = records.column(column, new CellOrigin(this, column, records));
      String marker =
          Objects.requireNonNullElse(context.options().nullMarker(), Cells.ESCAPED_NULL);
      if (!marker.isEmpty() && (context.options().nullMarker() != null || mayHaveEscapes)) {
        cells.clear(marker, cell -> !cells.isQuoted(cell));
      }
      columns[column] = cells;
      return cells;
    }

    @Override
    public @Nullable Object value(int column, int row) {
      TextColumn cells = text(column);
      return cells.start(row) == cells.end(row) && !cells.isQuoted(row) ? null : cells.text(row);
    }

    @Override
    public DataException error(int column, int row, String problem) {
      return InputTable.error(
          path, records.firstLine() + lines[row], column, headings.get(column), problem);
    }
  }

  private record CellOrigin(InputBlock block, int column, Records records)
      implements TextColumn.Origin {
    @Override
    public DataException error(int cell, String problem) {
      return block.error(column, cell, problem);
    }

    @Override
    public DayOrder dayOrder() {
      return records.dayOrder(column);
    }
  }

  private record AnyColumns(ReadContext context, AnyLayout anyLayout) implements CsvFile.Context {
    @Override
    public boolean hasEqualRows() {
      return true;
    }

    @Override
    public FormatOptions options() {
      return context.options();
    }

    @Override
    public void warn(String warning) {
      context.skips().warn(warning);
    }
  }
}

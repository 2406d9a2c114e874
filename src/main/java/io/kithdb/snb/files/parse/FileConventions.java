package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Quoting;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a block may leave open, and the rest of its file or the other files show. Each answer is
 * found once, when a file first needs it, so the generators' own files cost nothing here.
 */
final class FileConventions {
  private final DataSet data;
  private final Map<TableColumn, DayOrder> dayOrders = new ConcurrentHashMap<>();
  private final Map<TableColumn, BirthdayColumn> birthdays = new ConcurrentHashMap<>();
  private final Map<FileColumn, ListColumn> lists = new ConcurrentHashMap<>();
  private final Map<SourceFile, NullMarkers> nullMarkers = new ConcurrentHashMap<>();
  private final Map<Character, Boolean> dumps = new ConcurrentHashMap<>();
  private final Map<Character, Optional<Quoting>> dumpQuotings = new ConcurrentHashMap<>();
  private @Nullable Boolean hadoopOrder;

  FileConventions(DataSet data) {
    this.data = data;
  }

  TableFile open(SourceFile file, Skips skips, LongConsumer progress) {
    return file.isParquet()
        ? new ParquetTableFile(file, this, skips, progress)
        : new TextTableFile(file, this, skips, progress);
  }

  FormatOptions options() {
    return data.format();
  }

  /** The fields that a file has in this data set's layout. */
  List<Field> fields(SourceFile file) {
    return file.fields(data.tables());
  }

  /**
   * Whether the columns are in the Hadoop generator's order. An edge of three large numbers cannot
   * tell, but a person can: the first name comes second there, and third with Spark.
   */
  synchronized boolean hasHadoopOrder() {
    if (hadoopOrder == null) {
      hadoopOrder =
          textFiles(NodeType.PERSON)
              .map(this::hasNameSecond)
              .flatMap(Optional::stream)
              .findFirst()
              .orElse(false);
    }
    return hadoopOrder;
  }

  /** What the dates of a field show, over all the parts and batches of its table. */
  DayOrder dayOrder(FileKind kind, Field field) {
    return dayOrders.computeIfAbsent(
        new TableColumn(kind, field),
        absent -> {
          DayOrder order = new DayOrder();
          forEachCell(data.allFiles(kind), field, (cells, i) -> order.add(cells.raw(i)));
          return order;
        });
  }

  BirthdayColumn birthdays(FileKind kind, Field field) {
    return birthdays.computeIfAbsent(
        new TableColumn(kind, field),
        absent -> {
          BirthdayColumn column = new BirthdayColumn();
          forEachCell(data.allFiles(kind), field, column::add);
          return column;
        });
  }

  ListColumn lists(SourceFile file, Field field) {
    return lists.computeIfAbsent(
        new FileColumn(file, field),
        absent -> {
          ListColumn column = new ListColumn();
          forEachCell(List.of(file), field, (cells, i) -> column.add(cells.raw(i)));
          return column;
        });
  }

  NullMarkers nullMarkers(SourceFile file) {
    return nullMarkers.computeIfAbsent(
        file,
        absent -> {
          try (TextTableFile again = new TextTableFile(file, this, new Skips(true), bytes -> {})) {
            return again.surveyNulls();
          }
        });
  }

  /**
   * Whether the snapshot's comments have a separator and {@code \N} for null. One of a comment's
   * two parents is always null, so their first rows show what a table without nulls cannot.
   */
  boolean isDump(char separator) {
    return dumps.computeIfAbsent(
        separator,
        absent ->
            askComments(
                    csv ->
                        csv.separator() == separator
                            && csv.sample().stream()
                                .anyMatch(
                                    row -> row.contains(Cells.ESCAPED_NULL) && !row.contains("")))
                .orElse(false));
  }

  /** The quoting of the comments, if they are a dump with a separator. */
  Optional<Quoting> quotingOfDump(char separator) {
    return dumpQuotings.computeIfAbsent(
        separator, absent -> isDump(separator) ? askComments(CsvFile::quoting) : Optional.empty());
  }

  private <T> Optional<T> askComments(Function<CsvFile, T> question) {
    return textFiles(NodeType.COMMENT)
        .findFirst()
        .map(
            file -> {
              try (CsvFile csv = TextTableFile.open(file, this, new Skips(true), bytes -> {})) {
                return question.apply(csv);
              }
            });
  }

  private Stream<SourceFile> textFiles(NodeType type) {
    return data.files(kind -> kind.holdsNodes() && kind.node() == type).stream()
        .filter(file -> !file.isParquet());
  }

  /** Empty if the file is. */
  private Optional<Boolean> hasNameSecond(SourceFile persons) {
    try (CsvFile csv = TextTableFile.open(persons, this, new Skips(true), bytes -> {})) {
      List<String> header = csv.header();
      return header.size() > 1
          ? Optional.of(Names.columnKey(header.get(1)).equals("firstname"))
          : csv.sample().stream()
              .findFirst()
              .map(row -> row.size() > 1 && !row.get(1).strip().matches("\\d.*"));
    }
  }

  private void forEachCell(List<SourceFile> files, Field field, ObjIntConsumer<TextColumn> action) {
    for (SourceFile source : files) {
      try (TableFile file = open(source, new Skips(true), bytes -> {})) {
        TableFile.Block block = file.layout().has(field) ? file.next(null) : null;
        for (; block != null; block = file.next(block)) {
          TextColumn cells =
              file.layout().cells(block, new FieldOrigin(block.emptyChunk(), field, this));
          for (int i = 0; i < cells.size(); i++) {
            action.accept(cells, i);
          }
        }
      } catch (DataException broken) {
        // The file is refused when its own turn comes.
      }
    }
  }

  private record TableColumn(FileKind kind, Field field) {}

  private record FileColumn(SourceFile file, Field field) {}
}

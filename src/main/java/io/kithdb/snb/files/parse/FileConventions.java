package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Quoting;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.schema.SnbTypes;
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
  /** A few parts of a table are enough to get past those that are empty. */
  private static final int SAMPLED_PARTS = 16;

  private final DataSet data;
  private final Map<TableColumn, DayOrder> dayOrders = new ConcurrentHashMap<>();
  private final Map<TableColumn, BirthdayColumn> birthdays = new ConcurrentHashMap<>();
  private final Map<FileColumn, ListColumn> lists = new ConcurrentHashMap<>();
  private final Map<SourceFile, NullMarkers> nullMarkers = new ConcurrentHashMap<>();
  private final Map<Character, Optional<String>> nullsOfDataSet = new ConcurrentHashMap<>();
  private final Map<Character, Optional<Quoting>> dumpQuotings = new ConcurrentHashMap<>();
  private @Nullable Boolean hadoopOrder;
  private volatile @Nullable Boolean hasHiveNulls;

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
          textFiles(SnbTypes.PERSON)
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

  /** How a text file spells null, by its first records or else by its data set. */
  Optional<String> nullOf(SourceFile file) {
    return peek(file, text -> text.sampleNull().or(() -> nullOfDataSet(text.separator())));
  }

  /**
   * How the snapshot's files with a separator spell null. One of a comment's two parents is always
   * null, as is the image of most posts, so their first rows show what other tables cannot.
   */
  Optional<String> nullOfDataSet(char separator) {
    return nullsOfDataSet.computeIfAbsent(
        separator,
        absent ->
            Stream.concat(
                    textFiles(SnbTypes.COMMENT).limit(SAMPLED_PARTS),
                    textFiles(SnbTypes.POST).limit(SAMPLED_PARTS))
                .map(
                    file ->
                        peek(
                            file,
                            text ->
                                text.separator() == separator
                                    ? text.sampleNull()
                                    : Optional.empty()))
                .flatMap(Optional::stream)
                .findFirst());
  }

  /** The quoting of the comments, if they have a separator and are part of a database's dump. */
  Optional<Quoting> quotingOfDump(char separator) {
    return dumpQuotings.computeIfAbsent(
        separator,
        absent ->
            nullOfDataSet(separator)
                .filter(Cells.ESCAPED_NULL::equals)
                .flatMap(marker -> textFiles(SnbTypes.COMMENT).findFirst())
                .flatMap(file -> quotingOf(file, separator)));
  }

  /** Whether a partition folder of any table has Hive's name for null. */
  boolean hasHiveNulls() {
    Boolean known = hasHiveNulls;
    if (known == null) {
      known =
          data.tables().stream()
              .flatMap(kind -> data.allFiles(kind).stream())
              .anyMatch(file -> file.path().toString().contains("=" + PartitionValue.HIVE_NULL));
      hasHiveNulls = known;
    }
    return known;
  }

  /** Empty if the file has another separator, or shows nothing of the dump. */
  private Optional<Quoting> quotingOf(SourceFile file, char separator) {
    try (CsvFile csv = TextTableFile.open(file, this, new Skips(true), bytes -> {})) {
      boolean hasNulls = csv.sample().stream().anyMatch(row -> row.contains(Cells.ESCAPED_NULL));
      return csv.separator() == separator && hasNulls
          ? Optional.of(csv.quoting())
          : Optional.empty();
    }
  }

  private Optional<String> peek(
      SourceFile file, Function<TextTableFile, Optional<String>> question) {
    try (TextTableFile text = new TextTableFile(file, this, new Skips(true), bytes -> {})) {
      return question.apply(text);
    } catch (DataException broken) {
      // The file is refused when its own turn comes.
      return Optional.empty();
    }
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

  boolean isOfSnapshot(SourceFile file) {
    return data.files(kind -> kind == file.kind()).contains(file);
  }
}

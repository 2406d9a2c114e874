package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.parquet.ParquetCursor;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.SourceFile;
import java.util.List;
import java.util.Set;

/** A stream of Interactive v2: the inserts or the deletes of one table, in the order of time. */
final class ParquetStream extends UpdateStream {
  /** LDBC's driver waits by these times. An update here waits for the very nodes that it names. */
  private static final Set<String> UNUSED_COLUMNS = Set.of("dependentdate", "dependencytime");

  private final UpdateKind kind;
  private final int timeField;
  private final ParquetCursor cursor;
  private long time = Long.MIN_VALUE;

  ParquetStream(SourceFile file, Skips skips) {
    super(file.path());
    this.kind = kindOf(file);
    this.timeField = kind.timeField();
    this.cursor = new ParquetCursor(file.path());
    try {
      cursor.select(findColumns(skips));
    } catch (DataException e) {
      cursor.close();
      throw e;
    }
  }

  /** A row out of order could be applied after its own delete, so it is refused. */
  @Override
  boolean next() {
    if (!cursor.next()) {
      return false;
    }
    long previous = time;
    time = cells(timeField).millis(cursor.index());
    if (time < previous) {
      throw cells(timeField)
          .unexpected(
              cursor.index(), "a stream in time order; this row is earlier than the one before");
    }
    return true;
  }

  @Override
  long time() {
    return time;
  }

  @Override
  UpdateKind kind() {
    return kind;
  }

  @Override
  long line() {
    return cursor.row();
  }

  @Override
  Cells cells(int field) {
    return cursor.column(field);
  }

  @Override
  int cell(int field) {
    return cursor.index();
  }

  @Override
  String ifDangling() {
    return kind == UpdateKind.ADD_POST_LIKE
            || kind == UpdateKind.ADD_COMMENT_LIKE
            || kind == UpdateKind.ADD_COMMENT
        ? "; LDBC's converter leaves messages without tags out of its streams, and --lenient skips"
            + " the updates that name them"
        : "";
  }

  @Override
  public void close() {
    cursor.close();
  }

  private int[] findColumns(Skips skips) {
    List<String> present = cursor.names().stream().map(Names::key).toList();
    List<String> wanted = kind.columns().stream().map(Names::key).toList();
    List<String> missing =
        kind.columns().stream().filter(name -> !present.contains(Names.key(name))).toList();
    if (!missing.isEmpty()) {
      throw new DataException(
          path().toString(),
          "missing "
              + String.join(", ", missing)
              + " for a stream of Interactive v2; a batch belongs in a folder such as"
              + " batch_id=2012-11-29");
    }
    for (String name : cursor.names()) {
      if (!wanted.contains(Names.key(name)) && !UNUSED_COLUMNS.contains(Names.key(name))) {
        skips.warn(path() + ": the column " + Records.show(name) + " is not read");
      }
    }
    return wanted.stream().mapToInt(present::indexOf).toArray();
  }

  private static UpdateKind kindOf(SourceFile file) {
    String table = file.kind().tableName();
    return UpdateKind.ALL.stream()
        .filter(kind -> kind.deletes() == file.deletes() && kind.table().equals(table))
        .findFirst()
        .orElseThrow(
            () ->
                new DataException(
                    file.path().toString(),
                    "found updates without a day, and Interactive v2 has no stream of "
                        + table
                        + "; a batch belongs in a folder such as batch_id=2012-11-29"));
  }
}

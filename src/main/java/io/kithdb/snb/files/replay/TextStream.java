package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.RecordCursor;
import io.kithdb.format.csv.Records;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A stream of Interactive v1. A line is two times, a type from 1 to 8, and that insert's fields.
 */
final class TextStream extends UpdateStream {
  private static final int FIRST_FIELD = 3;
  private static final Set<String> HEADINGS = Set.of("scheduledtime", "dependencytime", "type");

  private final RecordCursor cursor;
  private long time = Long.MIN_VALUE;
  private UpdateKind kind = UpdateKind.ADD_PERSON;

  /** A light stream is one of very many. */
  TextStream(Path path, boolean light, CsvFile.Context context) {
    super(path);
    CsvFile.Shape shape =
        new CsvFile.Shape(
            FIRST_FIELD + 3, name -> HEADINGS.contains(Names.key(name)), true, context);
    this.cursor = light ? RecordCursor.light(path, shape) : new RecordCursor(path, shape);
  }

  List<CsvFile.Title> titles() {
    return cursor.file().titles();
  }

  @Override
  boolean next() {
    if (!cursor.next()) {
      return false;
    }
    Records line = cursor.current();
    if (line.size() < FIRST_FIELD) {
      line.requireSize(FIRST_FIELD + 3);
    }
    long previous = time;
    time = line.millis(0);
    if (Math.floorDiv(time, Dates.DAY) < Math.floorDiv(previous, Dates.DAY)) {
      throw line.unexpected(
          0, "a stream in time order; this line is of an earlier day than the one before");
    }
    int type = (int) line.number(2, 1, UpdateKind.INSERTS.size(), "an insert type");
    kind = UpdateKind.INSERTS.get(type - 1);
    line.requireSize(FIRST_FIELD + kind.columns().size());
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
    return cursor.current().line();
  }

  @Override
  Cells cells(int field) {
    return cursor.current();
  }

  @Override
  int cell(int field) {
    return FIRST_FIELD + field;
  }

  @Override
  public void close() {
    cursor.close();
  }
}

package io.kithdb.snb.files.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.Bytes;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The value that a folder such as "gender=female" gives to a column of all the rows below it. */
record PartitionValue(String folder, String value) {
  /** The null of Hive, Spark, Arrow and recent versions of DuckDB. */
  static final String HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";

  /** The null of older versions of DuckDB, and a text to the other writers. */
  private static final String NULL = "NULL";

  /** The values that the folders of a file have for some of its fields. */
  static Map<Field, PartitionValue> of(SourceFile file, List<Field> fields) {
    Map<Field, PartitionValue> values = new HashMap<>();
    for (Path folder = file.path().getParent(); folder != null; folder = folder.getParent()) {
      String name = String.valueOf(folder.getFileName());
      int equals = name.indexOf('=');
      if (equals > 0) {
        String key = Names.key(Names.percentDecoded(name.substring(0, equals)));
        String value = Names.percentDecoded(name.substring(equals + 1));
        fields.stream()
            .filter(field -> field != Field.UNUSED_DATE && !values.containsKey(field))
            .filter(
                field -> file.kind().isCalled(field, key) || file.kind().isDescribedBy(field, key))
            .findFirst()
            .ifPresent(
                field ->
                    values.put(
                        field, new PartitionValue(name, value.equals(HIVE_NULL) ? "" : value)));
      } else if (!name.matches("[\\d-]+")) {
        break;
      }
    }
    return values;
  }

  /** Decides whether a value NULL is null or text, with a warning if it could be either. */
  PartitionValue withNullDecided(
      SourceFile file, Field field, FileConventions conventions, Skips skips) {
    if (!value.equals(NULL)) {
      return this;
    }
    String named = conventions.options().nullMarker();
    boolean isNull;
    if (field.syntax() != Field.Syntax.STRING && field.syntax() != Field.Syntax.ITEMS) {
      isNull = true;
    } else if (NULL.equals(named) || "".equals(named)) {
      isNull = NULL.equals(named);
    } else {
      isNull = !NullSurvey.isProse(field) && !conventions.hasHiveNulls();
      skips.warn(
          file.kind().tableName()
              + ", folder "
              + Records.printable(folder)
              + ": "
              + NullMarkers.doubt(NULL, isNull));
    }
    return isNull ? new PartitionValue(folder, "") : this;
  }

  /** The value in each of some rows. */
  TextColumn repeated(int rows, TextColumn.Origin origin) {
    byte[] bytes = value.getBytes(UTF_8);
    int[] bounds = {0, bytes.length};
    return new TextColumn(
        Arrays.copyOf(bytes, bytes.length + Bytes.PADDING), bounds, 0, 0, rows, origin);
  }
}

package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.name;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Table formats whose metadata says which files are current. Their folders also hold files of
 * removed rows, so reading every file would give wrong rows.
 */
final class TableFormats {
  /** The formats that are not read, by a path that only they have. */
  private static final Map<String, String> REFUSED =
      new TreeMap<>(
          Map.of(
              ".hoodie", "a Hudi table",
              "schema/schema-0", "a Paimon table",
              "_versions", "a Lance table"));

  private TableFormats() {}

  /**
   * The current files of the table in a folder, or null if it is an ordinary folder of parts.
   *
   * @throws DataException if it is in a format that cannot be read
   */
  static @Nullable List<Path> currentFiles(Path table) throws IOException {
    if (Files.isDirectory(table.resolve(DeltaLog.FOLDER))) {
      return DeltaLog.currentFiles(table);
    }
    for (Map.Entry<String, String> format : REFUSED.entrySet()) {
      if (Files.exists(table.resolve(format.getKey()))) {
        throw refuse(table, format.getValue());
      }
    }
    if (holds(table.resolve("metadata"), ".*\\.metadata\\.json(\\.gz)?")) {
      throw refuse(table, "an Iceberg table");
    }
    if (holds(table, "(delete_)?delta_\\d+_\\d+(_\\w+)?|base_\\d{7}(_\\w+)?")) {
      throw refuse(table, "a transactional Hive table");
    }
    return null;
  }

  static DataException refuse(Path table, String what) {
    return new DataException(
        table.toString(),
        "found " + what + ", which cannot be read; write its current rows as CSV or Parquet files");
  }

  private static boolean holds(Path folder, String names) throws IOException {
    return Files.isDirectory(folder)
        && PathNames.list(folder).stream().anyMatch(path -> name(path).matches(names));
  }
}

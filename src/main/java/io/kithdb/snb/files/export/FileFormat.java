package io.kithdb.snb.files.export;

import io.kithdb.format.csv.CsvWriter;
import io.kithdb.format.csv.RowWriter;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetLibraries;
import io.kithdb.format.parquet.ParquetWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How the tables of a data set are written. */
public enum FileFormat {
  CSV,
  PARQUET;

  /** Creates a numbered part of a table in a folder, with a heading for each field. */
  RowWriter create(Disk disk, Path folder, int part, List<Field> fields, List<String> header)
      throws IOException {
    String name = String.format(Locale.ROOT, "part-%05d", part);
    if (this == CSV) {
      return new CsvWriter(disk, folder.resolve(name + ".csv"), header);
    }
    ParquetLibraries.require();
    return new ParquetWriter(
        disk,
        folder.resolve(name + ".snappy.parquet"),
        header,
        fields.stream().map(FileFormat::typeOf).toList());
  }

  private static ColumnType typeOf(Field field) {
    return switch (field.syntax()) {
      case ID, OPTIONAL_ID -> ColumnType.LONG;
      case YEAR, COUNT -> ColumnType.INT;
      case TIME -> ColumnType.TIME;
      case DAY -> ColumnType.DAY;
      case CONSTANT, STRING, ITEMS -> ColumnType.TEXT;
    };
  }
}

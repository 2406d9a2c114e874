package io.kithdb.bench.peer;

import io.kithdb.format.archive.InputOptions;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** DuckDB as another writer and reader of Parquet. */
public final class DuckDbFiles {
  private DuckDbFiles() {}

  /** Converts each part of a snapshot, with DuckDB's default types and encodings. */
  public static void toParquet(Path data, Path target) throws IOException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = connection.createStatement()) {
      for (SourceFile part : parts(data)) {
        Path folder = Files.createDirectories(target.resolve(part.kind().tableName()));
        Path file = folder.resolve(part.path().getFileName() + ".parquet");
        sql.execute("COPY (" + csv(part.path()) + ") TO " + literal(file) + " (FORMAT parquet)");
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  /** Compares two exports table by table, and returns how many rows each has. */
  public static long requireEqualRows(Path csvExport, Path parquetExport) throws SQLException {
    List<SourceFile> texts = parts(csvExport);
    List<SourceFile> parquets = parts(parquetExport);
    long rows = 0;
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = connection.createStatement()) {
      for (int i = 0; i < texts.size(); i++) {
        String text = csv(texts.get(i).path());
        String parquet = "SELECT * FROM read_parquet(" + literal(parquets.get(i).path()) + ")";
        long count = count(sql, text);
        if (count(sql, parquet) != count || count(sql, text + " EXCEPT ALL " + parquet) != 0) {
          throw new IllegalStateException(parquets.get(i).path() + " differs from the CSV");
        }
        rows += count;
      }
    }
    return rows;
  }

  private static long count(Statement sql, String query) throws SQLException {
    try (ResultSet result = sql.executeQuery("SELECT count(*) FROM (" + query + ")")) {
      result.next();
      return result.getLong(1);
    }
  }

  private static List<SourceFile> parts(Path data) {
    try (DataSet found = DataSet.findSnapshot(data, InputOptions.DEFAULT)) {
      return found.files(kind -> true);
    }
  }

  private static String csv(Path file) {
    return "SELECT * FROM read_csv("
        + literal(file)
        + ", delim='|', header=true, quote='\"', escape='\\', sample_size=-1)";
  }

  static String literal(Path path) {
    return "'" + path.toString().replace("'", "''") + "'";
  }
}

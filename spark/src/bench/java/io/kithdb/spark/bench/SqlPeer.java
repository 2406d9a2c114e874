package io.kithdb.spark.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.archive.InputOptions;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.find.DataSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The rival: Spark SQL on cached tables. As in LDBC's own SQL implementations, posts and comments
 * are one table that has each message's root, forum and language, and friendships are listed in
 * both directions. Only the columns that the queries read are cached.
 */
final class SqlPeer {
  private static final List<String> TABLES =
      List.of("tag", "person", "knows", "interest", "forum", "message", "message_tag", "likes");

  /** Spark skips the cached batches whose range rules a filter out, so an order helps it. */
  private static final Map<String, String> SORTED_BY =
      Map.of("message", "created", "message_tag", "tag", "interest", "tag");

  private final SparkSession spark;

  /** Caches the tables of a folder, after making them there of a composite-merged-fk snapshot. */
  SqlPeer(SparkSession spark, Path data, Path folder) {
    this.spark = spark;
    if (!Files.exists(folder.resolve(TABLES.get(TABLES.size() - 1)).resolve("_SUCCESS"))) {
      prepare(data, folder);
    }
    for (String table : TABLES) {
      spark.read().parquet(folder.resolve(table).toString()).createOrReplaceTempView(table);
      spark.sql("CACHE TABLE " + table);
    }
  }

  /** The SQL of a query such as "bi-1", if there is any. */
  static Optional<String> text(String name) {
    try (InputStream in = SqlPeer.class.getResourceAsStream("/sql/" + name + ".sql")) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a query, whose components are the SQL's named parameters. */
  List<List<Object>> run(String sql, Query<?> query) {
    List<String> names = RecordShape.of(query.getClass()).names();
    List<Object> values = RecordShape.valuesOf(query);
    Map<String, Object> parameters = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Object value = values.get(i);
      parameters.put(
          names.get(i),
          value instanceof LocalDate day
              ? day.atStartOfDay(ZoneOffset.UTC).toInstant()
              : value instanceof List<?> items ? items.toArray(new String[0]) : value);
    }
    return spark.sql(sql, parameters).collectAsList().stream()
        .map(row -> IntStream.range(0, row.size()).mapToObj(row::get).toList())
        .toList();
  }

  private void prepare(Path data, Path folder) {
    try (DataSet files = DataSet.findSnapshot(data, InputOptions.DEFAULT)) {
      for (FileKind kind : files.tables()) {
        String[] parts =
            files.files(kind::equals).stream()
                .map(file -> file.path().toString())
                .toArray(String[]::new);
        spark
            .read()
            .option("header", true)
            .option("sep", "|")
            .csv(parts)
            .createOrReplaceTempView("csv_" + kind.tableName());
      }
      for (String statement : text("tables").orElseThrow().split(";\n")) {
        spark.sql(statement);
      }
      for (String table : TABLES) {
        Dataset<Row> rows =
            spark.table(table).repartition(spark.sparkContext().defaultParallelism());
        (SORTED_BY.containsKey(table) ? rows.sortWithinPartitions(SORTED_BY.get(table)) : rows)
            .write()
            .mode("overwrite")
            .parquet(folder.resolve(table).toString());
      }
      spark.catalog().clearCache();
    }
  }
}

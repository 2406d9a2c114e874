package io.kithdb.bench;

import static java.util.Objects.requireNonNull;

import io.kithdb.catalog.Values;
import io.kithdb.graph.Query;
import io.kithdb.reflect.RecordShape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** DuckDB in memory, on a composite-merged-fk data set. */
final class DuckDbPeer implements Peer, AutoCloseable {
  private static final Map<String, String> UPDATES = Peer.statements("duckdb-updates.sql");
  private static final Map<String, String> QUERIES = Peer.statements("duckdb-bi.sql");
  private static final Pattern PARAMETER = Pattern.compile("\\$([a-zA-Z]\\w*)");

  /** Posts and comments share their tables of tags and of likes. */
  private static final Map<String, String> MERGED_TABLES =
      Map.of(
          "Post_hasTag_Tag",
          "message_tag",
          "Comment_hasTag_Tag",
          "message_tag",
          "Person_likes_Post",
          "likes",
          "Person_likes_Comment",
          "likes",
          "gone_Person_likes_Post",
          "gone_likes",
          "gone_Person_likes_Comment",
          "gone_likes",
          "Forum_hasMember_Person",
          "member",
          "Person_hasInterest_Tag",
          "interest");

  private final Connection connection;
  private final Path root;
  private final Map<Class<?>, PreparedStatement> prepared = new HashMap<>();

  /** Loads the snapshot and precomputes. */
  DuckDbPeer(Workload workload) throws SQLException, IOException {
    try (Stream<Path> found =
        Files.find(workload.data(), 6, (path, attributes) -> path.endsWith("initial_snapshot"))) {
      this.root = found.findFirst().orElseThrow().getParent();
    }
    this.connection = DriverManager.getConnection("jdbc:duckdb:");
    execute("SET threads = " + workload.threads() + "; SET preserve_insertion_order = false");
    script("schema");
    for (String table : List.of("Place", "Organisation", "Tag", "TagClass")) {
      copy(table, root.resolve("initial_snapshot/static/" + table));
    }
    insert(table -> root.resolve("initial_snapshot/dynamic/" + table));
    script("precompute");
  }

  /** Applies a day's inserts and deletes, and precomputes again. */
  void applyBatch(LocalDate day) throws SQLException {
    insert(table -> root.resolve("inserts/dynamic/" + table + "/batch_id=" + day));
    for (String table :
        List.of(
            "Person",
            "Forum",
            "Post",
            "Comment",
            "Person_likes_Post",
            "Person_likes_Comment",
            "Forum_hasMember_Person",
            "Person_knows_Person")) {
      copy("gone_" + table, root.resolve("deletes/dynamic/" + table + "/batch_id=" + day));
    }
    script("delete");
    script("precompute");
  }

  @Override
  public List<List<Object>> rows(Query<?> query) {
    try {
      PreparedStatement statement = prepare(query);
      int index = 1;
      for (Object value : RecordShape.valuesOf(query)) {
        statement.setObject(index++, parameter(value));
      }
      try (ResultSet result = statement.executeQuery()) {
        List<List<Object>> rows = new ArrayList<>();
        int columns = result.getMetaData().getColumnCount();
        while (result.next()) {
          List<Object> row = new ArrayList<>(columns);
          for (int column = 1; column <= columns; column++) {
            row.add(result.getObject(column));
          }
          rows.add(row);
        }
        return rows;
      }
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB failed on " + query, e);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private PreparedStatement prepare(Query<?> query) throws SQLException {
    PreparedStatement statement = prepared.get(query.getClass());
    if (statement == null) {
      List<String> names = RecordShape.of(query.getClass()).names();
      statement =
          connection.prepareStatement(
              PARAMETER
                  .matcher(QUERIES.get(Peer.nameOf(query)))
                  .replaceAll(name -> "\\$" + (names.indexOf(name.group(1)) + 1)));
      prepared.put(query.getClass(), statement);
    }
    return statement;
  }

  private static Object parameter(Object value) {
    if (value instanceof LocalDate day) {
      return day.atStartOfDay();
    } else if (value instanceof Instant time) {
      return LocalDateTime.ofInstant(time, ZoneOffset.UTC);
    }
    return value instanceof List<?> ? Values.text(value) : value;
  }

  private void insert(Function<String, Path> folder) throws SQLException {
    for (String table :
        List.of(
            "Person",
            "Forum",
            "Post",
            "Comment",
            "Person_knows_Person",
            "Forum_hasMember_Person",
            "Forum_hasTag_Tag",
            "Person_hasInterest_Tag",
            "Person_studyAt_University",
            "Person_workAt_Company",
            "Post_hasTag_Tag",
            "Comment_hasTag_Tag",
            "Person_likes_Post",
            "Person_likes_Comment")) {
      copy(table, folder.apply(table));
    }
    script("insert");
  }

  private void copy(String table, Path folder) throws SQLException {
    String[] parts = folder.toFile().list((parent, name) -> name.startsWith("part-"));
    if (parts != null && parts.length > 0) {
      String files = "'" + folder.resolve("part-*").toString().replace("'", "''") + "'";
      execute(
          "COPY "
              + MERGED_TABLES.getOrDefault(table, table)
              + " FROM "
              + files
              + " (FORMAT csv, DELIMITER '|', HEADER, QUOTE '\"', ESCAPE '\\', AUTO_DETECT false)");
    }
  }

  private void script(String name) throws SQLException {
    execute(requireNonNull(UPDATES.get(name)));
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}

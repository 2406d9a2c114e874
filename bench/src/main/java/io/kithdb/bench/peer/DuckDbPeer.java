package io.kithdb.bench.peer;

import static java.util.Objects.requireNonNull;

import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** DuckDB in memory, on a composite-merged-fk data set. */
public final class DuckDbPeer implements Peer, AutoCloseable {
  private static final Map<String, String> UPDATES = Peer.statements("duckdb-updates.sql");
  private static final Map<String, String> QUERIES = Peer.statements("duckdb-bi.sql");
  private static final Map<String, String> OTHER_FORMS = Peer.statements("duckdb-bi-forms.sql");
  private static final int ROWS_TO_CHOOSE_BY = 3;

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
  private final Iterator<LocalDate> days;

  /** The form in use for each query, and the fastest one for each list of rows so far. */
  private final Map<Class<?>, SqlForm> forms = new HashMap<>();

  private final Map<List<Query<?>>, SqlForm> fastest = new HashMap<>();

  /** The forms that were chosen for single rows, which go before those of their queries. */
  private final Map<Query<?>, SqlForm> formsOfRows = new HashMap<>();

  /** Loads the snapshot and precomputes. */
  public DuckDbPeer(Workload workload) {
    this.root = root(workload);
    this.days = batchDays(workload).iterator();
    try {
      this.connection = DriverManager.getConnection("jdbc:duckdb:");
    } catch (SQLException e) {
      throw new IllegalStateException("cannot start DuckDB", e);
    }
    execute("SET threads = " + workload.threads() + "; SET preserve_insertion_order = false");
    script("schema");
    for (String table : List.of("Place", "Organisation", "Tag", "TagClass")) {
      copy(table, root.resolve("initial_snapshot/static/" + table));
    }
    insert(table -> root.resolve("initial_snapshot/dynamic/" + table));
    script("precompute");
  }

  /** The days that have a batch, in order. */
  public static SortedSet<LocalDate> batchDays(Workload workload) {
    String prefix = "batch_id=";
    return folders(root(workload), 4).stream()
        .map(folder -> folder.getFileName().toString())
        .filter(name -> name.startsWith(prefix))
        .map(name -> LocalDate.parse(name.substring(prefix.length())))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Sorts the large tables, so that scans can skip row groups. Batches then append in order. */
  public void sort() {
    script("sort");
  }

  public boolean hasNextBatch() {
    return days.hasNext();
  }

  /** Applies a day's inserts and deletes, and precomputes again. */
  public void applyNextBatch() {
    LocalDate day = days.next();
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

  /**
   * Tries each form of a query on a few rows, where all must agree, and uses the fastest from now
   * on. Returns its name.
   */
  public String chooseFastestForm(List<Query<?>> rows) {
    SqlForm form = fastest.computeIfAbsent(rows, this::findFastestForm);
    forms.put(rows.get(0).getClass(), form);
    return form.toString();
  }

  /** Tries the forms on some rows, and uses the fastest for just some others. */
  public String chooseFastestForm(List<Query<?>> tried, List<Query<?>> others) {
    SqlForm form = fastest.computeIfAbsent(tried, this::findFastestForm);
    others.forEach(row -> formsOfRows.put(row, form));
    return form.toString();
  }

  /** A text without parameters. */
  public SqlForm formOf(String name, String sql) {
    return new SqlForm(connection, name, sql, false);
  }

  /** The fastest of some texts without parameters, which must all give the same rows. */
  public SqlForm fastestOf(String name, List<String> texts) {
    List<SqlForm> candidates = texts.stream().map(sql -> formOf(name, sql)).toList();
    return candidates.size() == 1
        ? candidates.get(0)
        : fastestOf(name, candidates, SqlForm::rows, SqlForm::rows);
  }

  /** Writes the rows of a query as Parquet. */
  void export(String query, Path file) {
    execute("COPY (" + query + ") TO " + DuckDbFiles.literal(file) + " (FORMAT parquet)");
  }

  @Override
  public List<List<Object>> rows(Query<?> query) {
    SqlForm own = formsOfRows.get(query);
    return (own != null
            ? own
            : forms.computeIfAbsent(query.getClass(), type -> formsOf(query).get(0)))
        .rows(query);
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException("cannot close DuckDB", e);
    }
  }

  private SqlForm findFastestForm(List<Query<?>> rows) {
    List<Query<?>> sample = rows.subList(0, Math.min(ROWS_TO_CHOOSE_BY, rows.size()));
    return fastestOf(
        sample.get(0),
        formsOf(sample.get(0)),
        form -> form.rows(sample.get(0)),
        form -> sample.forEach(form::rows));
  }

  private static SqlForm fastestOf(
      Object query,
      List<SqlForm> candidates,
      Function<SqlForm, List<List<Object>>> checked,
      Consumer<SqlForm> timed) {
    List<List<Object>> expected = checked.apply(candidates.get(0));
    Map<SqlForm, Double> seconds = new HashMap<>();
    for (SqlForm form : candidates) {
      Peer.requireSame(query + " as " + form, expected, checked.apply(form));
      seconds.put(form, Stopwatch.secondsOf(() -> timed.accept(form)));
    }
    return Collections.min(candidates, Comparator.comparing(seconds::get));
  }

  private List<SqlForm> formsOf(Query<?> query) {
    String name = Peer.nameOf(query);
    Map<String, String> texts = new LinkedHashMap<>(Map.of("plain", QUERIES.get(name)));
    OTHER_FORMS.forEach(
        (title, sql) -> {
          if (title.startsWith(name + " ")) {
            texts.put(title.substring(name.length() + 1), sql);
          }
        });
    return texts.entrySet().stream()
        .flatMap(
            text ->
                Stream.of(false, true)
                    .map(
                        literal ->
                            new SqlForm(connection, text.getKey(), text.getValue(), literal)))
        .toList();
  }

  private static Path root(Workload workload) {
    return folders(workload.data(), 6).stream()
        .filter(folder -> folder.endsWith("initial_snapshot"))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(workload.data() + " holds no initial_snapshot"))
        .getParent();
  }

  private static List<Path> folders(Path top, int depth) {
    try (Stream<Path> found =
        Files.find(top, depth, (path, attributes) -> attributes.isDirectory())) {
      return found.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void insert(Function<String, Path> folder) {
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

  private void copy(String table, Path folder) {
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

  private void script(String name) {
    execute(requireNonNull(UPDATES.get(name)));
  }

  private void execute(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException("DuckDB failed on " + sql, e);
    }
  }
}

package io.kithdb.bench.peer;

import io.kithdb.bench.harness.Stopwatch;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryStatistics;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.io.pagecache.PageCache;
import org.neo4j.io.pagecache.PageCursor;
import org.neo4j.io.pagecache.PagedFile;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Neo4j, embedded, on a store that fits its page cache. */
public final class Neo4jStore implements Closeable {
  private static final long PAGE_CACHE_BYTES = 4L << 30;

  private final DatabaseManagementService server;
  private final GraphDatabaseService database;

  public Neo4jStore(Path home) {
    this(home, Map.of());
  }

  public Neo4jStore(Path home, Map<Setting<?>, Object> settings) {
    server =
        new DatabaseManagementServiceBuilder(home)
            .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(
                GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(100))
            .setConfig(settings)
            .build();
    database = server.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  /** The store as Neo4j's server has it, with Bolt at a free port of the loopback address. */
  public static Neo4jStore withBolt(Path home) {
    return new Neo4jStore(
        home,
        Map.of(
            BoltConnector.enabled,
            true,
            BoltConnector.listen_address,
            new SocketAddress("127.0.0.1", 0)));
  }

  /** Where a store {@link #withBolt} listens. */
  public URI boltUri() {
    return URI.create(
        "bolt://"
            + ((GraphDatabaseAPI) database)
                .getDependencyResolver()
                .resolveDependency(ConnectorPortRegister.class)
                .getLocalAddress(ConnectorType.BOLT));
  }

  GraphDatabaseService database() {
    return database;
  }

  public void execute(List<String> statements) {
    statements.forEach(database::executeTransactionally);
  }

  /** All rows of a text. A timeout of zero is none. */
  public List<List<Object>> rows(String text, Map<String, Object> parameters, Duration timeout) {
    return database.executeTransactionally(text, parameters, Neo4jStore::rows, timeout);
  }

  /** The same, as the types of KithDB's Cypher results. Converting them is no part of any time. */
  public List<List<Object>> convertedRows(
      String text, Map<String, Object> parameters, Duration timeout) {
    return database.executeTransactionally(
        text, parameters, result -> rows(result).stream().map(Neo4jValues::list).toList(), timeout);
  }

  /** The converted rows, or nothing if the text was stopped at the limit. */
  public Optional<List<List<Object>>> rowsWithin(
      String text, Map<String, Object> parameters, Duration limit) {
    long start = System.nanoTime();
    try {
      return Optional.of(convertedRows(text, parameters, limit));
    } catch (RuntimeException e) {
      if (System.nanoTime() - start < limit.minusMillis(10).toNanos()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /**
   * The same for a text that may never look at its limit, as Neo4j's search for SHORTEST paths does
   * not. A second later it is left running on its own thread, so time nothing after this.
   */
  public Optional<List<List<Object>>> rowsOrAbandon(String text, Duration limit) {
    return CompletableFuture.supplyAsync(
            () -> rowsWithin(text, Map.of(), limit),
            task -> {
              Thread thread = new Thread(task, "neo4j-question");
              thread.setDaemon(true);
              thread.start();
            })
        .completeOnTimeout(Optional.empty(), limit.plusSeconds(1).toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  /** Runs a statement, and gives its converted rows with what it changed. */
  public Written write(String text, Map<String, Object> parameters) {
    return database.executeTransactionally(
        text,
        parameters,
        result -> {
          List<List<Object>> rows = rows(result).stream().map(Neo4jValues::list).toList();
          QueryStatistics counts = result.getQueryStatistics();
          return new Written(
              rows,
              LongStream.of(
                      counts.getNodesCreated(),
                      counts.getNodesDeleted(),
                      counts.getRelationshipsCreated(),
                      counts.getRelationshipsDeleted(),
                      counts.getPropertiesSet(),
                      counts.getLabelsAdded(),
                      counts.getLabelsRemoved())
                  .boxed()
                  .toList());
        });
  }

  /** Reads every page of the store and its indexes, so that no query waits for a file. */
  public void fillPageCache() throws IOException {
    PageCache cache =
        ((GraphDatabaseAPI) database).getDependencyResolver().resolveDependency(PageCache.class);
    for (PagedFile file : cache.listExistingMappings()) {
      try (PageCursor cursor =
          file.io(0, PagedFile.PF_SHARED_READ_LOCK, CursorContext.NULL_CONTEXT)) {
        while (cursor.next()) {
          Stopwatch.sink = cursor;
        }
      }
    }
  }

  @Override
  public void close() {
    server.shutdown();
  }

  private static List<List<Object>> rows(Result result) {
    List<String> columns = result.columns();
    List<List<Object>> rows = new ArrayList<>();
    while (result.hasNext()) {
      Map<String, Object> named = result.next();
      List<Object> row = new ArrayList<>(columns.size());
      columns.forEach(column -> row.add(named.get(column)));
      rows.add(row);
    }
    return rows;
  }

  /** A statement's rows, and its counts in the order of KithDB's. */
  public record Written(List<List<Object>> rows, List<Long> counts) {}
}

package io.kithdb.bench;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.update.Update;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.TransientFailureException;

/**
 * Neo4j, embedded, with a copy of a graph that fits its page cache. Dates are epoch milliseconds.
 */
final class Neo4jPeer implements Peer, Closeable {
  private static final Map<String, String> CYPHER = Peer.statements("neo4j.cypher");
  private static final long PAGE_CACHE_BYTES = 4L << 30;

  private final Folders.Scratch scratch = Folders.scratch();
  private final DatabaseManagementService server;
  private final GraphDatabaseService database;
  private final Map<Class<?>, String> statements = new HashMap<>();

  /** Opens a copy of the store for a data set, which is built from its graph once and kept. */
  Neo4jPeer(Kith source, Path data) throws IOException {
    Path kept = Folders.derived("neo4j", data, home -> build(source, home));
    server = start(Folders.copy(kept, scratch.resolve("home")));
    database = server.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
  }

  private static void build(Kith source, Path home) throws IOException {
    Neo4jImport.copy(source, home);
    DatabaseManagementService server = start(home);
    try {
      requireNonNull(CYPHER.get("indexes"))
          .lines()
          .filter(line -> !line.isBlank())
          .forEach(
              server.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME)::executeTransactionally);
    } finally {
      server.shutdown();
    }
  }

  private static DatabaseManagementService start(Path home) {
    return new DatabaseManagementServiceBuilder(home)
        .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
        .setConfig(GraphDatabaseSettings.udc_enabled, false)
        .build();
  }

  @Override
  public List<List<Object>> rows(Query<?> query) {
    return database.executeTransactionally(
        statements.computeIfAbsent(query.getClass(), type -> CYPHER.get(Peer.nameOf(query))),
        parameters(query),
        result -> {
          List<String> columns = result.columns();
          List<List<Object>> rows = new ArrayList<>();
          while (result.hasNext()) {
            Map<String, Object> named = result.next();
            List<Object> row = new ArrayList<>(columns.size());
            columns.forEach(column -> row.add(named.get(column)));
            rows.add(row);
          }
          return rows;
        });
  }

  /** Commits an insert durably, and tries again after a deadlock with another writer. */
  void insert(Update update) {
    while (true) {
      try {
        commit(update);
        return;
      } catch (TransientFailureException deadlock) {
        Thread.yield();
      } catch (QueryExecutionException e) {
        if (!e.getStatusCode().endsWith("DeadlockDetected")) {
          throw e;
        }
      }
    }
  }

  private void commit(Update update) {
    boolean changed =
        database.executeTransactionally(
            CYPHER.get(update.getClass().getSimpleName()),
            parameters(update),
            result -> result.getQueryStatistics().containsUpdates());
    if (!changed) {
      throw new IllegalStateException("Neo4j did not apply " + update);
    }
  }

  @Override
  public void close() throws IOException {
    server.shutdown();
    scratch.close();
  }

  private static Map<String, Object> parameters(Object operation) {
    Map<String, Object> parameters = Workload.components(operation);
    parameters.replaceAll((name, value) -> Peer.plain(value));
    return parameters;
  }
}

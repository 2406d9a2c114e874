package io.kithdb.bench;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.persist.NewFolder;
import io.kithdb.update.Update;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;

/**
 * Neo4j, embedded, with a copy of a graph that fits its page cache. Dates are epoch milliseconds.
 */
final class Neo4jPeer implements Peer, Closeable {
  private static final Map<String, String> CYPHER = Peer.statements("neo4j.cypher");
  private static final long PAGE_CACHE_BYTES = 4L << 30;

  private final Path folder = Files.createTempDirectory("kith-neo4j");
  private final DatabaseManagementService server;
  private final GraphDatabaseService database;
  private final Map<Class<?>, String> statements = new HashMap<>();

  Neo4jPeer(Kith source) throws IOException {
    server =
        new DatabaseManagementServiceBuilder(folder)
            .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .build();
    database = server.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    source.query(graph -> new Neo4jCopy(graph, database).copy());
    requireNonNull(CYPHER.get("indexes"))
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(database::executeTransactionally);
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

  void insert(Update update) {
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
    NewFolder.removeContents(folder);
    Files.delete(folder);
  }

  private static Map<String, Object> parameters(Object operation) {
    Map<String, Object> parameters = Workload.components(operation);
    parameters.replaceAll((name, value) -> Peer.plain(value));
    return parameters;
  }
}

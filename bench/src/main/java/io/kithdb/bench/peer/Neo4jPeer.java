package io.kithdb.bench.peer;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.graph.Query;
import io.kithdb.update.Update;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.TransientFailureException;

/**
 * Neo4j, embedded, with a copy of a graph that fits its page cache. Dates are epoch milliseconds.
 */
public final class Neo4jPeer implements Peer, Closeable {
  private static final Map<String, String> CYPHER = Peer.statements("neo4j.cypher");

  private final Folders.Scratch scratch;
  private final Neo4jStore store;
  private final Map<Class<?>, String> statements = new ConcurrentHashMap<>();

  /** Opens a copy of the store for a data set, which is built from its graph once and kept. */
  public Neo4jPeer(Kith source, Path data) throws IOException {
    this(source, data, Folders.scratch());
  }

  /** Keeps the copy in a given folder, which closing removes. */
  public Neo4jPeer(Kith source, Path data, Folders.Scratch scratch) throws IOException {
    this.scratch = scratch;
    Path kept = Folders.derived("neo4j", data, home -> build(source, home));
    store = new Neo4jStore(Folders.copy(kept, scratch.resolve("home")));
  }

  private static void build(Kith source, Path home) throws IOException {
    Neo4jImport.copy(source, home, (graph, files) -> new TunedModel(graph, files).copy());
    try (Neo4jStore store = new Neo4jStore(home)) {
      store.execute(requireNonNull(CYPHER.get("indexes")).strip().lines().toList());
    }
  }

  @Override
  public List<List<Object>> rows(Query<?> query) {
    return store.rows(
        statements.computeIfAbsent(query.getClass(), type -> CYPHER.get(Peer.nameOf(query))),
        parameters(query),
        Duration.ZERO);
  }

  GraphDatabaseService database() {
    return store.database();
  }

  /** Commits an insert durably, and tries again after a deadlock with another writer. */
  public void insert(Update update) {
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
        database()
            .executeTransactionally(
                CYPHER.get(update.getClass().getSimpleName()),
                parameters(update),
                result -> result.getQueryStatistics().containsUpdates());
    if (!changed) {
      throw new IllegalStateException("Neo4j did not apply " + update);
    }
  }

  @Override
  public void close() throws IOException {
    store.close();
    scratch.close();
  }

  private static Map<String, Object> parameters(Object operation) {
    Map<String, Object> parameters = Workload.components(operation);
    parameters.replaceAll((name, value) -> Peer.plain(value));
    return parameters;
  }
}

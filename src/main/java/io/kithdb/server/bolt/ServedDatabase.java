package io.kithdb.server.bolt;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.engine.catalog.DatabaseFacts;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.exec.RecentTexts;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Graph;
import io.kithdb.snb.view.GraphView;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryProcedure;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.value.Texts;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A database as all the connections of one server share it. */
final class ServedDatabase {

  final Kith kith;
  final BoltSettings settings;
  final SharedMemory memory;
  private final RecentTexts<KeptText> texts;
  private volatile @Nullable Extensions extensions;

  ServedDatabase(Kith kith, BoltSettings settings) {
    this.kith = kith;
    this.settings = settings;
    this.memory = new SharedMemory(settings.memoryBytes());
    this.texts =
        new RecentTexts<>(
            text ->
                new KeptText(
                    Cypher.prepare(text, settings.conventions())
                        .withMemoryBudget(settings.memoryBytes())));
  }

  /** Refuses a request that names another database, or another user to act as. */
  static void requireOwn(BoltRequest request) {
    String name = request.option("db", String.class, "");
    if (!name.isEmpty()
        && !name.equalsIgnoreCase(DatabaseFacts.NAME)
        && !name.equalsIgnoreCase("system")) {
      throw BoltCode.NO_DATABASE.failure(
          "there is no database "
              + Texts.quote(name)
              + "; the only one is called "
              + DatabaseFacts.NAME);
    } else if (!request.option("imp_user", String.class, "").isEmpty()) {
      throw BoltCode.ARGUMENT.failure("the server has no users, so none can be impersonated");
    }
  }

  KeptText prepare(String text) {
    try {
      return texts.get(text);
    } catch (CypherException e) {
      throw BoltFailure.ofText(e);
    }
  }

  /** The time that a request allows, within the server's own limit. */
  Duration timeoutOf(BoltRequest request) {
    long millis = request.option("tx_timeout", Long.class, 0L);
    return millis > 0 && millis < settings.timeout().toMillis()
        ? Duration.ofMillis(millis)
        : settings.timeout();
  }

  /**
   * The graph as a client sees it. That has the built-in queries as procedures, and the server's
   * folder for LOAD CSV in place of the application's.
   */
  Graph forClient(Graph graph, LongConsumer meter) {
    GraphView view = (GraphView) graph;
    Extensions known = extensions;
    if (known == null) {
      Map<String, Procedure> procedures = new HashMap<>();
      if (!view.version().schema().tables().isEmpty()) {
        for (QueryType type : Catalog.ALL) {
          Procedure procedure = new QueryProcedure(type);
          procedures.put(procedure.signature().name(), procedure);
        }
      }
      procedures.putAll(view.extensions().procedures());
      known =
          new Extensions(
              Map.copyOf(procedures), view.extensions().functions(), settings.csvFolder());
      extensions = known;
    }
    return view.forClient(settings.writes(), known, meter);
  }

  /**
   * A prepared text, which keeps its plans, and the tickets of the transactions that start with it.
   */
  static final class KeptText {
    final Cypher cypher;
    final RetryTickets tickets = new RetryTickets();

    KeptText(Cypher cypher) {
      this.cypher = cypher;
    }
  }
}

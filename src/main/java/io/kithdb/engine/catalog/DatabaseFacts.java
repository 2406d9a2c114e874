package io.kithdb.engine.catalog;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What Neo4j's clients ask when they connect, with the columns that they expect. Each has one row.
 */
public record DatabaseFacts(ProcedureSignature signature, List<Object> row) implements Procedure {
  /** The name of the one database, which is the one that Neo4j's clients assume. */
  public static final String NAME = "neo4j";

  /** The release of Neo4j whose Cypher and procedures a client should use. */
  public static final String DIALECT = "5.26.0";

  /** This library's release, if its jar says so. */
  public static final String RELEASE =
      Objects.requireNonNullElse(
          DatabaseFacts.class.getPackage().getImplementationVersion(), "unpackaged");

  private static final String READ_WRITE = "read-write";

  /** SHOW CURRENT USER. The database has no users, so each client is the usual one. */
  public static final DatabaseFacts USER = of("SHOW CURRENT USER", "", "user", "neo4j");

  /** SHOW DATABASES. */
  public static final DatabaseFacts LISTING =
      of(
          "SHOW DATABASES",
          "",
          "name",
          NAME,
          "type",
          "standard",
          "aliases",
          ListValue.copyOf(List.of()),
          "access",
          READ_WRITE,
          "role",
          "primary",
          "requestedStatus",
          "online",
          "currentStatus",
          "online",
          "statusMessage",
          "",
          "default",
          true,
          "home",
          true);

  static final List<DatabaseFacts> ALL =
      List.of(
          of("db.ping", "Answers if the database is open.", "success", true),
          of(
              "db.info",
              "Names the database and the software that holds it.",
              "name",
              NAME,
              "product",
              "KithDB",
              "release",
              RELEASE),
          of(
              "dbms.components",
              "Names the release of Neo4j that a client should take this database for.",
              "name",
              "Neo4j Kernel",
              "versions",
              ListValue.copyOf(List.of(DIALECT)),
              "edition",
              "community"));

  @Override
  public void call(Invocation call) {
    boolean writes = call.graph().views() instanceof VersionedGraph own && own.writes() != null;
    call.emitRow(
        row.stream()
            .map(value -> !writes && value.equals(READ_WRITE) ? "read-only" : value)
            .toArray());
  }

  @Override
  public double estimateRows(StoredGraph graph) {
    return 1;
  }

  private static DatabaseFacts of(String name, String description, Object... columnsAndValues) {
    ProcedureSignature signature = ProcedureSignature.of(name, description);
    List<Object> row = new ArrayList<>();
    for (int i = 0; i < columnsAndValues.length; i += 2) {
      Object value = columnsAndValues[i + 1];
      signature = signature.output((String) columnsAndValues[i], Kind.of(value));
      row.add(value);
    }
    return new DatabaseFacts(signature, List.copyOf(row));
  }
}

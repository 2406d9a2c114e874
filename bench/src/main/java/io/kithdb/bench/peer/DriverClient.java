package io.kithdb.bench.peer;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.types.TypeSystem;

/**
 * Neo4j's Java driver at one server. As in LDBC's client, each read has a session of its own on a
 * pooled connection, and commits by itself.
 */
public final class DriverClient implements AutoCloseable {
  private static final SessionConfig READING =
      SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build();

  private final Driver driver;

  public DriverClient(URI server, String password) {
    driver =
        GraphDatabase.driver(
            server,
            AuthTokens.basic("bench", password),
            Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build());
    driver.verifyConnectivity();
  }

  /** All rows of a text, or nothing if the server has stopped it at the limit. */
  public Optional<List<List<Object>>> rowsWithin(
      String text, Map<String, Object> parameters, Duration limit) {
    long start = System.nanoTime();
    try (Session session = driver.session(READING)) {
      return Optional.of(
          session
              .run(text, parameters, TransactionConfig.builder().withTimeout(limit).build())
              .list(DriverClient::values));
    } catch (Neo4jException e) {
      if (System.nanoTime() - start < limit.minusMillis(10).toNanos()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Pulls the rows of a text in the driver's usual parts, keeps none, and counts them. */
  public long count(String text) {
    try (Session session = driver.session(READING)) {
      return session.run(text).stream().count();
    }
  }

  /** A hash of all the rows of a text, which does not depend on their order. */
  public long checksum(String text) {
    try (Session session = driver.session(READING)) {
      return session.run(text).stream()
          .mapToLong(row -> Long.rotateLeft(values(row).hashCode() * 0x9E3779B97F4A7C15L, 32))
          .sum();
    }
  }

  @Override
  public void close() {
    driver.close();
  }

  /** A node counts as its properties, since each server numbers nodes in its own way. */
  private static List<Object> values(org.neo4j.driver.Record row) {
    return row.values().stream()
        .map(
            value ->
                value.hasType(TypeSystem.getDefault().NODE()) ? value.asMap() : value.asObject())
        .toList();
  }
}

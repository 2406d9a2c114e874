package io.kithdb.server.bolt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.server.BoltServer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * A server at the loopback address, on a new graph. Closing it checks that its clients left nothing
 * behind.
 */
final class Serving implements AutoCloseable {
  /** A query that takes hours, and no memory. */
  static final String ENDLESS =
      "UNWIND range(1, 1000000) AS i UNWIND range(1, 1000000) AS j RETURN sum(i % j)";

  final Kith db;
  final BoltServer server;
  private final List<BoltClient> clients = new CopyOnWriteArrayList<>();

  Serving() {
    this(options -> options);
  }

  Serving(UnaryOperator<BoltServer.Builder> options) {
    this(Kith.builder().withoutSchema().empty(), options);
  }

  Serving(Kith db, UnaryOperator<BoltServer.Builder> options) {
    this.db = db;
    this.server =
        options
            .apply(BoltServer.builder(db).port(0).password(BoltClient.PASSWORD).writes(true))
            .start();
  }

  int port() {
    return server.address().getPort();
  }

  BoltClient stranger() throws IOException {
    BoltClient client = BoltClient.connect(port());
    clients.add(client);
    return client;
  }

  BoltClient client() throws IOException {
    return stranger().logOn();
  }

  /** The number of the server's threads, two of which it has without any client. */
  long threads() {
    Thread[] all = new Thread[Thread.activeCount() + 100];
    return Arrays.stream(all, 0, Thread.enumerate(all))
        .filter(thread -> thread.getName().matches("kithdb-bolt-" + port() + "(-.*)?"))
        .count();
  }

  /** Sends a query, and returns once it has started. */
  void start(BoltClient client, String text) throws IOException {
    long before = db.metrics().queries();
    client.run(text).pull(-1).flush();
    await(() -> db.metrics().queries() > before);
  }

  static void await(BooleanSupplier condition) {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertTrue(tries < 30_000, "it never came true");
      LockSupport.parkNanos(2_000_000);
    }
  }

  static void assertSays(String code, String words, String failure) {
    assertTrue(failure.startsWith("Neo." + code + ": ") && failure.contains(words), failure);
  }

  @Override
  public void close() throws IOException {
    try (db;
        server) {
      for (BoltClient client : clients) {
        client.close();
      }
      await(() -> threads() <= 2);
      assertEquals(0, db.metrics().openSnapshots());
    }
  }
}

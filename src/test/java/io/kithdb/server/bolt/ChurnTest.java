package io.kithdb.server.bolt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Heap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/**
 * Connections that come and go beside a writer leave no thread, transaction, snapshot or memory
 * behind.
 */
class ChurnTest {
  @Test
  void someConnections() throws Exception {
    try (Serving serving = new Serving(options -> options.memoryBudget(8 << 20))) {
      churn(serving, 24);
    }
  }

  @Test
  @Exhaustive
  void fiveHundredAtOnceAndAgain() throws Exception {
    try (Serving serving = new Serving(options -> options.memoryBudget(64 << 20))) {
      churn(serving, 500);
      long before = Heap.live();
      churn(serving, 500);
      churn(serving, 500);
      long grown = Heap.live() - before;
      assertTrue(grown < 4 << 20, grown + " bytes");
    }
  }

  private static void churn(Serving serving, int count) throws Exception {
    serving.db.execute("MERGE (c:Counter) SET c.n = 0");
    AtomicBoolean isOver = new AtomicBoolean();
    FutureTask<Long> writer =
        new FutureTask<>(
            () -> {
              try (BoltClient client = BoltClient.connect(serving.port()).logOn()) {
                long commits = 0;
                do {
                  client.rowsOf("MATCH (c:Counter) SET c.n = c.n + 1");
                  commits++;
                } while (!isOver.get());
                return commits;
              }
            });
    new Thread(writer).start();
    try {
      List<BoltClient> clients = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        clients.add(BoltClient.connect(serving.port()));
        misbehave(clients.get(i), i % 8);
      }
      for (BoltClient client : clients) {
        client.close();
      }
    } finally {
      isOver.set(true);
    }
    long commits = writer.get();
    Serving.await(() -> serving.threads() == 2);
    assertEquals(0, serving.db.metrics().openSnapshots());
    assertEquals(
        "[[" + commits + "]]", serving.db.execute("MATCH (n) RETURN n.n").rows().toString());
    assertWholeBudgetIsFree(serving, count > 100 ? 64 : 8);
  }

  /** A message claims three times its size, as bytes and as a string. */
  private static void assertWholeBudgetIsFree(Serving serving, int mebibytes) throws IOException {
    try (BoltClient client = BoltClient.connect(serving.port()).logOn()) {
      client.query("RETURN 1", Map.of("unused", "x".repeat(((mebibytes << 20) - 10_000) / 3)));
    }
  }

  private static void misbehave(BoltClient client, int way) throws IOException {
    switch (way) {
      case 0 -> client.raw(new byte[] {0x60}).flush();
      case 1 -> client.greet();
      case 2 -> client.logOn().begin().rowsOf("MATCH (n) RETURN n");
      case 3 -> client.logOn().run("UNWIND range(1, 1000000000) AS i RETURN i").pull(10).success();
      case 4 -> {
        client.logOn().begin().rowsOf("CREATE (:Lost)");
        client.close();
      }
      case 5 -> {
        client.logOn().run(Serving.ENDLESS).flush().close();
      }
      case 6 -> {
        byte[] unfinished = new byte[300_000];
        Arrays.fill(unfinished, (byte) 0x7F);
        client.logOn().raw(unfinished).flush();
      }
      default -> {
        client
            .logOn()
            .begin()
            .run("UNWIND range(1, 300) AS i RETURN '" + "x".repeat(900) + "'")
            .run("RETURN 1")
            .success();
        client.success();
      }
    }
  }
}

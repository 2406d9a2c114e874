package io.kithdb.server.bolt;

import static io.kithdb.server.bolt.BoltClient.BEGIN;
import static io.kithdb.server.bolt.BoltClient.COMMIT;
import static io.kithdb.server.bolt.BoltClient.FAILURE;
import static io.kithdb.server.bolt.BoltClient.HELLO;
import static io.kithdb.server.bolt.BoltClient.IGNORED;
import static io.kithdb.server.bolt.BoltClient.LOGOFF;
import static io.kithdb.server.bolt.BoltClient.LOGON;
import static io.kithdb.server.bolt.BoltClient.RESET;
import static io.kithdb.server.bolt.BoltClient.RUN;
import static io.kithdb.server.bolt.Serving.assertSays;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.KithException;
import io.kithdb.server.BoltServer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The password, the limits, and clients that stall, vanish or send rubbish. */
class GuardsTest {
  private static final Duration BRIEF = Duration.ofMillis(100);

  @Test
  void nothingRunsWithoutThePassword() throws IOException {
    try (Serving serving = new Serving()) {
      assertSays(
          "ClientError.Security.Unauthorized",
          "wrong",
          serving
              .stranger()
              .greet()
              .send(LOGON, Map.of("scheme", "basic", "credentials", "sesam"))
              .run("CREATE ()")
              .refusal());
      assertSays(
          "ClientError.Security.Unauthorized",
          "password",
          serving.stranger().greet().send(LOGON, Map.of("scheme", "none")).refusal());
      assertSays(
          "ClientError.Request.Invalid",
          "logging on",
          serving.stranger().greet().run("CREATE ()").refusal());
      assertSays(
          "ClientError.Request.Invalid",
          "logging on",
          serving.stranger().greet().send(RESET).refusal());
      assertSays(
          "ClientError.Request.Invalid",
          "16384 bytes",
          serving
              .stranger()
              .greet()
              .send(LOGON, Map.of("credentials", "x".repeat(20_000)))
              .refusal());
      BoltClient former = serving.client();
      former.send(LOGOFF).success();
      assertSays("ClientError.Request.Invalid", "logging on", former.run("CREATE ()").refusal());
      BoltClient old = serving.stranger();
      assertEquals(5, old.offer(5));
      assertSays(
          "ClientError.Security.Unauthorized", "password", old.send(HELLO, Map.of()).refusal());
      assertEquals(0, serving.stranger().offer(0x020404));
      assertTrue(
          serving.stranger().raw("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8)).flush().isCutOff());
      assertEquals(0, serving.db.metrics().queries());
    }
  }

  @Test
  void byDefaultItOnlyReadsAndNoFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "secret\n");
    String load = "LOAD CSV FROM 'file:///a.csv' AS line RETURN line";
    try (Kith db = Kith.builder().withoutSchema().loadCsvFolder(folder).empty();
        BoltServer server = BoltServer.builder(db).port(0).start();
        BoltClient client = BoltClient.connect(server.address().getPort())) {
      assertTrue(server.address().getAddress().isLoopbackAddress());
      assertEquals(32, server.password().length());
      client
          .greet()
          .send(LOGON, Map.of("scheme", "basic", "credentials", server.password()))
          .success();
      for (String write :
          List.of(
              "CREATE ()",
              "CREATE INDEX FOR (n:A) ON n.x",
              "CALL { CREATE () } IN TRANSACTIONS",
              "PROFILE MERGE (:A)")) {
        assertSays(
            "ClientError.General.WriteOnReadOnlyAccessDatabase",
            "--write",
            client.failureOf(write));
        assertSays(
            "ClientError.General.WriteOnReadOnlyAccessDatabase",
            "--write",
            client.begin().failureOf(write));
      }
      assertEquals(0, db.metrics().commits());
      assertEquals("[[read-only]]", client.rowsOf("SHOW DATABASES YIELD access"));
      assertSays(
          "ClientError.Statement.ExternalResourceFailed", "--csv-folder", client.failureOf(load));
    }
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(inner.resolve("a.csv"), "open\n");
    try (Serving serving = new Serving(options -> options.loadCsvFolder(inner))) {
      BoltClient client = serving.client();
      assertEquals("[[[open]]]", client.rowsOf(load));
      assertFalse(client.failureOf(load.replace("a.csv", "../a.csv")).contains("secret"));
    }
  }

  @Test
  void aBadAddressIsRefused() throws IOException {
    try (Serving serving = new Serving()) {
      BoltServer.Builder options = BoltServer.builder(serving.db);
      assertTrue(
          assertThrows(KithException.class, options.port(serving.port())::start)
              .getMessage()
              .contains("cannot listen at"));
      assertTrue(
          assertThrows(
                  IllegalArgumentException.class,
                  options.host(InetAddress.getByAddress(new byte[4]))::start)
              .getMessage()
              .contains("needs TLS"));
      assertThrows(IllegalArgumentException.class, () -> options.password(""));
    }
  }

  @Test
  void aConnectionTooManyIsToldToTryAgain() throws IOException {
    try (Serving serving = new Serving(options -> options.maxConnections(1))) {
      BoltClient first = serving.client();
      BoltClient second = serving.stranger();
      second.offer(0x0405);
      assertSays(
          "TransientError.Request.NoThreadsAvailable",
          "1 connections",
          second.send(HELLO, Map.of()).refusal());
      first.close();
      Serving.await(() -> serving.threads() == 2);
      assertEquals("[[1]]", serving.client().rowsOf("RETURN 1"));
    }
  }

  @Test
  void aMessageTooLargeOrTooDeepLeavesTheConnectionUsable() throws IOException {
    try (Serving serving = new Serving(options -> options.maxMessageBytes(1 << 20))) {
      BoltClient client = serving.client();
      assertSays(
          "ClientError.Request.Invalid",
          "limit of 1 MiB",
          client.send(RUN, "RETURN $s", Map.of("s", "x".repeat(1 << 20)), Map.of()).failure());
      byte[] nested = new byte[100_000];
      Arrays.fill(nested, (byte) 0x91);
      assertSays(
          "ClientError.Request.Invalid",
          "100 deep",
          client.send(RUN, "RETURN $s", Map.of("s", nested), Map.of()).failure());
      assertEquals("[[1]]", client.rowsOf("RETURN 1"));
    }
  }

  @Test
  void queriesShareOneBudget() throws IOException {
    try (Serving serving = new Serving(options -> options.memoryBudget(8 << 20))) {
      BoltClient holder = serving.client();
      BoltClient other = serving.client();
      String large = "UNWIND range(1, 200000) AS i WITH collect(i) AS all UNWIND all AS i RETURN i";
      assertSays(
          "ClientError.General.TransactionOutOfMemoryError",
          "8 MiB",
          other.failureOf(large.replace("200000", "2000000")));
      assertSays(
          "ClientError.General.TransactionOutOfMemoryError",
          "8 MiB",
          other
              .send(
                  RUN,
                  "RETURN 1",
                  Map.of(
                      "unused",
                      ByteBuffer.allocate(500_005).put((byte) 0xD6).putInt(500_000).array()),
                  Map.of())
              .failure());
      holder.run(large).success();
      assertSays(
          "TransientError.General.MemoryPoolOutOfMemoryError", "together", other.failureOf(large));
      holder.reset();
      other.run(large).success();
    }
  }

  @Test
  void manySmallResultsCountTooAndAreGivenBack() throws IOException {
    try (Serving serving = new Serving(options -> options.memoryBudget(1 << 20))) {
      BoltClient client = serving.client();
      String small = "UNWIND [1, 2] AS i RETURN '" + "x".repeat(15_000) + "'";
      client.begin();
      for (int i = 0; i < 50; i++) {
        client.flush().run(small);
      }
      assertSays("TransientError.General.MemoryPoolOutOfMemoryError", "1 MiB", client.failure());
      client.query("RETURN 1", Map.of("unused", "x".repeat(345_000)));
    }
  }

  @Test
  void resetStopsAQueryAndSoDoesVanishing() throws IOException {
    try (Serving serving = new Serving()) {
      BoltClient client = serving.client();
      serving.start(client, Serving.ENDLESS);
      assertEquals(FAILURE, client.send(RESET).answer().tag());
      assertEquals(IGNORED, client.answer().tag());
      client.success();
      client.begin().rowsOf("CREATE (:Lost)");
      serving.start(client, Serving.ENDLESS);
      client.close();
      assertEquals(
          "[[1]]", serving.client().rowsOf("CREATE () WITH 1 AS one MATCH (n) RETURN count(n)"));
    }
  }

  @Test
  void aWriteThatWaitsForItsTurnCanBeStopped() throws IOException {
    try (Serving serving = new Serving()) {
      BoltClient writer = serving.client().begin();
      BoltClient waiter = serving.client();
      writer.rowsOf("CREATE (:Kept)");
      assertSays(
          "ClientError.Transaction.TransactionTimedOutClientConfiguration",
          "",
          waiter.send(RUN, "CREATE (:Lost)", Map.of(), Map.of("tx_timeout", 20)).failure());
      serving.start(waiter, "CREATE (:Lost)");
      assertEquals(FAILURE, waiter.send(RESET).answer().tag());
      writer.send(COMMIT).success();
      assertEquals("[[1]]", writer.rowsOf("MATCH (n) RETURN count(n)"));
    }
  }

  @Test
  void aWriterThatStallsIsRolledBack() throws IOException {
    try (Serving serving = new Serving(options -> options.stallTimeout(Duration.ofMillis(400)))) {
      BoltClient silent = serving.stranger();
      BoltClient reader = serving.client().begin();
      BoltClient writer = serving.client().begin();
      writer.rowsOf("CREATE (:Lost)");
      writer.run("UNWIND range(1, 9) AS i RETURN i").success();
      serving.db.execute("CREATE (:Kept)");
      assertSays(
          "ClientError.Transaction.TransactionTimedOut",
          "silent for 400 ms",
          writer.send(COMMIT).failure());
      assertEquals("[[[Kept]]]", writer.rowsOf("MATCH (n) RETURN labels(n)"));
      assertEquals("[]", reader.rowsOf("MATCH (n) RETURN n"));
      assertTrue(silent.isCutOff());
    }
  }

  @Test
  void aTransactionThatIsTheWriterOnlyOutOfCautionSoonGivesWay() throws IOException {
    try (Serving serving = new Serving(options -> options.stallTimeout(Duration.ofSeconds(4)))) {
      BoltClient client = serving.client();
      String read = "MATCH (n) RETURN count(n)";
      client.begin().rowsOf(read);
      serving.db.execute("CREATE ()");
      assertSays("TransientError.Transaction.Outdated", "retry", client.failureOf("CREATE ()"));
      client.begin().rowsOf(read);
      serving.db.execute("CREATE ()");
      assertSays(
          "TransientError.Transaction.Outdated", "silent for", client.failureOf("CREATE ()"));
      assertEquals("[[2]]", client.rowsOf(read));
    }
  }

  @Test
  void aClientThatNeitherSendsNorReadsIsCutOff() throws IOException {
    try (Serving serving = new Serving(options -> options.idleTimeout(BRIEF.multipliedBy(3)))) {
      BoltClient halfway = serving.client().begin().raw(new byte[] {0, 9, 1}).flush();
      serving
          .client()
          .run("UNWIND range(1, 2000000000) AS i RETURN '" + "x".repeat(1000) + "'")
          .pull(-1)
          .flush();
      assertTrue(halfway.isCutOff());
      Serving.await(() -> serving.threads() == 2);
    }
  }

  @Test
  void theServersTimeLimitBoundsTheClients() throws IOException {
    try (Serving serving = new Serving(options -> options.timeout(BRIEF))) {
      assertSays(
          "ClientError.Transaction.TransactionTimedOut",
          "100 ms",
          serving
              .client()
              .send(BEGIN, Map.of("tx_timeout", Long.MAX_VALUE))
              .run(Serving.ENDLESS)
              .failure());
    }
  }

  @Test
  void closingStopsQueriesAndLeavesTheDatabaseOpen() throws IOException {
    try (Serving serving = new Serving()) {
      BoltClient client = serving.client().begin();
      client.rowsOf("CREATE ()");
      serving.start(client, Serving.ENDLESS);
      serving.server.close();
      assertEquals(0, serving.threads());
      assertEquals(
          "[[1]]",
          serving
              .db
              .execute("CREATE () WITH 1 AS one MATCH (n) RETURN count(n)")
              .rows()
              .toString());
    }
  }
}

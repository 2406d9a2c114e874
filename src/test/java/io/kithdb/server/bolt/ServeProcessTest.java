package io.kithdb.server.bolt;

import static io.kithdb.server.bolt.BoltClient.COMMIT;
import static io.kithdb.server.bolt.BoltClient.FAILURE;
import static io.kithdb.server.bolt.BoltClient.PASSWORD;
import static io.kithdb.server.bolt.BoltClient.RESET;
import static io.kithdb.server.bolt.Serving.assertSays;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cli.Main;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Exhaustive;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kith serve} in a process of its own. */
@Exhaustive
class ServeProcessTest {
  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aKillLosesNoAcknowledgedCommitAndCtrlCClosesCleanly() throws Exception {
    Path db = database();
    long acknowledged = 0;
    try (BoltClient client = BoltClient.connect(serve(db, "--write")).logOn()) {
      while (true) {
        client.query("CREATE (:N {i: $i})", Map.of("i", acknowledged));
        acknowledged++;
        client.begin().query("CREATE (:N {i: $i})", Map.of("i", acknowledged));
        client.send(COMMIT).success();
        acknowledged++;
        if (acknowledged == 40) {
          new Thread(started.get(0)::destroyForcibly).start();
        }
      }
    } catch (IOException e) {
      assertTrue(acknowledged >= 40, e::toString);
    }
    started.get(0).waitFor();
    try (BoltClient client = BoltClient.connect(serve(db, "--write")).logOn()) {
      assertEquals(
          "[[" + acknowledged + "]]",
          client.rowsOf("MATCH (n:N) WHERE n.i < " + acknowledged + " RETURN count(DISTINCT n.i)"));
      client.rowsOf("CREATE (:Kept)");
      client.begin().rowsOf("CREATE (:Lost)");
      client.run(Serving.ENDLESS).flush();
      // The JVM ends in the same way on this signal as on that of Ctrl-C, which a parent may have
      // masked.
      started.get(1).toHandle().destroy();
      started.get(1).waitFor();
    }
    assertEquals(1, Files.readAllLines(folder.resolve("errors")).size());
    try (Kith reopened = Kith.open(db)) {
      assertEquals(
          "[[[Kept]]]", reopened.execute("MATCH (n:!N) RETURN labels(n)").rows().toString());
    }
  }

  @Test
  void withAKeyItSpeaksOnlyTlsAndWithoutOptionsItOnlyReads() throws Exception {
    Path keys = folder.resolve("keys.p12");
    ChildJvm.output(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=localhost",
            "-storepass",
            PASSWORD,
            "-keystore",
            keys.toString()));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    int port = serve(database(), "--tls", keys);
    Files.writeString(folder.resolve("a.csv"), "secret\n");
    try (BoltClient plain = BoltClient.connect(port);
        BoltClient client =
            new BoltClient(
                    tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port))
                .logOn()) {
      assertThrows(Throwable.class, plain::greet);
      assertSays(
          "ClientError.General.WriteOnReadOnlyAccessDatabase",
          "--write",
          client.failureOf("CREATE ()"));
      assertSays(
          "ClientError.Statement.ExternalResourceFailed",
          "--csv-folder",
          client.failureOf("LOAD CSV FROM 'file:///a.csv' AS line RETURN line"));
      client.run(Serving.ENDLESS).flush();
      assertEquals(FAILURE, client.send(RESET).answer().tag());
      client.success();
      assertEquals("[[1]]", client.rowsOf("RETURN 1"));
    }
  }

  private Path database() {
    Path db = folder.resolve("db");
    try (Kith empty = Kith.builder().withoutSchema().empty()) {
      empty.save(db);
    }
    return db;
  }

  /** Returns the port. */
  private int serve(Object... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                ChildJvm.command(
                    "128m",
                    Main.class,
                    Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(arguments))
                        .toArray()))
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile());
    builder.environment().putAll(Map.of("KITH_PASSWORD", PASSWORD, "KITH_TLS_PASSWORD", PASSWORD));
    Process process = builder.start();
    started.add(process);
    String line = process.inputReader(UTF_8).readLine();
    assertNotNull(line, Files.readString(folder.resolve("errors")));
    return Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }
}

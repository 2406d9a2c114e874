package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.cli.shell.Format;
import io.kithdb.cli.shell.Settings;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.server.BoltServer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves Bolt until the process is ended, or its thread interrupted. */
@Command(
    name = "serve",
    description =
        "Let Neo4j's drivers connect, with the password in KITH_PASSWORD or one that is printed.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ServeCommand extends StatementCommand {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 for any free one. Default: 7687.")
  int port = 7687;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen at. Any but the loopback address, the default, needs --tls.")
  InetAddress host = InetAddress.getLoopbackAddress();

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description =
          "Accept only TLS, with the key in this PKCS #12 file, whose password is in KITH_TLS_PASSWORD.")
  @Nullable Path keyFile;

  @Option(
      names = "--csv-folder",
      paramLabel = "DIR",
      description = "Let LOAD CSV read the files under this folder. Default: none.")
  @Nullable Path csvFolder;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "The most connections at once. Default: 1000.")
  @Nullable Integer maxConnections;

  @Option(
      names = "--max-message",
      paramLabel = "MIB",
      description = "The largest query with its parameters. Default: 64.")
  @Nullable Integer maxMessage;

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "Cut off a client that is silent for this long. Default: 3600.")
  @Nullable Integer idleSeconds;

  @Option(
      names = "--stall-timeout",
      paramLabel = "SECONDS",
      description =
          "Roll back a transaction that has written and is silent for this long. Default: 30.")
  @Nullable Integer stallSeconds;

  @Mixin TimeoutOption limit = new TimeoutOption();

  @Override
  public Integer call() {
    String password = System.getenv("KITH_PASSWORD");
    SSLContext tls = keyFile == null ? null : tlsFrom(keyFile);
    if (tls == null && !host.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "--host " + host.getHostAddress() + " is not the loopback address, so it needs --tls");
    }
    // A mistake in the options is found before the data is loaded.
    try (Kith nothing = Kith.builder().threads(1).withoutSchema().empty()) {
      describe(nothing, password, tls);
    }
    try (Kith db = open();
        BoltServer server = describe(db, password, tls).start()) {
      Lifetime.await(() -> announce(server, password == null), server::close, db::close);
    }
    return 0;
  }

  private void announce(BoltServer server, boolean showsPassword) {
    err()
        .println(
            "Clients can "
                + (writes ? "read and change" : "read")
                + " the graph, under any user name. Ctrl-C stops.");
    err().flush();
    out().println("Address:  " + server.uri());
    if (showsPassword) {
      out().println("Password: " + server.password());
    }
    out().flush();
  }

  private BoltServer.Builder describe(
      Kith db, @Nullable String password, @Nullable SSLContext tls) {
    Settings settings = settings(Format.TABLE, limit.timeout());
    BoltServer.Builder server =
        BoltServer.builder(db)
            .host(host)
            .port(port)
            .writes(writes)
            .conventions(conventions)
            .timeout(settings.timeout());
    Optional.ofNullable(password).ifPresent(server::password);
    Optional.ofNullable(tls).ifPresent(server::tls);
    Optional.ofNullable(csvFolder).ifPresent(server::loadCsvFolder);
    Optional.ofNullable(maxConnections).ifPresent(server::maxConnections);
    Optional.ofNullable(idleSeconds).map(Duration::ofSeconds).ifPresent(server::idleTimeout);
    Optional.ofNullable(stallSeconds).map(Duration::ofSeconds).ifPresent(server::stallTimeout);
    settings.memoryBytes().ifPresent(server::memoryBudget);
    if (maxMessage != null && (maxMessage < 1 || maxMessage > 1024)) {
      throw new IllegalArgumentException("--max-message must be from 1 to 1024: " + maxMessage);
    }
    return maxMessage == null ? server : server.maxMessageBytes(maxMessage << 20);
  }

  private static SSLContext tlsFrom(Path file) {
    char[] password = System.getenv().getOrDefault("KITH_TLS_PASSWORD", "").toCharArray();
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password);
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new DataException(
            file.toString(), "--tls needs a private key, and this file holds none");
      }
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new KithException(
          file
              + ": cannot read it as PKCS #12 with the password in KITH_TLS_PASSWORD: "
              + e.getMessage(),
          e);
    }
  }
}

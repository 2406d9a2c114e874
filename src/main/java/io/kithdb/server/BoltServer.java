package io.kithdb.server;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.graph.KithException;
import io.kithdb.server.bolt.Acceptor;
import io.kithdb.server.bolt.BoltSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Lets Neo4j's drivers query a database over the Bolt protocol, beside the application's own use of
 * it.
 *
 * <pre>{@code
 * try (BoltServer server = BoltServer.builder(db).password(secret).writes(true).start()) {
 *   // Clients connect to server.uri(), with any user name.
 * }
 * }</pre>
 *
 * <p>By default it listens at the loopback address, only reads, and lets clients read no file. It
 * keeps the JVM alive until it is closed. Thread-safe.
 */
public final class BoltServer implements AutoCloseable {
  private final Acceptor acceptor;
  private final BoltSettings settings;

  private BoltServer(Acceptor acceptor, BoltSettings settings) {
    this.acceptor = acceptor;
    this.settings = settings;
  }

  /** Starts to describe a server for a database. */
  public static Builder builder(Kith db) {
    return new Builder(requireNonNull(db, "db"));
  }

  /** The address and the port at which it listens. */
  public InetSocketAddress address() {
    return acceptor.address();
  }

  /**
   * That address for a driver, such as {@code bolt://127.0.0.1:7687}. With TLS the scheme is {@code
   * bolt+s}.
   */
  public URI uri() {
    return URI.create(
        (settings.tls() == null ? "bolt://" : "bolt+s://") + Acceptor.spell(address()));
  }

  /** The password that it was given, or else the one that it has made. */
  public String password() {
    return settings.password();
  }

  /**
   * Cuts off the clients, stops their queries, rolls back their transactions and waits for its
   * threads. A commit in progress is completed. The database stays open. Closing again does
   * nothing.
   */
  @Override
  public void close() {
    acceptor.close();
  }

  /**
   * The options of a server. Each method throws {@link IllegalArgumentException} for a value out of
   * range.
   */
  public static final class Builder {
    private static final Duration CENTURY = Duration.ofDays(36_500);
    private static final int PASSWORD_BYTES = 16;

    private final Kith db;
    private InetAddress host = InetAddress.getLoopbackAddress();
    private int port = 7687;
    private @Nullable SSLContext tls;
    private @Nullable String password;
    private boolean writes;
    private Conventions conventions = Conventions.BI;
    private @Nullable Path csvFolder;
    private int maxConnections = 1000;
    private int maxMessageBytes = 64 << 20;
    private long memoryBytes = Runtime.getRuntime().maxMemory() / 4;
    private Duration timeout = CENTURY;
    private Duration idleTimeout = Duration.ofHours(1);
    private Duration stallTimeout = Duration.ofSeconds(30);

    private Builder(Kith db) {
      this.db = db;
    }

    /**
     * The address to listen at. Any but the loopback address, which is the default, needs {@link
     * #tls}.
     */
    public Builder host(InetAddress host) {
      this.host = requireNonNull(host, "host");
      return this;
    }

    /** The port, 7687 by default. For 0 the system picks one. */
    public Builder port(int port) {
      this.port = (int) within(port, 0, 65_535, "the port");
      return this;
    }

    /** Accepts only TLS, with the key and the certificate of a context. */
    public Builder tls(SSLContext context) {
      this.tls = requireNonNull(context, "context");
      return this;
    }

    /** The password, for any user name. By default the server makes a random one. */
    public Builder password(String password) {
      within(requireNonNull(password, "password").length(), 1, 1000, "the length of the password");
      this.password = password;
      return this;
    }

    /** Whether clients may change the database. */
    public Builder writes(boolean allowed) {
      this.writes = allowed;
      return this;
    }

    /** How the clients' texts are read, by default as {@link Conventions#BI}. */
    public Builder conventions(Conventions conventions) {
      this.conventions = requireNonNull(conventions, "conventions");
      return this;
    }

    /**
     * Lets the clients' {@code LOAD CSV} read the files under a folder. The database's own folder
     * for that is never theirs.
     */
    public Builder loadCsvFolder(Path folder) {
      if (!Files.isDirectory(requireNonNull(folder, "folder"))) {
        throw new IllegalArgumentException("the place for LOAD CSV must be a folder: " + folder);
      }
      this.csvFolder = folder.toAbsolutePath();
      return this;
    }

    /** The most connections at once, 1,000 by default. Each has a thread. */
    public Builder maxConnections(int count) {
      this.maxConnections = (int) within(count, 1, 1_000_000, "the limit on connections");
      return this;
    }

    /**
     * The most bytes of a client's message, such as a query with its parameters; 64 MiB by default.
     */
    public Builder maxMessageBytes(int bytes) {
      this.maxMessageBytes =
          (int) within(bytes, 1 << 10, 1 << 30, "the limit on a message's bytes");
      return this;
    }

    /**
     * About how much memory all clients' messages, running queries and waiting results may hold
     * together. The default is a quarter of the largest heap.
     */
    public Builder memoryBudget(long bytes) {
      this.memoryBytes = within(bytes, 1 << 20, 1L << 60, "the memory budget in bytes");
      return this;
    }

    /**
     * The longest that a query or a transaction may take. A client may ask for less. By default
     * there is no limit.
     */
    public Builder timeout(Duration limit) {
      this.timeout = positive(limit);
      return this;
    }

    /** How long a client may neither send nor read before it is cut off; an hour by default. */
    public Builder idleTimeout(Duration limit) {
      this.idleTimeout = positive(limit);
      return this;
    }

    /**
     * How long a client may take to log on, and how long it may be silent in a transaction that has
     * written, for which all other writers wait; 30 seconds by default.
     */
    public Builder stallTimeout(Duration limit) {
      this.stallTimeout = positive(limit);
      return this;
    }

    /**
     * Starts to listen.
     *
     * @throws IllegalArgumentException if the address is not a loopback address, and there is no
     *     TLS
     * @throws KithException if it cannot listen there, as when the port is in use
     */
    public BoltServer start() {
      if (tls == null && !host.isLoopbackAddress()) {
        throw new IllegalArgumentException(
            host.getHostAddress() + " is not the loopback address, so the server needs TLS there");
      }
      BoltSettings settings =
          new BoltSettings(
              new InetSocketAddress(host, port),
              tls,
              password != null ? password : newPassword(),
              writes,
              conventions,
              csvFolder,
              maxConnections,
              maxMessageBytes,
              memoryBytes,
              timeout,
              idleTimeout,
              stallTimeout);
      try {
        return new BoltServer(Acceptor.start(db, settings), settings);
      } catch (IOException e) {
        throw new KithException(
            "cannot listen at " + Acceptor.spell(settings.address()) + ": " + e.getMessage(), e);
      }
    }

    private static String newPassword() {
      byte[] bytes = new byte[PASSWORD_BYTES];
      new SecureRandom().nextBytes(bytes);
      return HexFormat.of().formatHex(bytes);
    }

    private static long within(long value, long least, long most, String what) {
      if (value < least || value > most) {
        throw new IllegalArgumentException(
            what + " must be from " + least + " to " + most + ": " + value);
      }
      return value;
    }

    private static Duration positive(Duration limit) {
      if (requireNonNull(limit, "limit").isNegative() || limit.isZero()) {
        throw new IllegalArgumentException("a time limit must be positive: " + limit);
      }
      return limit.compareTo(CENTURY) < 0 ? limit : CENTURY;
    }
  }
}

package io.kithdb.server.bolt;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.catalog.DatabaseFacts;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests of one client, in the order that Bolt allows. After a failure it ignores all
 * but RESET. Before the client has logged on, a failure ends it.
 */
final class Conversation {
  /** The most bytes of a message from a client that has not logged on. */
  static final int STRANGER_BYTES = 1 << 14;

  /** A wrong password is answered after this long, which slows guessing. */
  private static final long REFUSAL_NANOS = 100_000_000;

  private static final long ROUTE_SECONDS = 300;

  private final ServedDatabase database;
  private final Wire wire;
  private final String name;
  private final String address;
  private final int minorVersion;
  private RetryTickets.Holder holder;
  private boolean notifies;
  private boolean isGreeted;
  private boolean hasFailed;
  private volatile boolean isLoggedOn;
  private volatile @Nullable ClientTransaction transaction;

  /** The address is the one that the client has reached. */
  Conversation(ServedDatabase database, Wire wire, String name, String address, int minorVersion) {
    this.database = database;
    this.wire = wire;
    this.name = name;
    this.holder = new RetryTickets.Holder(name, "");
    this.address = address;
    this.minorVersion = minorVersion;
  }

  boolean isLoggedOn() {
    return isLoggedOn;
  }

  /** Any thread may say for how long the client has been silent. */
  void noteSilence(long nanos) {
    ClientTransaction open = transaction;
    if (open != null) {
      open.noteSilence(nanos);
    }
  }

  /** Returns when the client has said goodbye or been turned away. */
  void hold() {
    BoltFailure due = null;
    try {
      while (isLoggedOn || !hasFailed) {
        try (BoltRequest request = wire.take()) {
          BoltFailure failure = due;
          due = null;
          if (request.type == RequestType.GOODBYE) {
            break;
          } else if (isLoggedOn
              && request.type != RequestType.RESET
              && (hasFailed || wire.inbox.isResetting())) {
            wire.ignored();
          } else if (failure != null && request.type != RequestType.RESET) {
            fail(failure);
          } else {
            answer(request);
          }
        } catch (ClientTransaction.DeferredFailure e) {
          due = requireNonNull(transaction).attribute(e.failure);
          endTransaction();
        } catch (UncheckedIOException e) {
          throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
          ClientTransaction open = transaction;
          BoltFailure failure = BoltFailure.of(e);
          fail(open == null ? failure : open.attribute(failure));
        }
      }
    } finally {
      endTransaction();
    }
    wire.flush();
  }

  private void answer(BoltRequest request) {
    if (request.type == RequestType.UNREADABLE || isExpected(request.type)) {
      request.fields();
    } else {
      throw BoltCode.INVALID.failure(
          request.type
              + " is not allowed "
              + (!isLoggedOn
                  ? "here, before logging on"
                  : transaction == null
                      ? "outside a transaction"
                      : "while a transaction or a result is open"));
    }
    switch (request.type) {
      case HELLO -> greet(request);
      case LOGON -> {
        logOn(request);
        wire.success(Map.of());
      }
      case LOGOFF -> {
        isLoggedOn = false;
        wire.inbox.setMaxBytes(STRANGER_BYTES);
        wire.success(Map.of());
      }
      case BEGIN -> {
        transaction = new ClientTransaction(database, wire, request, notifies, holder);
        wire.success(Map.of());
      }
      case RUN -> {
        if (transaction == null) {
          transaction = new ClientTransaction(database, wire, request, notifies, holder);
        }
        requireNonNull(transaction).run(request);
      }
      case PULL, DISCARD -> requireNonNull(transaction).serve(request);
      case COMMIT -> {
        OptionalLong commit = requireNonNull(transaction).commit();
        endTransaction();
        wire.success(
            commit.isEmpty()
                ? Map.of()
                : Map.of("bookmark", ResultSummary.bookmark(commit.getAsLong())));
      }
      case ROLLBACK, RESET -> {
        endTransaction();
        hasFailed = false;
        wire.success(Map.of());
      }
      case ROUTE -> route(request);
      default -> wire.success(Map.of());
    }
    ClientTransaction open = transaction;
    if (open != null && open.isOver()) {
      transaction = null;
    }
  }

  private boolean isExpected(RequestType type) {
    ClientTransaction open = transaction;
    if (!isLoggedOn) {
      return type == (isGreeted ? RequestType.LOGON : RequestType.HELLO);
    }
    return switch (type) {
      case HELLO, LOGON -> false;
      case BEGIN, ROUTE, LOGOFF -> open == null;
      case RUN -> open == null || open.isExplicit();
      case PULL, DISCARD -> open != null;
      case COMMIT, ROLLBACK -> open != null && open.isExplicit();
      default -> true;
    };
  }

  /** Drivers refuse a server whose agent does not start as Neo4j's. Bolt 5.0 has no LOGON. */
  private void greet(BoltRequest request) {
    isGreeted = true;
    holder = new RetryTickets.Holder(name, request.option("user_agent", String.class, ""));
    notifies = ClientTransaction.notifies(request, true);
    if (minorVersion == 0) {
      logOn(request);
    }
    wire.success(
        Map.of(
            "server",
            "Neo4j/" + DatabaseFacts.DIALECT + "-KithDB-" + DatabaseFacts.RELEASE,
            "connection_id",
            name,
            "hints",
            Map.of()));
  }

  private void logOn(BoltRequest request) {
    byte[] given = request.option("credentials", String.class, "").getBytes(StandardCharsets.UTF_8);
    if (!request.option("scheme", String.class, "").equals("basic")) {
      throw BoltCode.UNAUTHORIZED.failure("the server wants its password, with any user name");
    } else if (!MessageDigest.isEqual(
        given, database.settings.password().getBytes(StandardCharsets.UTF_8))) {
      LockSupport.parkNanos(REFUSAL_NANOS);
      throw BoltCode.UNAUTHORIZED.failure("the password is wrong");
    }
    wire.inbox.setMaxBytes(database.settings.maxMessageBytes());
    isLoggedOn = true;
  }

  /**
   * This server has every role, under the name by which the client knows it. A driver files the
   * table under the database that it names.
   */
  private void route(BoltRequest request) {
    ServedDatabase.requireOwn(request);
    String asked = request.option("db", String.class, "");
    List<String> addresses =
        List.of(request.map(0).get("address") instanceof String known ? known : address);
    wire.success(
        Map.of(
            "rt",
            Map.of(
                "ttl",
                ROUTE_SECONDS,
                "db",
                asked.isEmpty() ? DatabaseFacts.NAME : asked,
                "servers",
                Stream.of("ROUTE", "READ", "WRITE")
                    .map(role -> Map.of("role", role, "addresses", addresses))
                    .toList())));
  }

  private void fail(BoltFailure failure) {
    endTransaction();
    hasFailed = true;
    wire.failure(failure);
  }

  private void endTransaction() {
    ClientTransaction open = transaction;
    transaction = null;
    if (open != null) {
      open.close();
    }
  }
}

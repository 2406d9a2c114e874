package io.kithdb.server.bolt;

import io.kithdb.Kith;
import io.kithdb.exec.Pool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/**
 * A server's listening socket, with a thread that gives each connection its own, and one that
 * watches them all.
 */
public final class Acceptor implements AutoCloseable {
  private static final long WATCH_NANOS = 25_000_000;

  /** So many clients beyond the limit are told of it at a time. Any more are just cut off. */
  private static final int MAX_REFUSALS = 64;

  private final ServedDatabase database;
  private final ServerSocket socket;
  private final Set<BoltConnection> connections = ConcurrentHashMap.newKeySet();
  private final Semaphore places;
  private final Thread accepting;
  private final Thread watching;

  private Acceptor(ServedDatabase database, ServerSocket socket) {
    this.database = database;
    this.socket = socket;
    this.places = new Semaphore(database.settings.maxConnections());
    this.accepting = new Thread(this::acceptAll, "kithdb-bolt-" + socket.getLocalPort());
    this.watching = new Thread(this::watchAll, accepting.getName() + "-watcher");
  }

  /** Starts to listen. Its threads keep the JVM alive until it is closed. */
  public static Acceptor start(Kith kith, BoltSettings settings) throws IOException {
    ServerSocket socket = new ServerSocket();
    try {
      socket.bind(settings.address(), settings.maxConnections() + MAX_REFUSALS);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    Acceptor acceptor = new Acceptor(new ServedDatabase(kith, settings), socket);
    acceptor.watching.start();
    acceptor.accepting.start();
    return acceptor;
  }

  /** An address as a URI has it. */
  public static String spell(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    LockSupport.unpark(watching);
    Pool.awaitEnd(List.of(accepting, watching));
    List<Thread> threads = connections.stream().map(connection -> connection.thread).toList();
    connections.forEach(BoltConnection::close);
    Pool.awaitEnd(threads);
  }

  private void acceptAll() {
    for (long number = 1; !socket.isClosed(); number++) {
      try {
        admit(socket.accept(), accepting.getName() + "-" + number);
      } catch (IOException
          | OutOfMemoryError
              e) { // Unless it is closed, the process lacks files or threads, which others will
        // give back.
        LockSupport.parkNanos(socket.isClosed() ? 0 : WATCH_NANOS);
      }
    }
  }

  private void admit(Socket client, String name) throws IOException {
    boolean isAdmitted = places.tryAcquire();
    if (!isAdmitted && connections.size() - MAX_REFUSALS >= database.settings.maxConnections()) {
      client.close();
      return;
    }
    BoltConnection connection =
        new BoltConnection(database, client, name, isAdmitted, this::forget);
    connections.add(connection);
    try {
      connection.thread.start();
    } catch (OutOfMemoryError e) {
      forget(connection);
      client.close();
      throw e;
    }
    LockSupport.unpark(watching);
  }

  private void forget(BoltConnection connection) {
    if (connection.isAdmitted) {
      places.release();
    }
    connections.remove(connection);
  }

  private void watchAll() {
    long last = System.nanoTime();
    while (!socket.isClosed()) {
      LockSupport.parkNanos(connections.isEmpty() ? Long.MAX_VALUE : WATCH_NANOS);
      long now = System.nanoTime();
      if (now - last >= WATCH_NANOS) {
        last = now;
        try {
          connections.forEach(connection -> connection.watch(now));
        } catch (OutOfMemoryError e) { // No thread could be started. The next round tries again.
        }
      }
    }
  }
}

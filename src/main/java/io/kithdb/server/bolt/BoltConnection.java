package io.kithdb.server.bolt;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** One client's socket and thread, from the handshake to the close. */
final class BoltConnection {
  private static final int MAGIC = 0x6060B017;
  private static final int MAJOR = 5;
  private static final int MAX_MINOR = 4;

  final Thread thread;

  /**
   * Whether it counts towards the limit on connections. Any other is only told why it is refused.
   */
  final boolean isAdmitted;

  private final ServedDatabase database;
  private final Socket socket;
  private volatile @Nullable Wire wire;
  private volatile @Nullable Conversation conversation;

  /** When the watcher last saw it logged on, or else when it came. */
  private long trustedNanos = System.nanoTime();

  BoltConnection(
      ServedDatabase database,
      Socket socket,
      String name,
      boolean isAdmitted,
      Consumer<BoltConnection> atEnd) {
    this.database = database;
    this.socket = socket;
    this.isAdmitted = isAdmitted;
    this.thread =
        new Thread(
            () -> {
              try {
                serve();
              } finally {
                atEnd.accept(this);
              }
            },
            name);
    thread.setDaemon(true);
  }

  /**
   * Applies the limits on time. One thread calls this at intervals, and it never waits for the
   * client.
   */
  void watch(long now) {
    Wire open = wire;
    Conversation held = conversation;
    long stallNanos = database.settings.stallTimeout().toNanos();
    if (open == null || held == null || !held.isLoggedOn()) {
      if (now - trustedNanos > stallNanos) {
        close();
      }
      return;
    }
    trustedNanos = now;
    long waited = open.nanosWaited(now);
    if (waited > database.settings.idleTimeout().toNanos()) {
      close();
    } else {
      held.noteSilence(waited);
    }
    open.inbox.watch();
  }

  /**
   * Ends it from any thread. This closes the socket beneath TLS, whose own close could wait for the
   * client.
   */
  void close() {
    Wire open = wire;
    if (open != null) {
      open.inbox.end();
    }
    try {
      socket.close();
    } catch (IOException e) { // Nothing more can be done with it.
    }
  }

  private void serve() {
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      SSLContext tls = database.settings.tls();
      Socket channel =
          tls == null ? socket : tls.getSocketFactory().createSocket(socket, null, true);
      int minor = shakeHands(channel);
      if (minor >= 0) {
        talk(channel, minor);
      }
    } catch (IOException | UncheckedIOException e) { // The client has gone, or has been cut off.
    } finally {
      close();
      Wire open = wire;
      if (open != null) {
        open.release();
        open.inbox.awaitLookout();
      }
    }
  }

  private void talk(Socket channel, int minor) throws IOException {
    Wire open =
        new Wire(
            new Inbox(
                new MessageReader(channel.getInputStream(), database.memory),
                Conversation.STRANGER_BYTES),
            channel.getOutputStream(),
            database.memory);
    wire = open;
    if (isAdmitted) {
      Conversation held =
          new Conversation(
              database,
              open,
              thread.getName(),
              Acceptor.spell((InetSocketAddress) socket.getLocalSocketAddress()),
              minor);
      conversation = held;
      held.hold();
    } else {
      open.take().close();
      open.failure(
          BoltCode.BUSY.failure(
              "the server has its limit of "
                  + database.settings.maxConnections()
                  + " connections; try again"));
      open.flush();
    }
  }

  /**
   * Returns the minor version that both sides speak, or -1. A client offers four ranges, each as a
   * count of earlier minor versions, a minor and a major.
   */
  private static int shakeHands(Socket channel) throws IOException {
    DataInputStream in = new DataInputStream(channel.getInputStream());
    if (in.readInt() != MAGIC) {
      return -1;
    }
    byte[] offers = new byte[16];
    in.readFully(offers);
    int chosen = -1;
    for (int at = 0; at < offers.length && chosen < 0; at += 4) {
      int newest = offers[at + 2] & 0xFF;
      if (offers[at + 3] == MAJOR && newest - (offers[at + 1] & 0xFF) <= MAX_MINOR) {
        chosen = Math.min(newest, MAX_MINOR);
      }
    }
    channel
        .getOutputStream()
        .write(chosen < 0 ? new byte[4] : new byte[] {0, 0, (byte) chosen, MAJOR});
    return chosen;
  }
}

package io.kithdb.server.bolt;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One client's socket: the messages both ways, and how long the client has kept the server waiting.
 * Its failures are {@link UncheckedIOException}s, which pass through a running query.
 */
final class Wire {
  private static final int SUCCESS = 0x70;
  static final int RECORD = 0x71;
  private static final int IGNORED = 0x7E;
  private static final int FAILURE = 0x7F;

  /** Records are sent whenever so many bytes have gathered. */
  private static final int SEND_BYTES = 1 << 15;

  private static final long NOT_WAITING = Long.MIN_VALUE;

  final Inbox inbox;
  private final OutputStream socket;
  private final Packer out;
  private volatile long waitingSince = NOT_WAITING;

  /** A request that was looked at and not yet taken. */
  private @Nullable BoltRequest peeked;

  Wire(Inbox inbox, OutputStream socket, SharedMemory memory) {
    this.inbox = inbox;
    this.socket = socket;
    this.out = new Packer(memory.claim());
  }

  /**
   * The next request, which stays the next. Answers are sent only once the client has to be waited
   * for, so those to RUN and PULL go together.
   */
  BoltRequest peek() {
    if (peeked == null) {
      if (!inbox.isReady()) {
        flush();
      } else {
        sendIfFull();
      }
      waitingSince = System.nanoTime();
      try {
        peeked = inbox.next();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        waitingSince = NOT_WAITING;
      }
    }
    return peeked;
  }

  /** The next request, which the caller must close. */
  BoltRequest take() {
    BoltRequest request = peek();
    peeked = null;
    return request;
  }

  void success(Map<String, ?> metadata) {
    out.message(SUCCESS, metadata);
  }

  void failure(BoltFailure failure) {
    out.message(FAILURE, failure.metadata());
  }

  void ignored() {
    out.message(IGNORED, null);
  }

  void record(@Nullable Object[] row) {
    out.message(RECORD, row);
    sendIfFull();
  }

  /** Sends the first of some records that were kept. */
  void recordFrom(Packer kept) {
    kept.moveMessage(out);
    sendIfFull();
  }

  void flush() {
    if (out.size() > 0) {
      waitingSince = System.nanoTime();
      try {
        out.writeTo(socket);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        waitingSince = NOT_WAITING;
      }
    }
  }

  /**
   * For how long the client has neither sent the next message nor taken what it was sent. Any
   * thread may ask.
   */
  long nanosWaited(long now) {
    long since = waitingSince;
    return since == NOT_WAITING ? 0 : now - since;
  }

  void release() {
    out.release();
    if (peeked != null) {
      peeked.close();
    }
  }

  private void sendIfFull() {
    if (out.size() >= SEND_BYTES) {
      flush();
    }
  }
}

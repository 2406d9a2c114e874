package io.kithdb.server.bolt;

import io.kithdb.exec.Pool;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one client, in order.
 *
 * <p>The connection's own thread reads them, so a short query passes between no threads. Only while
 * that thread works for longer does a second one read ahead. If it meets a RESET or the end of the
 * connection, it interrupts the work.
 */
final class Inbox {
  /** Reading ahead pauses at this many bytes, of which each message counts some for itself. */
  private static final int MAX_AHEAD_BYTES = 1 << 20;

  private static final int REQUEST_BYTES = 128;

  private final MessageReader reader;
  private final Thread owner = Thread.currentThread();
  private final Deque<BoltRequest> ahead = new ArrayDeque<>();
  private long aheadBytes;
  private int resetsAhead;
  private int maxBytes;
  private @Nullable Thread lookout;
  private boolean isLookingAhead;
  private boolean hasEnded;

  /**
   * Whether the owner has a request in hand, and whether it had the same at the last {@link
   * #watch}.
   */
  private boolean isWorking;

  private boolean wasWorking;

  Inbox(MessageReader reader, int maxBytes) {
    this.reader = reader;
    this.maxBytes = maxBytes;
  }

  synchronized void setMaxBytes(int bytes) {
    maxBytes = bytes;
  }

  /** Whether {@link #next} has a message at once. */
  synchronized boolean isReady() {
    return !ahead.isEmpty() || (!isLookingAhead && reader.hasMessage());
  }

  /** Whether a RESET is on its way, which overrides the requests before it. */
  synchronized boolean isResetting() {
    return resetsAhead > 0;
  }

  /** The next message. It clears the interrupt that was meant for the work on the last one. */
  BoltRequest next() throws IOException {
    int most;
    synchronized (this) {
      isWorking = false;
      wasWorking = false;
      Thread.interrupted();
      while (isLookingAhead && ahead.isEmpty() && !hasEnded) {
        try {
          wait();
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
      }
      if (hasEnded) {
        throw new EOFException();
      }
      BoltRequest request = ahead.poll();
      if (request != null) {
        aheadBytes -= REQUEST_BYTES + request.length();
        resetsAhead -= request.type == RequestType.RESET ? 1 : 0;
        return begin(request);
      }
      most = maxBytes;
    }
    return begin(reader.read(most));
  }

  /** Called at intervals. It starts to read ahead if one request has taken a whole interval. */
  synchronized void watch() {
    if (wasWorking && !isLookingAhead && mayLookAhead()) {
      Thread thread = new Thread(this::lookAhead, owner.getName() + "-lookout");
      thread.setDaemon(true);
      thread.start();
      lookout = thread;
      isLookingAhead = true;
    }
    wasWorking = isWorking;
  }

  /** Stops the work, and gives no more messages. */
  synchronized void end() {
    hasEnded = true;
    interruptWork();
    ahead.forEach(BoltRequest::close);
    ahead.clear();
    notifyAll();
  }

  /** Waits for the thread that reads ahead, once the socket is closed. */
  void awaitLookout() {
    Thread thread;
    synchronized (this) {
      thread = lookout;
    }
    if (thread != null) {
      Pool.awaitEnd(List.of(thread));
    }
  }

  private synchronized BoltRequest begin(BoltRequest request) throws EOFException {
    if (hasEnded) {
      request.close();
      throw new EOFException();
    }
    isWorking = true;
    return request;
  }

  private boolean mayLookAhead() {
    return isWorking && !hasEnded && aheadBytes < MAX_AHEAD_BYTES;
  }

  private synchronized int maxBytes() {
    return maxBytes;
  }

  private void lookAhead() {
    boolean goesOn = true;
    try {
      while (goesOn) {
        goesOn = add(reader.read(maxBytes()));
      }
    } catch (IOException | OutOfMemoryError e) {
      end();
    }
  }

  /** Returns whether to read another. */
  private synchronized boolean add(BoltRequest request) {
    if (hasEnded) {
      request.close();
      return false;
    }
    ahead.add(request);
    aheadBytes += REQUEST_BYTES + request.length();
    if (request.type == RequestType.RESET) {
      resetsAhead++;
      interruptWork();
    }
    notifyAll();
    isLookingAhead = mayLookAhead();
    return isLookingAhead;
  }

  private void interruptWork() {
    if (isWorking) {
      owner.interrupt();
    }
  }
}

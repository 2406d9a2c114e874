package io.kithdb;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A listener's place in the feed of a database's commits, with its queue and its thread.
 * Thread-safe.
 */
public final class Subscription implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Kith.class.getName());

  private final Feed feed;
  private final CommitListener listener;
  private final long maxBytes;
  private final Thread thread = new Thread(this::deliverAll, "kithdb-listener");

  /** Guards the fields below. It is never held while the listener runs. */
  private final Object lock = new Object();

  /** A number that is missing from it, up to {@link #offered}, is a gap. */
  private final Deque<CommitCopy.Weighed> queue = new ArrayDeque<>();

  private long queuedBytes;
  private long offered;
  private long delivered;
  private long last = Long.MAX_VALUE;
  private boolean closed;

  Subscription(Feed feed, CommitListener listener, long maxBytes) {
    this.feed = feed;
    this.listener = listener;
    this.maxBytes = maxBytes;
  }

  /**
   * Waits until the listener has returned from a commit, or from being told that it missed it.
   *
   * @return false if the time has passed first, the subscription has ended, or the caller is the
   *     listener itself and would wait in vain
   */
  public boolean await(long commit, Duration timeout) throws InterruptedException {
    long start = System.nanoTime();
    long nanos = Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
    synchronized (lock) {
      while (delivered < commit && !closed && !Thread.currentThread().equals(thread)) {
        long left = nanos - (System.nanoTime() - start);
        if (left <= 0) {
          break;
        }
        TimeUnit.NANOSECONDS.timedWait(lock, left);
      }
      return delivered >= commit;
    }
  }

  /**
   * Drops the queue, and ends the thread once a call that is under way has returned. It does not
   * wait for that.
   */
  @Override
  public void close() {
    synchronized (lock) {
      closed = true;
      queue.clear();
      lock.notifyAll();
    }
    feed.remove(this);
  }

  /** Starts with the commit after a given one. */
  void start(long newest) {
    synchronized (lock) {
      offered = newest;
      delivered = newest;
    }
    thread.setDaemon(true);
    thread.start();
  }

  long room() {
    synchronized (lock) {
      return maxBytes - queuedBytes;
    }
  }

  /** Takes the next commit. Without a copy, it and any before it that have not come are a gap. */
  void offer(long number, CommitCopy.@Nullable Weighed copy) {
    synchronized (lock) {
      if (number > offered && !closed) {
        if (copy != null && copy.bytes() <= room()) {
          queue.add(copy);
          queuedBytes += copy.bytes();
        }
        offered = number;
        lock.notifyAll();
      }
    }
  }

  void endAfter(long number) {
    synchronized (lock) {
      last = number;
      lock.notifyAll();
    }
  }

  private void deliverAll() {
    try {
      while (awaitWork()) {
        deliverNext();
      }
    } finally {
      close();
    }
  }

  /** An interrupt that the listener has left behind means nothing here. */
  private boolean awaitWork() {
    synchronized (lock) {
      while (!closed && delivered == offered && delivered < last) {
        try {
          lock.wait();
        } catch (InterruptedException e) {
          LOG.log(System.Logger.Level.DEBUG, "A listener's thread was interrupted, and goes on");
        }
      }
      Thread.interrupted();
      return !closed && delivered < offered;
    }
  }

  private void deliverNext() {
    long first;
    long through;
    CommitCopy.Weighed next;
    synchronized (lock) {
      if (closed) {
        return;
      }
      first = delivered + 1;
      CommitCopy.Weighed head = queue.peek();
      next = head != null && head.commit().number() == first ? queue.remove() : null;
      queuedBytes -= next == null ? 0 : next.bytes();
      through = next != null ? first : head != null ? head.commit().number() - 1 : offered;
    }
    try {
      if (next != null) {
        listener.committed(next.commit());
      } else {
        listener.missed(first, through);
      }
    } catch (Throwable e) {
      LOG.log(System.Logger.Level.WARNING, "A listener failed at commit " + first, e);
    }
    synchronized (lock) {
      delivered = through;
      lock.notifyAll();
    }
  }
}

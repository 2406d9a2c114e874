package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriterTurn;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Hands a database's commits to its subscriptions.
 *
 * <p>The thread that has made a commit copies its changes, after it is durable and the writer's
 * lock is free. So writers cannot outrun the copying, and no queue holds a version of the graph.
 * Copies may end in any order, and wait here until those before them have come.
 */
final class Feed {
  /**
   * A subscription's queue takes at most one part in this many of the heap, unless it is given
   * another size.
   */
  static final int HEAP_SHARE = 16;

  private static final System.Logger LOG = System.getLogger(Kith.class.getName());
  private static final Duration CLOSING_WAIT = Duration.ofSeconds(5);

  private final Store store;
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

  /** The copies that came before their turn, by their numbers. Null stands for one that is lost. */
  private final Map<Long, CommitCopy.@Nullable Weighed> early = new HashMap<>();

  private long earlyBytes;

  /** The last commit that was handed on, while there are subscriptions. */
  private long released;

  private long newestSeen;
  private boolean ended;

  Feed(Store store) {
    this.store = store;
  }

  synchronized Subscription subscribe(CommitListener listener, long maxBytes) {
    requireNonNull(listener, "listener");
    if (maxBytes < 1) {
      throw new IllegalArgumentException("maxQueuedBytes must be positive: " + maxBytes);
    }
    if (ended) {
      throw new IllegalStateException("the database is closed");
    }
    Subscription subscription = new Subscription(this, listener, maxBytes);
    subscriptions.add(subscription);
    try {
      // Read after the list has changed, so that every later commit finds the subscription.
      long newest = store.current().number();
      if (subscriptions.size() == 1) {
        dropEarly(newest);
      }
      subscription.start(newest);
    } catch (RuntimeException | Error e) {
      subscriptions.remove(subscription);
      throw e;
    }
    return subscription;
  }

  synchronized void remove(Subscription subscription) {
    subscriptions.remove(subscription);
  }

  /** Takes a commit that is published. It never throws, and without subscriptions does nothing. */
  void publish(WriterTurn turn) {
    if (subscriptions.isEmpty()) {
      return;
    }
    long number = turn.base().number() + 1;
    try {
      accept(number, copy(turn));
    } catch (RuntimeException | Error outOfMemory) {
      skipTo(number);
    }
  }

  /**
   * Gives the listeners a little time to take what is committed, while they can still use the
   * database.
   */
  void awaitListeners() {
    long deadline = System.nanoTime() + CLOSING_WAIT.toNanos();
    long newest = released();
    try {
      for (Subscription subscription : subscriptions) {
        subscription.await(newest, Duration.ofNanos(deadline - System.nanoTime()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets each subscription end once it has had the database's last commit. */
  synchronized void endAfter(long last) {
    ended = true;
    subscriptions.forEach(subscription -> subscription.endAfter(last));
  }

  private CommitCopy.@Nullable Weighed copy(WriterTurn turn) {
    try {
      return CommitCopy.of(turn.base(), turn.pending().version(), turn.pending().applied(), room());
    } catch (RuntimeException | Error e) {
      LOG.log(
          System.Logger.Level.WARNING,
          "The changes of a commit could not be copied, so listeners miss it",
          e);
      return null;
    }
  }

  /** Nothing is waited for once the database is closed. */
  private synchronized long released() {
    return ended ? 0 : released;
  }

  private synchronized long room() {
    long most = 0;
    for (Subscription subscription : subscriptions) {
      most = Math.max(most, subscription.room());
    }
    return most - earlyBytes;
  }

  private synchronized void accept(long number, CommitCopy.@Nullable Weighed copy) {
    newestSeen = Math.max(newestSeen, number);
    if (number > released) {
      early.put(number, copy);
      earlyBytes += copy == null ? 0 : copy.bytes();
    }
    while (early.containsKey(released + 1)) {
      CommitCopy.Weighed next = early.remove(++released);
      earlyBytes -= next == null ? 0 : next.bytes();
      for (Subscription subscription : subscriptions) {
        subscription.offer(released, next);
      }
    }
  }

  /** Tells of a gap up to a commit and all that wait, without allocating. */
  private synchronized void skipTo(long number) {
    dropEarly(Math.max(Math.max(number, released), newestSeen));
    for (int i = 0; i < subscriptions.size(); i++) {
      subscriptions.get(i).offer(released, null);
    }
  }

  private void dropEarly(long last) {
    early.clear();
    earlyBytes = 0;
    released = last;
  }
}

package io.kithdb.persist.log;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Threshold;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriterTurn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The commits that are staged in the store and wait for the log, in their order.
 *
 * <p>A thread takes the store's lock, builds on the newest staged version, joins the queue, and
 * lets go of the lock. The thread at the front logs all that are queued with one sync, wakes them,
 * and hands over to the next in line. So a commit waits for at most the sync under way, the writers
 * that {@linkplain #gather are about to join} and its own sync, and needs no lock to return.
 *
 * <p>If logging fails, every queued commit fails, since each was built on those before it. Nothing
 * is allocated between staging a version and learning its fate, except while it is logged.
 */
public final class CommitQueue {
  /** Opening needs heap for a whole record, so a group is no larger than this or its one commit. */
  private static final int MAX_GROUP_BYTES = Threshold.GROUP_BYTES.value();

  /** A leader stops waiting for more commits when none has come for this long. */
  private static final long GAP_NANOS = 60_000;

  public static final byte[] NOTHING = {};

  static {
    // The first use of a class allocates, and must not come while a commit is in the queue.
    LockSupport.unpark(null);
  }

  private final Store store;
  private final Log log;
  private @Nullable Ticket last;

  /** The tickets in the queue. Only changed under this object's lock. */
  private volatile int size;

  /**
   * How many were in the queue when the last sync ended, or 0 if that was too quick to be worth
   * sharing.
   */
  private volatile int expected;

  /** Why staged versions were last dropped. */
  private @Nullable Throwable lastFailure;

  public CommitQueue(Store store, Log log) {
    this.store = store;
    this.log = log;
  }

  /**
   * Runs a body as the one writer, and returns once its version is logged and published. What it
   * returns or throws rests on the staged versions before it, and so it waits for those too.
   */
  public <T extends @Nullable Object> T commit(
      WriterTurn turn, Function<PendingCommit, Built<T>> body) {
    Ticket ticket = new Ticket();
    Built<T> built = null;
    RuntimeException refusal = null;
    PendingCommit transaction = turn.take();
    try {
      try {
        built = body.apply(transaction);
        if (built.encoded != NOTHING) {
          ticket.version = transaction.version();
          ticket.encoded = built.encoded;
        }
      } catch (RuntimeException e) {
        transaction.abandon();
        refusal = e;
      }
      join(ticket, transaction);
    } finally {
      store.unlock();
    }
    await(ticket);
    if (refusal != null) {
      throw refusal;
    }
    return requireNonNull(built).result;
  }

  private synchronized void join(Ticket ticket, PendingCommit transaction) {
    if (store.isHeadDiscarded()) {
      ticket.failure = requireNonNull(lastFailure);
      ticket.done = true;
    } else if (ticket.version == null && last == null) {
      ticket.done = true;
    } else {
      if (ticket.version != null) {
        store.stage(transaction);
      }
      if (last == null) {
        ticket.leads = true;
      } else {
        last.next = ticket;
      }
      last = ticket;
      size = size + 1;
    }
  }

  private void await(Ticket ticket) {
    boolean interrupted = false;
    while (!ticket.done && !ticket.leads) {
      LockSupport.park(this);
      interrupted |= Thread.interrupted();
    }
    if (ticket.leads) {
      lead(ticket);
    }
    if (interrupted) {
      ticket.thread.interrupt();
    }
    if (ticket.failure instanceof Error own && ticket.leads) {
      throw own;
    }
    if (ticket.failure != null) {
      throw log.explain(ticket.failure);
    }
  }

  /**
   * Lets the writers that the last sync has released come back, for as long as they keep coming.
   * Otherwise they would form two groups that take turns, and need twice the syncs.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Those writers may need this very processor.
  private void gather() {
    int seen = size;
    for (long since = System.nanoTime();
        seen < expected && System.nanoTime() - since < GAP_NANOS; ) {
      Thread.yield();
      if (size != seen) {
        seen = size;
        since = System.nanoTime();
      }
    }
  }

  private void lead(Ticket first) {
    Ticket end = first;
    Throwable failure = null;
    int tickets = 0;
    gather();
    long start = System.nanoTime();
    try {
      List<byte[]> transactions = new ArrayList<>();
      Version newest = null;
      long bytes = 0;
      for (Ticket ticket = first; ticket != null; ticket = ticket.next) {
        bytes += ticket.encoded.length;
        if (ticket != first && bytes > MAX_GROUP_BYTES) {
          break;
        }
        end = ticket;
        tickets++;
        if (ticket.version != null) {
          newest = ticket.version;
          transactions.add(ticket.encoded);
        }
      }
      if (newest != null) {
        log.appendAndPublish(transactions, newest);
      }
    } catch (Throwable e) {
      failure = e;
    }
    if (failure == null) {
      wake(first, handOver(end, tickets, System.nanoTime() - start));
    } else {
      failAll(first, failure);
      wake(first, null);
    }
  }

  /** Returns the first ticket that stays in the queue, whose thread leads from now on. */
  private synchronized @Nullable Ticket handOver(Ticket end, int tickets, long nanos) {
    expected = nanos > GAP_NANOS ? size : 0;
    size = size - tickets;
    Ticket next = end.next;
    if (next == null) {
      last = null;
    }
    return next;
  }

  private synchronized void failAll(Ticket first, Throwable failure) {
    for (Ticket ticket = first; ticket != null; ticket = ticket.next) {
      ticket.failure = failure;
    }
    lastFailure = failure;
    store.discardStaged();
    last = null;
    size = 0;
  }

  private static void wake(Ticket first, @Nullable Ticket nextLeader) {
    if (nextLeader != null) {
      nextLeader.leads = true;
      LockSupport.unpark(nextLeader.thread);
    }
    for (Ticket ticket = first.next; ticket != null && ticket != nextLeader; ticket = ticket.next) {
      ticket.done = true;
      LockSupport.unpark(ticket.thread);
    }
  }

  /** Where the commits go. */
  public interface Log {
    /** Makes transactions durable, and shows the version after the last to readers; or neither. */
    void appendAndPublish(List<byte[]> transactions, Version newest) throws IOException;

    /** What to throw to a thread whose commit met a failure of {@link #appendAndPublish}. */
    RuntimeException explain(Throwable failure);
  }

  /** What a body made. If its bytes are {@link #NOTHING}, nothing is logged or staged. */
  public static final class Built<T extends @Nullable Object> {

    private final byte[] encoded;
    private final T result;

    public Built(byte[] encoded, T result) {
      this.encoded = encoded;
      this.result = result;
    }
  }

  /** One thread's place in the queue. Without a version, it only waits for those before it. */
  private static final class Ticket {
    final Thread thread = Thread.currentThread();
    @Nullable Version version;
    byte[] encoded = NOTHING;
    @Nullable Throwable failure;
    volatile @Nullable Ticket next;
    volatile boolean leads;
    volatile boolean done;
  }
}

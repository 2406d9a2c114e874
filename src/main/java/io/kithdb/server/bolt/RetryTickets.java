package io.kithdb.server.bolt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Says which of the transactions that start with one text become the writer before they read.
 *
 * <p>A transaction that reads and then writes fails if any other has committed between, and among
 * busy writers its retries would too. A retry does not say that it is one, so each conflict leaves
 * a ticket for the next transaction of the same user agent. Busy writers would use up the tickets
 * of those that pause before a retry, so a holder that writes also lets in those that follow it
 * closely.
 */
final class RetryTickets {
  /** Drivers pause for less than this before a retry. */
  private static final long LIFE_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final long STREAK_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int MAX_TICKETS = 1000;

  /**
   * After so many holders that never wrote, a ticket is only for the connection that had the
   * conflict.
   */
  private static final int MAX_PASSES = 2;

  /** A connection, by its name, and the user agent that it has given. */
  record Holder(String connection, String agent) {}

  /** The age is how long the transaction with the conflict had been open before its write. */
  record RetryTicket(Holder owner, long ageNanos, long expiry, int passesLeft) {
    /**
     * How long its holder may be silent before it writes. It may never write, so it gets far less
     * than a true writer, but enough to retry a slow one.
     */
    long patienceNanos(long stallNanos) {
      return Math.min(stallNanos, Math.max(stallNanos / 10, 2 * ageNanos));
    }
  }

  private final List<RetryTicket> tickets = new ArrayList<>();
  private @Nullable RetryTicket streak;

  synchronized void noteConflict(Holder holder, long ageNanos) {
    if (tickets.size() < MAX_TICKETS) {
      tickets.add(new RetryTicket(holder, ageNanos, System.nanoTime() + LIFE_NANOS, MAX_PASSES));
    }
  }

  /**
   * A ticket for a transaction that starts now, if there is one. Its connection's own comes first.
   */
  synchronized @Nullable RetryTicket take(Holder holder) {
    long now = System.nanoTime();
    tickets.removeIf(ticket -> now - ticket.expiry() > 0);
    RetryTicket found = null;
    for (RetryTicket ticket : tickets) {
      if (ticket.owner().equals(holder)) {
        found = ticket;
        break;
      } else if (found == null
          && ticket.passesLeft() > 0
          && ticket.owner().agent().equals(holder.agent())) {
        found = ticket;
      }
    }
    if (found != null) {
      tickets.remove(found);
      return found;
    }
    return streak != null
            && now - streak.expiry() < 0
            && streak.owner().agent().equals(holder.agent())
        ? streak
        : null;
  }

  /** The holder of a ticket has written, which uses it up. */
  synchronized void noteWrite(RetryTicket ticket) {
    streak =
        new RetryTicket(ticket.owner(), ticket.ageNanos(), System.nanoTime() + STREAK_NANOS, 0);
  }

  /** The holder of a ticket has ended without a write, so the retry may be yet to come. */
  synchronized void passOn(RetryTicket ticket) {
    streak = null;
    if (ticket.passesLeft() > 0) {
      tickets.add(
          new RetryTicket(
              ticket.owner(), ticket.ageNanos(), ticket.expiry(), ticket.passesLeft() - 1));
    }
  }
}

package io.kithdb.server.explorer;

import io.kithdb.graph.QueryAbortedException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The calls that are at work, by the ids that the page gave them, so that it can stop one. */
final class RunningCalls {
  static final int MAX_RUNNING = 8;
  private static final int MAX_EARLY_STOPS = 64;
  private static final int BUSY = 503;

  private final Map<String, Thread> threads = new HashMap<>();

  /** A stop travels on a connection of its own, and may overtake its call. */
  private final Deque<String> earlyStops = new ArrayDeque<>();

  /** Does work on this thread, which a stop interrupts only until this returns. */
  <T> T run(String id, Supplier<T> work) {
    enter(id);
    try {
      return work.get();
    } finally {
      leave(id);
    }
  }

  synchronized void stop(String id) {
    Thread thread = threads.get(id);
    if (thread != null) {
      thread.interrupt();
      return;
    }
    if (earlyStops.size() == MAX_EARLY_STOPS) {
      earlyStops.removeFirst();
    }
    earlyStops.addLast(id);
  }

  private synchronized void enter(String id) {
    if (earlyStops.remove(id)) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.INTERRUPTED, "the query was stopped");
    } else if (threads.size() == MAX_RUNNING) {
      throw new CallFailure(BUSY, MAX_RUNNING + " queries are running; stop one, or wait");
    } else if (threads.putIfAbsent(id, Thread.currentThread()) != null) {
      throw new IllegalArgumentException("a call with this id is running");
    }
  }

  /** Clears the interrupt, which would close the connection before the answer is sent. */
  private synchronized void leave(String id) {
    threads.remove(id);
    Thread.interrupted();
  }
}

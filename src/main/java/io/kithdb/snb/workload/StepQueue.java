package io.kithdb.snb.workload;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Hands steps to the clients one at a time and in order. They arrive in slices, so that the thread
 * that reads the streams is woken seldom. An empty slice is the end.
 */
final class StepQueue {
  static final int SLICES_AHEAD = 8;

  private final BlockingQueue<List<Step>> slices = new ArrayBlockingQueue<>(SLICES_AHEAD);
  private Iterator<Step> current = Collections.emptyIterator();
  private boolean ended;

  /** Adds a slice, unless the queue stays full for so long. */
  boolean offer(List<Step> slice, long millis) throws InterruptedException {
    return slices.offer(slice, millis, TimeUnit.MILLISECONDS);
  }

  /** The next step, or null at the end. */
  synchronized @Nullable Step take() throws InterruptedException {
    if (!current.hasNext() && !ended) {
      current = slices.take().iterator();
      ended = !current.hasNext();
    }
    return ended ? null : current.next();
  }
}

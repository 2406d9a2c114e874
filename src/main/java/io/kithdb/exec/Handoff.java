package io.kithdb.exec;

import io.kithdb.graph.QueryAbortedException;
import java.io.Flushable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Turns code that pushes items into a stream that pulls them. The code runs on a thread of its own,
 * and gets no more than two batches ahead of the reader. It ends a batch by flushing the consumer
 * that it was given, and must stop when its thread is interrupted.
 */
public final class Handoff<T> implements Consumer<T>, Flushable {
  private static final AtomicInteger THREADS = new AtomicInteger();

  /** How often code that waits for the reader looks whether the program has dropped the stream. */
  private static final long POLL_MILLIS = 500;

  /** An empty batch comes last. */
  private final BlockingQueue<List<T>> batches = new ArrayBlockingQueue<>(1);

  private final Thread thread;
  private volatile @Nullable WeakReference<ReadingEnd> reader;
  private List<T> filling = new ArrayList<>();
  private volatile @Nullable Throwable failure;
  private volatile boolean stopped;

  private Handoff(Consumer<? super Consumer<T>> code) {
    this.thread = new Thread(() -> produce(code), "kithdb-stream-" + THREADS.incrementAndGet());
    thread.setDaemon(true);
  }

  /** Starts some code. What it throws is thrown to the reader, after the items before it. */
  public static <T> Handoff<T> start(Consumer<? super Consumer<T>> code) {
    Handoff<T> handoff = new Handoff<>(code);
    handoff.thread.start();
    return handoff;
  }

  /** The items, for one reader. Closing the stream stops the code, and so does dropping it. */
  public Stream<T> stream() {
    ReadingEnd reading = new ReadingEnd();
    reader = new WeakReference<>(reading);
    return StreamSupport.stream(reading, false).onClose(this::stop);
  }

  /** Stops the code, and waits until its thread has ended. The reader then gets an exception. */
  public void stop() {
    stopped = true;
    thread.interrupt();
    Pool.awaitEnd(List.of(thread));
  }

  /** Whether its thread has ended. */
  public boolean hasEnded() {
    return !thread.isAlive();
  }

  @Override
  public void accept(T item) {
    filling.add(item);
  }

  @Override
  public void flush() {
    if (!filling.isEmpty()) {
      put(filling);
      filling = new ArrayList<>();
    }
  }

  private void produce(Consumer<? super Consumer<T>> code) {
    try {
      code.accept(this);
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    try {
      put(List.of());
    } catch (QueryAbortedException e) {
      // Nobody need read the rest, but a reader may be waiting.
      stopped = true;
      batches.clear();
      batches.add(List.of());
    }
  }

  private void put(List<T> batch) {
    try {
      while (!batches.offer(batch, POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        WeakReference<ReadingEnd> reading = reader;
        if (reading != null && reading.refersTo(null)) {
          throw interrupted();
        }
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static QueryAbortedException interrupted() {
    Thread.currentThread().interrupt();
    return new QueryAbortedException(
        QueryAbortedException.Reason.INTERRUPTED, "the query was interrupted");
  }

  /** It does not split, since a parallel stream would gather ever larger batches. */
  private final class ReadingEnd implements Spliterator<T> {
    private Iterator<T> batch = Collections.emptyIterator();
    private boolean hasEnded;

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
      if (!batch.hasNext() && !hasEnded && !stopped) {
        take();
      }
      Throwable thrown = failure;
      if (stopped) {
        throw new IllegalStateException("the stream or its database is closed");
      } else if (batch.hasNext()) {
        action.accept(batch.next());
        return true;
      } else if (thrown instanceof Error error) {
        throw error;
      } else if (thrown != null) {
        throw (RuntimeException) thrown;
      }
      return false;
    }

    private void take() {
      try {
        batch = batches.take().iterator();
        hasEnded = !batch.hasNext();
      } catch (InterruptedException e) {
        stop();
        throw interrupted();
      }
    }

    @Override
    public @Nullable Spliterator<T> trySplit() {
      return null;
    }

    @Override
    public long estimateSize() {
      return Long.MAX_VALUE;
    }

    @Override
    public int characteristics() {
      return ORDERED | NONNULL;
    }
  }
}

package io.kithdb.exec;

import io.kithdb.graph.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The helper threads of one database. A job's calling thread always works too. */
public final class Pool implements AutoCloseable {
  private static final AtomicInteger POOLS = new AtomicInteger();

  private final int parallelism;
  private final ScratchShelf shelf;
  private final ProgressSink progress;
  private final Executor executor;
  private final @Nullable ExecutorService owned;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  /** Borrows helpers from the given executor, or starts its own on demand if there is none. */
  public Pool(int parallelism, @Nullable Executor borrowed) {
    this(parallelism, borrowed, (computation, percent) -> {});
  }

  /** The same, for queries that tell their progress. */
  public Pool(int parallelism, @Nullable Executor borrowed, ProgressSink progress) {
    this.progress = progress;
    this.parallelism = parallelism;
    this.shelf = new ScratchShelf(Runtime.getRuntime().availableProcessors());
    if (borrowed != null) {
      owned = null;
      executor = borrowed;
    } else {
      String prefix = "kithdb-" + POOLS.incrementAndGet() + "-worker-";
      int helpers = Math.max(1, parallelism - 1);
      owned =
          new ThreadPoolExecutor(
              helpers,
              helpers,
              0,
              TimeUnit.SECONDS,
              new LingeringQueue(),
              task -> newThread(prefix, task));
      executor = owned;
    }
  }

  /** Workers for a query on the calling thread, which stop at an interrupt or after a timeout. */
  public Workers forQuery(@Nullable Duration timeout) {
    return new Execution(this, Thread.currentThread(), timeout);
  }

  /** Workers for the database's own jobs, which always run to their end. */
  public Workers uninterruptible() {
    return new Execution(this, null, null);
  }

  /** The same query's workers without helpers, if they are those of {@link #forQuery}. */
  public static Workers alone(Workers workers) {
    return workers instanceof Execution execution ? execution.alone() : workers;
  }

  /** Runs a program's own code for a query, whose timeout does not count the time that it takes. */
  public static void runUntimed(Workers workers, Runnable code) {
    long start = System.nanoTime();
    code.run();
    if (unwrapped(workers) instanceof Execution execution) {
      execution.excuse(System.nanoTime() - start);
    }
  }

  /** Tells the pool of a query's workers how far it has come. Its sink gets one call at a time. */
  public static void report(Workers workers, String computation, int percent) {
    if (unwrapped(workers) instanceof Execution execution) {
      ProgressSink sink = execution.pool().progress;
      synchronized (sink) {
        sink.reached(computation, percent);
      }
    }
  }

  private static Workers unwrapped(Workers workers) {
    Workers own = workers;
    while (own instanceof WrappedWorkers wrapped) {
      own = wrapped.threads;
    }
    return own;
  }

  int parallelism() {
    return parallelism;
  }

  ScratchShelf shelf() {
    return shelf;
  }

  /** Asks for helpers. If none comes, the job's caller does all the work. */
  void recruit(Job job, int helpers) {
    try {
      for (int helper = 1; helper <= helpers; helper++) {
        int worker = helper;
        executor.execute(() -> job.work(worker));
      }
    } catch (RejectedExecutionException | OutOfMemoryError closedOrFull) {
      // Help is optional, and the caller must not leave while earlier helpers are at work.
    }
  }

  /**
   * Frees the scratch space and waits for the pool's own threads to end. A borrowed executor is
   * left alone.
   */
  @Override
  public void close() {
    shelf.close();
    if (owned == null) {
      return;
    }
    owned.shutdown();
    awaitEnd(threads);
  }

  /** Waits for some threads other than the caller to end. An interrupt is kept for later. */
  public static void awaitEnd(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Thread newThread(String prefix, Runnable task) {
    Thread thread = new Thread(task, prefix + (threads.size() + 1));
    thread.setDaemon(true);
    // A job hands its failures to its caller, so a helper can die only between jobs, when the heap
    // is too full for it to wait on the queue. No work is lost then, and the executor starts
    // another
    // thread, so there is nothing to print.
    thread.setUncaughtExceptionHandler((idle, outOfMemory) -> {});
    threads.add(thread);
    return thread;
  }

  /**
   * Keeps a helper awake for a moment, since a query's next job comes sooner than it would wake.
   * The queue has no lock: a helper that met its caller at one would be put to sleep after all.
   */
  private static final class LingeringQueue extends LinkedTransferQueue<Runnable> {
    private static final long serialVersionUID = 1L;
    private static final long LINGER_NANOS = 200_000;

    @Override
    public Runnable take() throws InterruptedException {
      long start = System.nanoTime();
      do {
        Runnable task = poll();
        if (task != null) {
          return task;
        }
        Thread.onSpinWait();
      } while (System.nanoTime() - start < LINGER_NANOS);
      return super.take();
    }
  }
}

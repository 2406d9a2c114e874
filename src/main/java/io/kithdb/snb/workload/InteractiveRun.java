package io.kithdb.snb.workload;

import io.kithdb.format.csv.Dates;
import io.kithdb.graph.KithException;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.QuerySelection;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of the Interactive mix, performed by several client threads. The calling thread reads
 * the updates some way ahead of them, and reports the progress.
 */
public final class InteractiveRun {
  private static final int UPDATES_A_SLICE = 2048;
  private static final long TICK_MILLIS = 100;

  private final Engine engine;
  private final TimedReads reads;
  private final RunSettings settings;
  private final ProgressListener progress;
  private final Measurements measured = new Measurements();
  private final StepQueue queue = new StepQueue();
  private final List<Thread> clients = new ArrayList<>();
  private final CountDownLatch running;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicLong simulated = new AtomicLong();
  private long firstTime;
  private long start;

  public InteractiveRun(
      Engine engine, TimedReads reads, RunSettings settings, ProgressListener progress) {
    this.engine = engine;
    this.reads = reads;
    this.settings = settings;
    this.progress = progress;
    this.running = new CountDownLatch(settings.clients());
  }

  /**
   * Performs the steps of the next so many updates, or of all that remain. May be called once. A
   * failure of an update or of the streams stops all clients, and is thrown when they have ended.
   */
  public Measurements perform(Mix mix, long updates) {
    try {
      feed(mix, updates);
      while (failure.get() == null && !running.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        report();
      }
      measured.end(Duration.ofNanos(System.nanoTime() - start));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KithException("the run was interrupted", e);
    } finally {
      stopClients();
    }
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw first instanceof RuntimeException e ? e : new KithException("a client stopped", first);
    }
    return measured;
  }

  /** The clock starts when the queue is full, so that opening the streams delays nothing. */
  private void feed(Mix mix, long updates) throws InterruptedException {
    long before = mix.taken();
    for (int slices = 1; failure.get() == null; slices++) {
      List<Step> slice = mix.next(Math.min(UPDATES_A_SLICE, updates - (mix.taken() - before)));
      if (slices == 1 && !slice.isEmpty()) {
        firstTime = slice.get(0).time();
      }
      while (failure.get() == null && !queue.offer(slice, TICK_MILLIS)) {
        report();
      }
      if (!clients.isEmpty()) {
        report();
      } else if (slice.isEmpty() || slices == StepQueue.SLICES_AHEAD) {
        startClients(mix.recentIds());
      }
      if (slice.isEmpty()) {
        return;
      }
    }
  }

  private void startClients(RecentIds recentIds) {
    engine.expectBusyClients(settings.isPaced() ? 0 : settings.clients());
    for (int number = 0; number < settings.clients(); number++) {
      Client client = new Client(recentIds, engine, reads, settings, measured);
      clients.add(new Thread(() -> serve(client), "kith-client-" + number));
    }
    simulated.set(firstTime);
    start = System.nanoTime();
    clients.forEach(Thread::start);
  }

  private void serve(Client client) {
    try {
      for (Step step = queue.take(); step != null && failure.get() == null; step = queue.take()) {
        long offset = (long) ((step.time() - firstTime) * 1e6 * settings.timeCompression());
        client.perform(step, start + offset);
        if (step instanceof Step.ScheduledRead) {
          simulated.set(step.time());
        }
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      running.countDown();
    }
  }

  private void report() {
    progress.reached(
        Dates.day(simulated.get()),
        measured.completed(),
        Duration.ofNanos(System.nanoTime() - start));
  }

  /** Clients that still run may wait for a step or a turn that will never come. */
  private void stopClients() {
    boolean interrupted = Thread.interrupted();
    if (running.getCount() > 0) {
      failure.compareAndSet(null, new KithException("the run was stopped", null));
      clients.forEach(Thread::interrupt);
    }
    for (Thread client : clients) {
      while (client.isAlive()) {
        try {
          client.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * How a run goes.
   *
   * @param timeCompression the real time for each unit of simulated time; 0 for no schedule
   * @param lenient whether a refused update is counted as failed, rather than ending the run
   */
  public record RunSettings(
      int clients, double timeCompression, QuerySelection selection, boolean lenient) {
    public boolean isPaced() {
      return timeCompression > 0;
    }
  }

  /** Told several times a second how far a run has come. */
  public interface ProgressListener {
    void reached(LocalDate simulatedDay, long operations, Duration elapsed);
  }
}

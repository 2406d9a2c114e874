package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.exec.MorselQueue;
import io.kithdb.graph.CypherException;
import org.jspecify.annotations.Nullable;

/**
 * Collects consecutive parts of a stage's rows on the query's threads, with the result that one
 * thread would get by collecting each part by itself and merging them in order.
 *
 * <p>While a state {@link CollectorState#isAssociative is associative}, that is the same as letting
 * it go on with the next part. So the calling thread mostly fills the result itself, and each
 * helper fills one state for each stretch of neighbouring parts that it takes.
 */
final class PartCollector {
  /** Helpers are called once the parts so far show that the others will take this long. */
  private static final long HELP_NANOS = 80_000;

  /** An estimate that is trusted without a trial. */
  private static final double SURE_NANOS = 10 * HELP_NANOS;

  private final Collector collector;
  private final long wanted;
  private final CollectorState result;
  private final Worker worker;

  /** The result has the parts before this one. Only the calling thread uses it. */
  private int merged;

  PartCollector(Collector collector, long wanted, CollectorState result, Worker worker) {
    this.collector = collector;
    this.wanted = wanted;
    this.result = result;
    this.worker = worker;
  }

  CollectorState result() {
    return result;
  }

  /** Adds some parts, which are estimated to take some time, to the result. */
  void collect(int count, double nanos, PartFeeder parts) {
    boolean alone = worker.work().parallelism() == 1;
    long start = System.nanoTime();
    merged = 0;
    while (merged < count && !result.isFull()) {
      int left = count - merged;
      if (!alone
          && left > 1
          && (merged == 0
              ? nanos >= SURE_NANOS
              : (System.nanoTime() - start) * left >= HELP_NANOS * merged)) {
        new SharedRound(count, parts).run();
        alone = true;
      } else {
        collectNext(parts);
      }
    }
  }

  private void collectNext(PartFeeder parts) {
    if (result.isAssociative()) {
      parts.feed(merged, worker, result);
    } else {
      CollectorState part = collector.open(worker, wanted);
      parts.feed(merged, worker, part);
      result.merge(part);
    }
    merged++;
  }

  /** The rows of the parts. Several threads may call it at once. */
  @FunctionalInterface
  interface PartFeeder {
    void feed(int part, Worker worker, CollectorState into);
  }

  /** Consecutive parts in one state, up to before an end. */
  private static final class Stretch {
    final CollectorState state;
    int end;

    Stretch(CollectorState state) {
      this.state = state;
    }
  }

  /**
   * All threads at the parts that are left. A stretch knows less than the result, so it may fail on
   * a row that one thread would never have computed. All stretches are then dropped, and the
   * calling thread is left to do their parts, and to meet the first error that counts.
   */
  private final class SharedRound {
    private final PartFeeder parts;
    private final int threads;
    private final MorselQueue queue;

    /** At the first part of each. */
    private final @Nullable Stretch[] stretches;

    /**
     * What the result had learnt at the start, which it cannot be asked while it is being filled.
     */
    private final CollectorState guide = collector.open(worker, wanted);

    private volatile boolean failed;

    SharedRound(int count, PartFeeder parts) {
      this.parts = parts;
      this.threads = Math.min(worker.work().parallelism(), count - merged);
      this.queue = new MorselQueue(merged, count, threads + 1);
      this.stretches = new Stretch[count];
      result.guide(guide);
    }

    void run() {
      worker.forEach(threads, (own, task) -> work(own, own == worker ? 0 : task + 1));
      for (int first = 0; first < stretches.length; first++) {
        Stretch stretch = stretches[first];
        if (stretch != null && first == merged && !failed && !result.isFull()) {
          result.merge(stretch.state);
          merged = stretch.end;
        } else if (stretch != null) {
          stretch.state.lease().release();
        }
      }
      // A stretch on this thread may have told earlier steps of its own bar.
      result.guide(result);
    }

    private void work(Worker own, int thread) {
      Stretch stretch = null;
      try {
        for (int part = queue.take(thread); part != NONE; part = queue.take(thread)) {
          if (thread == 0 && part == merged && stretch == null) {
            collectNext(parts);
            if (result.isFull()) {
              queue.dropFrom(0);
            }
          } else {
            stretch = extend(stretch, part, own);
          }
        }
      } catch (RuntimeException | Error e) {
        queue.dropFrom(0);
        throw e;
      }
    }

    private Stretch extend(@Nullable Stretch latest, int part, Worker own) {
      Stretch stretch = latest;
      if (stretch == null || stretch.end != part || !stretch.state.isAssociative()) {
        stretch = new Stretch(collector.open(own, wanted));
        guide.guide(stretch.state);
        stretches[part] = stretch;
      }
      long held = own.inFlight().mark();
      try {
        parts.feed(part, own, stretch.state);
      } catch (CypherException e) {
        own.inFlight().releaseTo(held);
        failed = true;
        queue.dropFrom(0);
      }
      stretch.end = part + 1;
      if (stretch.state.isFull()) {
        queue.dropFrom(part + 1);
      }
      return stretch;
    }
  }
}

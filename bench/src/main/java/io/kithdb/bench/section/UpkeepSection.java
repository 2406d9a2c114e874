package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.draw.ParameterDraw;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddPost;
import io.kithdb.update.Update;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;

/**
 * How long upkeep makes a commit wait. One thread commits single inserts to a durable database
 * without syncing, while another asks for compactions, checkpoints and a copy.
 */
public record UpkeepSection(Workload workload, Plan plan, Report report) {
  private static final int MAX_LATENESS_MILLIS = 600_000;

  /** Small enough for the database to start checkpoints of its own too. */
  private static final long MAX_LOG_BYTES = 16 << 20;

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  public void run() throws IOException, InterruptedException, ExecutionException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      List<Update> inserts;
      try (Kith db = workload.load()) {
        db.save(scratch.resolve("database"));
        SplittableRandom random = new SplittableRandom(workload.seed());
        inserts =
            workload.inserts(db, plan.size()).stream().map(insert -> late(insert, random)).toList();
      }
      try (Kith db =
          Kith.builder()
              .threads(workload.threads())
              .syncCommits(false)
              .maxLogBytes(MAX_LOG_BYTES)
              .open(scratch.resolve("database"))) {
        System.gc();
        List<Runnable> jobs =
            List.of(
                db::compact,
                db::checkpoint,
                () -> db.save(scratch.resolve("copy")),
                db::compact,
                db::checkpoint);
        Waits waits = commit(db, inserts, jobs);
        print(waits, timeCompaction(db));
      }
    }
  }

  /** Starts the jobs at even steps through the inserts. */
  private static Waits commit(Kith db, List<Update> inserts, List<Runnable> jobs)
      throws InterruptedException, ExecutionException {
    Waits waits = new Waits(new long[inserts.size()], new long[inserts.size()]);
    int between = inserts.size() / (jobs.size() + 1);
    List<Future<?>> started = new ArrayList<>();
    ExecutorService keeper = Executors.newSingleThreadExecutor();
    try {
      for (int i = 0; i < inserts.size(); i++) {
        if (started.size() < jobs.size() && i == between * (started.size() + 1)) {
          started.add(keeper.submit(jobs.get(started.size())));
        }
        long start = System.nanoTime();
        long collected = collectionNanos();
        db.apply(inserts.get(i));
        long collecting = collectionNanos() - collected;
        waits.whole[i] = System.nanoTime() - start;
        waits.lessCollection[i] = waits.whole[i] - collecting;
      }
      for (Future<?> job : started) {
        job.get();
      }
    } finally {
      keeper.shutdown();
    }
    return waits;
  }

  /**
   * The least of several, each after a message that is older than all others has made it needed.
   */
  private double timeCompaction(Kith db) {
    double least = Double.MAX_VALUE;
    for (int round = 0; round < plan.rounds(); round++) {
      long id = Long.MAX_VALUE - round;
      db.apply(db.query(graph -> earlyReply(graph, id)));
      System.gc();
      least = Math.min(least, Stopwatch.secondsOf(db::compact));
    }
    return least;
  }

  private void print(Waits waits, double compaction) {
    long[] sorted = LongStream.of(waits.whole).sorted().toArray();
    double worst = LongStream.of(waits.lessCollection).max().orElseThrow() / 1e9;
    report.table(sorted.length + " single inserts beside upkeep", "ms");
    report.row("Mean commit", LongStream.of(sorted).average().orElseThrow() / 1e6);
    report.row("99.9th percentile", sorted[(int) (sorted.length * 0.999)] / 1e6);
    report.row("Worst commit", sorted[sorted.length - 1] / 1e6);
    report.row("Worst commit, less garbage collection", worst * 1e3);
    report.row("One compact(), least of " + plan.rounds(), compaction * 1e3);
    report.row("**Ratio of the two rows above**", Report.times(worst / compaction));
  }

  private static long collectionNanos() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : COLLECTORS) {
      millis += collector.getCollectionTime();
    }
    return millis * 1_000_000;
  }

  /** Dates a message back by up to ten minutes, as if it had arrived late. */
  private static Update late(Update insert, SplittableRandom random) {
    if (!(insert instanceof AddPost || insert instanceof AddComment)) {
      return insert;
    }
    Map<String, Object> values = Workload.components(insert);
    values.compute(
        "creationDate",
        (name, date) -> ((Instant) date).minusMillis(random.nextInt(MAX_LATENESS_MILLIS)));
    return (Update)
        RecordShape.of(insert.getClass()).create(component -> values.get(component.getName()));
  }

  private static Update earlyReply(Graph graph, long id) {
    Messages messages = graph.messages();
    int parent = ParameterDraw.anyRow(messages, new SplittableRandom(id));
    return new AddComment(
        id,
        Instant.EPOCH,
        "",
        "",
        "",
        0,
        graph.persons().id(messages.creator(parent)),
        graph.places().id(messages.country(parent)),
        messages.id(parent),
        List.of());
  }

  /** The nanoseconds of each commit. */
  private record Waits(long[] whole, long[] lessCollection) {}
}

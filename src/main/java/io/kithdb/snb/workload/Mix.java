package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Interactive mix, as LDBC's driver schedules it. The updates are due at their own times. From
 * the first of them to the last, each complex read is due at a fixed interval, which is its
 * frequency times the <em>interleave</em>, the mean gap between updates. The same inputs give the
 * same steps. For one thread.
 */
public final class Mix {
  /** The interleave of updates that have an order but no schedule. Each then counts as one gap. */
  public static final long NO_SCHEDULE = 0;

  /** By how much the chance of another chain of short reads falls after each. */
  private static final double DISSIPATION = 0.2;

  /** A long pause in the updates may hold any number of reads. */
  private static final int MOST_STEPS = 4096;

  private final Iterator<ScheduledUpdate> updates;
  private final long interleave;
  private final List<Series> series = new ArrayList<>();
  private final Queue<Series> byDue =
      new PriorityQueue<>(
          Comparator.comparingLong((Series one) -> one.due).thenComparingInt(one -> one.number));
  private final Dependencies dependencies = new Dependencies();
  private final RecentIds recentIds = new RecentIds();
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable ScheduledUpdate waiting;
  private long start;
  private long taken;
  private long reads;

  /**
   * Takes the rows of the complex reads by variant. One that is absent is left out of the mix.
   *
   * @param interleave in milliseconds, or {@link #NO_SCHEDULE}
   */
  public Mix(
      Iterator<ScheduledUpdate> updates,
      long interleave,
      Map<String, List<ParameterFile.Row>> parameters,
      BigDecimal scaleFactor) {
    this.updates = updates;
    this.interleave = interleave;
    parameters.forEach(
        (variant, rows) -> {
          long interval = Frequencies.of(variant, scaleFactor) * Math.max(1, interleave);
          series.add(new Series(series.size(), variant, rows, interval));
        });
    byDue.addAll(series);
  }

  public boolean hasNext() {
    return waiting != null || updates.hasNext();
  }

  /** Whether the reads are those of Interactive v2. */
  public boolean isV2() {
    return series.stream().anyMatch(one -> Catalog.isV2(one.variant));
  }

  /** Notes each variant that has had to use rows outside their dates. */
  public void noteExpiredRows(Consumer<String> notes) {
    for (Series one : series) {
      if (one.rows.expired() > 0) {
        notes.accept(
            ParameterFile.name(one.variant)
                + " had no row that was valid at the time for "
                + one.rows.expired()
                + " of its reads, which took the next row instead");
      }
    }
  }

  /** The updates that have been handed out. */
  long taken() {
    return taken;
  }

  /** The ids for the short reads, which all clients share. */
  RecentIds recentIds() {
    return recentIds;
  }

  /** The next steps, with at most so many updates; none at the end. */
  List<Step> next(long mostUpdates) {
    dependencies.forgetEnded();
    List<Step> steps = new ArrayList<>();
    for (long end = taken + mostUpdates; taken != end && steps.size() < MOST_STEPS && hasNext(); ) {
      ScheduledUpdate update = waiting != null ? waiting : updates.next();
      start = taken == 0 ? update.time() : start;
      long offset = interleave == NO_SCHEDULE ? taken + 1 : update.time() - start;
      if (isDueBy(offset - 1)) {
        waiting = update;
        steps.add(nextRead(update));
        continue;
      }
      waiting = null;
      steps.add(new Step.Write(update, dependencies.turnOf(update.update())));
      taken++;
      while (isDueBy(offset)) {
        steps.add(nextRead(update));
      }
    }
    return steps;
  }

  /** Each row of each complex read once, for data that has no updates to set the pace. */
  List<Step> readsOnly() {
    List<Step> steps = new ArrayList<>();
    series.forEach(one -> one.rows.rows().forEach(row -> steps.add(read(0, one, row.query()))));
    return steps;
  }

  private boolean isDueBy(long offset) {
    return !byDue.isEmpty() && byDue.element().due <= offset;
  }

  /** Without a schedule, a read has the time of the update beside it. */
  private Step nextRead(ScheduledUpdate beside) {
    Series first = byDue.remove();
    long time = interleave == NO_SCHEDULE ? beside.time() : start + first.due;
    first.due += first.interval;
    byDue.add(first);
    return read(time, first, first.rows.next(time));
  }

  /** The reads take turns to start with a person's chain and with a message's. */
  private Step read(long time, Series of, Query<?> query) {
    int chains = 0;
    while (random.nextDouble() < 1 - chains * DISSIPATION) {
      chains++;
    }
    return new Step.ScheduledRead(time, of.variant, query, chains, reads++ % 2 == 0);
  }

  /** The reads of one variant. Times count from the first update. */
  private static final class Series {
    private final int number;
    private final String variant;
    private final ParameterCycle rows;
    private final long interval;
    private long due;

    Series(int number, String variant, List<ParameterFile.Row> rows, long interval) {
      this.number = number;
      this.variant = variant;
      this.rows = new ParameterCycle(rows);
      this.interval = interval;
      this.due = interval;
    }
  }
}

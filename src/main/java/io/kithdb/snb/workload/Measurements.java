package io.kithdb.snb.workload;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.AtomicHistogram;
import org.HdrHistogram.Histogram;

/** The counts and latencies of an Interactive run. All clients record into it at once. */
public final class Measurements {
  /** An operation that begins within this of its schedule is on time, by SNB's rules. */
  public static final Duration ON_TIME = Duration.ofSeconds(1);

  private static final long LONGEST_NANOS = Duration.ofDays(7).toNanos();
  private static final int SIGNIFICANT_DIGITS = 3;

  private final Map<String, OperationTimes> tallies = new LinkedHashMap<>();
  private final LongAdder scheduled = new LongAdder();
  private final LongAdder late = new LongAdder();
  private final LongAdder completed = new LongAdder();
  private Duration elapsed = Duration.ZERO;

  Measurements() {
    OperationNames.ALL.forEach(name -> tallies.put(name, new OperationTimes(name)));
  }

  /** The operations that occurred: complex reads, short reads, inserts and deletes. */
  public List<OperationTimes> operations() {
    return tallies.values().stream().filter(tally -> tally.count() > 0).toList();
  }

  /** The operations that neither timed out nor failed. */
  public long completed() {
    return completed.sum();
  }

  /** From the start of the first operation to the end of the last. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Completed operations a second. */
  public double throughput() {
    return completed() * 1e9 / Math.max(1, elapsed.toNanos());
  }

  /**
   * The share of all operations, short reads included, that began on time, in a run with a
   * schedule.
   */
  public double onTime() {
    long all = Math.max(1, scheduled.sum());
    return (double) (all - late.sum()) / all;
  }

  void began(long delayNanos) {
    scheduled.increment();
    late.add(delayNanos > ON_TIME.toNanos() ? 1 : 0);
  }

  void completed(String name, long nanos) {
    completed.increment();
    tally(name).record(nanos);
  }

  void timedOut(String name, long nanos) {
    tally(name).timeouts.increment();
    tally(name).record(nanos);
  }

  void failed(String name) {
    tally(name).failures.increment();
  }

  void end(Duration total) {
    elapsed = total;
  }

  private OperationTimes tally(String name) {
    return requireNonNull(tallies.get(name));
  }

  /** One kind of operation. Its latencies include the timeouts, but not the failures. */
  public static final class OperationTimes {
    private final String name;
    private final Histogram nanos = new AtomicHistogram(LONGEST_NANOS, SIGNIFICANT_DIGITS);
    private final LongAdder timeouts = new LongAdder();
    private final LongAdder failures = new LongAdder();

    private OperationTimes(String name) {
      this.name = name;
    }

    public String name() {
      return name;
    }

    public long count() {
      return nanos.getTotalCount() + failures();
    }

    public long timeouts() {
      return timeouts.sum();
    }

    public long failures() {
      return failures.sum();
    }

    public double meanNanos() {
      return nanos.getMean();
    }

    /** The latency at a percentile from 0 to 100, to three digits. */
    public long nanosAt(double percentile) {
      return nanos.getValueAtPercentile(percentile);
    }

    private void record(long latency) {
      nanos.recordValue(Math.max(0, Math.min(latency, LONGEST_NANOS)));
    }
  }
}

package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.TableStatistics;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Report;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.util.concurrent.locks.LockSupport;

/** The memory that a graph takes, on the heap and off it. */
public record MemorySection(Workload workload, Report report) {
  private static final int MAX_READINGS = 20;
  private static final long PAUSE_NANOS = 300_000_000;
  private static final long SETTLED_BYTES = 1 << 20;

  /**
   * The heap with direct and mapped buffers, after a collection, once background work has ended.
   */
  static long bytesInUse() {
    long bytes = afterCollection();
    for (int reading = 1; reading < MAX_READINGS; reading++) {
      LockSupport.parkNanos(PAUSE_NANOS);
      long earlier = bytes;
      bytes = afterCollection();
      if (Math.abs(bytes - earlier) < SETTLED_BYTES) {
        break;
      }
    }
    return bytes;
  }

  public void run() {
    long before = bytesInUse();
    long buffersBefore = bufferBytes();
    try (Kith db = workload.load();
        Replay replay = db.replay(workload.data())) {
      report.table("State", "In use MB", "Of it in buffers MB", "Structures MB", "Bytes a message");
      row("Loaded", db, before, buffersBefore);
      replay.applyNext();
      row("After the first batch", db, before, buffersBefore);
      replay.applyUntil(LocalDate.MAX);
      row("After all batches", db, before, buffersBefore);
    }
  }

  private void row(String state, Kith db, long before, long buffersBefore) {
    double bytes = bytesInUse() - before;
    report.row(
        state,
        bytes / 1e6,
        (bufferBytes() - buffersBefore) / 1e6,
        db.statistics().stream().mapToLong(TableStatistics::bytes).sum() / 1e6,
        bytes / db.query(graph -> graph.messages().count()));
  }

  private static long afterCollection() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() + bufferBytes();
  }

  private static long bufferBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .mapToLong(BufferPoolMXBean::getMemoryUsed)
        .sum();
  }
}

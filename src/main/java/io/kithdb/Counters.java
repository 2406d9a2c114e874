package io.kithdb;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * What a database has done since it was opened, and its open snapshots. Nothing here takes a lock.
 */
final class Counters {
  final LongAdder queries = new LongAdder();
  final LongAdder timeouts = new LongAdder();
  final LongAdder refusals = new LongAdder();

  /** Not an adder, which may allocate: it counts after a commit stands. */
  final AtomicLong commits = new AtomicLong();

  private final AtomicLong snapshotsOpened = new AtomicLong();
  private final ConcurrentSkipListMap<Long, OpenSnapshot> snapshots = new ConcurrentSkipListMap<>();

  /** A snapshot that a program drops without closing it stops counting once it is collected. */
  private final ReferenceQueue<Object> dropped = new ReferenceQueue<>();

  /** Counts a snapshot or a transaction as open, and returns what ends that. */
  Runnable opened(Object snapshot) {
    forgetDropped();
    OpenSnapshot open = new OpenSnapshot(snapshot);
    snapshots.put(open.number, open);
    return () -> snapshots.remove(open.number);
  }

  int openSnapshots() {
    forgetDropped();
    return snapshots.size();
  }

  Duration oldestSnapshotAge() {
    Map.Entry<Long, OpenSnapshot> oldest = snapshots.firstEntry();
    return oldest == null
        ? Duration.ZERO
        : Duration.ofNanos(System.nanoTime() - oldest.getValue().openedAt);
  }

  private void forgetDropped() {
    for (Reference<?> gone = dropped.poll(); gone != null; gone = dropped.poll()) {
      snapshots.remove(((OpenSnapshot) gone).number);
    }
  }

  private final class OpenSnapshot extends WeakReference<Object> {
    private final long number = snapshotsOpened.incrementAndGet();
    private final long openedAt = System.nanoTime();

    OpenSnapshot(Object snapshot) {
      super(snapshot, dropped);
    }
  }
}

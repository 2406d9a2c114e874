package io.kithdb.store.write;

import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The transactions that were staged after a snapshot, for a job that has rebuilt that snapshot and
 * must catch up. The writer adds to it, and the job's thread takes from it.
 *
 * <p>Writers are slowed evenly if it grows past an allowance, or if the job does not gain on them.
 */
public final class Backlog {
  /** About what a change takes of the heap, without its strings. */
  private static final int BYTES_PER_CHANGE = 200;

  private static final int BYTES_PER_PROPERTY = 48;

  /** The pause for each byte of a commit, once the backlog is twice its allowance. */
  private static final int PAUSE_NANOS_PER_BYTE = 20;

  private final long allowedBytes;
  private LateCommit taken = new LateCommit();
  private LateCommit newest = taken;

  private final AtomicLong addedChanges = new AtomicLong();
  private long takenChanges;
  private long addedBytes;
  private long pausedNanos;
  private volatile long takenBytes;
  private volatile long nanosPerChange;
  private volatile long resumeAt = System.nanoTime();
  private volatile boolean broken;

  public Backlog(long allowedBytes) {
    this.allowedBytes = allowedBytes;
  }

  /** The changes that wait. */
  public long size() {
    return addedChanges.get() - takenChanges;
  }

  /** The changes that the job has applied. */
  public long taken() {
    return takenChanges;
  }

  /** Whether a change that waits adds a rule, which takes as long as a pass over its rows. */
  public boolean holdsRule() {
    for (LateCommit next = taken.next; next != null; next = next.next) {
      if (next.changes.stream().anyMatch(DynamicChange.AddRule.class::isInstance)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a transaction in it was discarded, so that the job must start again. */
  public boolean isBroken() {
    return broken;
  }

  /** A version with the transactions that wait, up to about a number of changes, applied as one. */
  public Version applyTo(Version version, int mostChanges, Workers workers) {
    List<Change> changes = new ArrayList<>();
    int transactions = 0;
    long bytes = takenBytes;
    for (LateCommit next = taken.next;
        next != null && changes.size() < mostChanges;
        next = next.next) {
      changes.addAll(next.changes);
      transactions++;
      bytes += next.bytes();
      taken = next;
    }
    takenChanges += changes.size();
    takenBytes = bytes;
    PendingCommit all = new PendingCommit(version, workers);
    all.applyAll(changes);
    return all.version().numbered(version.number() + transactions);
  }

  /** Makes writers wait this long for each change that they have committed. */
  public void slowWriters(long nanos) {
    nanosPerChange = nanos;
  }

  /** How long writers have been asked to wait in all. */
  public long pausedNanos() {
    return pausedNanos;
  }

  /** Allocates nothing. */
  void add(LateCommit entry) {
    newest.next = entry;
    newest = entry;
    addedChanges.addAndGet(entry.changes.size());
    addedBytes += entry.bytes();
    double excess = Math.max(0, (double) (addedBytes - takenBytes) / allowedBytes - 1);
    long pause =
        (long) (excess * PAUSE_NANOS_PER_BYTE * entry.bytes())
            + nanosPerChange * entry.changes.size();
    pausedNanos += pause;
    long now = System.nanoTime();
    resumeAt = now + Math.max(0, resumeAt - now) + pause;
  }

  /** How long the next writer should wait; not positive if it need not. */
  long pauseNanos() {
    return resumeAt - System.nanoTime();
  }

  void markBroken() {
    broken = true;
  }

  /** The changes of one transaction that changed the graph. */
  static final class LateCommit {
    final List<Change> changes = new ArrayList<>(1);
    private volatile @Nullable LateCommit next;
    private long characters;

    void add(Change change) {
      changes.add(change);
      if (change instanceof Change.AddNode node) {
        characters += node.values().characters();
      } else if (change instanceof Change.EditNode node) {
        characters += node.values().characters();
      } else if (change instanceof DynamicChange.SetProperty set) {
        characters += PropertyValues.bytesOf(set.value());
      } else if (change instanceof DynamicChange.CreateNode node) {
        count(node.properties());
      } else if (change instanceof DynamicChange.CreateRelationship relationship) {
        count(relationship.properties());
      }
    }

    private void count(Map<String, Object> properties) {
      for (Object value : properties.values()) {
        characters += BYTES_PER_PROPERTY + PropertyValues.bytesOf(value);
      }
    }

    /** Keeps the first changes. Allocates nothing. */
    void truncate(int size) {
      while (changes.size() > size) {
        changes.remove(changes.size() - 1);
      }
    }

    long bytes() {
      return characters + (long) BYTES_PER_CHANGE * Math.max(1, changes.size());
    }
  }
}

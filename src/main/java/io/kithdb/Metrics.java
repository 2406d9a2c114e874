package io.kithdb;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.kithdb.persist.DurableWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a database at one moment. The counts start from 0 when it is opened. Immutable.
 *
 * <p>A plain Jackson {@code ObjectMapper} writes every figure under the name of its method, and the
 * age in the form of ISO 8601.
 */
@SuppressWarnings("exports") // A program that does not use Jackson need not read its annotations.
public final class Metrics {
  private final long queries;
  private final long timeouts;
  private final long commits;
  private final long refusals;
  private final long syncs;
  private final long logBytes;
  private final boolean checkpointing;
  private final boolean compacting;
  private final long memoryBytes;
  private final int openSnapshots;
  private final Duration oldestSnapshotAge;

  Metrics(
      Counters counters, @Nullable DurableWriter durable, boolean compacting, long memoryBytes) {
    this.queries = counters.queries.sum();
    this.timeouts = counters.timeouts.sum();
    this.commits = counters.commits.get();
    this.refusals = counters.refusals.sum();
    this.syncs = durable == null ? 0 : durable.syncs();
    this.logBytes = durable == null ? 0 : durable.logBytes();
    this.checkpointing = durable != null && durable.isCheckpointing();
    this.compacting = compacting;
    this.memoryBytes = memoryBytes;
    this.openSnapshots = counters.openSnapshots();
    this.oldestSnapshotAge = counters.oldestSnapshotAge();
  }

  /** The queries begun, on the database, its snapshots and its transactions. */
  @JsonProperty
  public long queries() {
    return queries;
  }

  /** The queries that passed their time limit. */
  @JsonProperty
  public long timeouts() {
    return timeouts;
  }

  /**
   * The calls of {@code apply}, {@code applyAll} and {@code transact} that returned, and the days
   * replayed.
   */
  @JsonProperty
  public long commits() {
    return commits;
  }

  /**
   * The calls of those that ended in a refusal. One that a transaction's body catches is not
   * counted.
   */
  @JsonProperty
  public long refusals() {
    return refusals;
  }

  /** The times that the log was synced to the disk. Concurrent commits share one. */
  @JsonProperty
  public long syncs() {
    return syncs;
  }

  /** The size of the log; 0 unless the database is durable and open for writing. */
  @JsonProperty
  public long logBytes() {
    return logBytes;
  }

  /** Whether a checkpoint is being written. */
  public boolean isCheckpointing() {
    return checkpointing;
  }

  /** Whether the graph is being compacted. */
  public boolean isCompacting() {
    return compacting;
  }

  /** The heap that the newest state takes. Snapshots and upkeep hold more. */
  @JsonProperty
  public long memoryBytes() {
    return memoryBytes;
  }

  /** The snapshots that are neither closed nor collected, and the open transactions. */
  @JsonProperty
  public int openSnapshots() {
    return openSnapshots;
  }

  /** How long the oldest of those has been open; zero if there is none. */
  @JsonProperty
  @JsonSerialize(using = ToStringSerializer.class)
  public Duration oldestSnapshotAge() {
    return oldestSnapshotAge;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Metrics[queries=%d, timeouts=%d, commits=%d, refusals=%d, syncs=%d, logBytes=%d, checkpointing=%b, compacting=%b, memoryBytes=%d, openSnapshots=%d, oldestSnapshotAge=%s]",
        queries,
        timeouts,
        commits,
        refusals,
        syncs,
        logBytes,
        checkpointing,
        compacting,
        memoryBytes,
        openSnapshots,
        oldestSnapshotAge);
  }
}

package io.kithdb.spark.shard;

import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Graph;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Sizes;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.CompactionPolicy;
import java.util.List;
import java.util.Map;

/**
 * What a shard tells the driver after loading or after a batch. Its size depends only on the number
 * of files.
 *
 * @param bytes the memory of the shard's structures
 */
public record Report(
    int persons,
    int messages,
    long bytes,
    boolean needsCompaction,
    boolean hasRoomToCompact,
    Omissions omissions,
    Changes changes) {
  /** The report on a state. */
  public static Report of(Version version, Omissions omissions, Changes changes) {
    Graph graph = GraphView.of(version, CallingThread.WORKERS);
    return new Report(
        graph.persons().count(),
        graph.messages().count(),
        Sizes.total(version),
        CompactionPolicy.isDue(version),
        CompactionPolicy.fitsHeap(version),
        omissions,
        changes);
  }

  /**
   * What was not read.
   *
   * @param rows for each file, the rows that a lenient step has skipped
   */
  public record Omissions(Map<String, Long> rows, List<String> warnings) {}

  /**
   * What a batch did. Added up over the shards, these are the figures of the whole graph.
   *
   * @param unclaimed the rows of the batch, counted by the first shard, less those that a shard
   *     took
   * @param clashes the new messages whose id the shard has already
   */
  public record Changes(long applied, long absent, long unclaimed, long clashes) {
    public static final Changes NONE = new Changes(0, 0, 0, 0);

    /** What the batch did on all shards. */
    public static Changes total(List<Report> reports) {
      return reports.stream().map(Report::changes).reduce(NONE, Changes::plus);
    }

    private Changes plus(Changes other) {
      return new Changes(
          applied + other.applied,
          absent + other.absent,
          unclaimed + other.unclaimed,
          clashes + other.clashes);
    }
  }
}

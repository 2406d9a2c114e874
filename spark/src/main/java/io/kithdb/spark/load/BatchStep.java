package io.kithdb.spark.load;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.replay.BatchEntries;
import io.kithdb.snb.files.replay.ImpliedDelete;
import io.kithdb.snb.files.replay.UpdateSource;
import io.kithdb.snb.files.replay.UpdateSource.Entry;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.spark.shard.Report;
import io.kithdb.spark.shard.Shard;
import io.kithdb.spark.shard.Shards;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Renumbering;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Commits a shard's share of one batch.
 *
 * @param compactFirst whether every shard is compacted before the batch, so that all renumber their
 *     persons alike
 */
record BatchStep(Input input, Placement placement, boolean compactFirst, @Nullable BitSet survey)
    implements Shards.Step {
  /** The shards after a batch. Those before it stay as they are. */
  static Shards apply(Shards before, Input input, Placement placement) {
    boolean compacts =
        before.reports().stream().anyMatch(Report::needsCompaction)
            && before.reports().stream().allMatch(Report::hasRoomToCompact);
    Shards after = before.then(new BatchStep(input, placement, compacts, null));
    Report.Changes changes = Report.Changes.total(after.reports());
    if (changes.unclaimed() == 0 && changes.clashes() == 0) {
      return after;
    }
    after.close();
    return before.then(
        new BatchStep(input, placement, compacts, Survey.take(before, input, placement)));
  }

  @Override
  public Shard applyTo(Shard shard) {
    input.files().forEach(Input::requireUnchanged);
    Workers workers = Shard.pool().uninterruptible();
    Version base = compactFirst ? Renumbering.of(shard.version(), workers) : shard.version();
    Skips skips = new Skips(input.lenient());
    BatchShare share = new BatchShare(input, placement, shard, skips, survey);
    long clashes = share.clashes();
    List<Entry> entries = new ArrayList<>();
    List<ImpliedDelete> implied = new ArrayList<>();
    for (List<SourceFile> batch : input.parts()) {
      UpdateSource.ReadUpdates read =
          BatchEntries.read(input.dataSet(), batch, share, workers, skips, base);
      entries.addAll(read.entries());
      implied.addAll(read.implied());
    }
    PendingCommit commit = commit(base, entries, skips, workers);
    requireOneAdded(share.contested(), entries, commit.applied());
    Version after = commit.version();

    // The first shard speaks for the replicated tables, and counts every delete as absent. A shard
    // that finds one of them to be otherwise takes it off again.
    boolean isFirst = shard.index() == 0;
    List<Change> applied =
        commit.applied().stream().filter(change -> isFirst || Anchor.isSharded(change)).toList();
    long absent = isFirst ? deletes(changes(entries)) + implied.size() : 0;
    absent -= deletes(applied);
    for (ImpliedDelete delete : implied) {
      if (!delete.isMetIn(after)) {
        skips.reject(delete.chunk().file().path(), delete::refusal);
        absent -= isFirst || Anchor.isSharded(delete.chunk().kind()) ? 1 : 0;
      }
    }
    Report.Changes changes = new Report.Changes(applied.size(), absent, share.unclaimed(), clashes);
    return new Shard(
        shard.index(), after, Report.of(after, input.omissions(skips, shard.index()), changes));
  }

  private static PendingCommit commit(Version base, List<Entry> all, Skips skips, Workers workers) {
    BitSet refused =
        skips.isLenient() ? new Store(base, workers).findRefused(changes(all)) : new BitSet();
    refused.stream().forEach(index -> skips.count(all.get(index).file()));
    List<Entry> entries =
        IntStream.range(0, all.size())
            .filter(index -> !refused.get(index))
            .mapToObj(all::get)
            .toList();
    PendingCommit commit = new PendingCommit(base, workers);
    try {
      commit.applyAll(changes(entries));
    } catch (UpdateRefusedException e) {
      throw entries.get(e.index()).refusal(e);
    }
    return commit;
  }

  /**
   * Where a lenient batch has skipped every row of a message, one machine might have kept a row
   * whose parent is on another shard.
   */
  private static void requireOneAdded(
      LongSet contested, List<Entry> entries, List<Change> applied) {
    if (contested.isEmpty()) {
      return;
    }
    applied.forEach(change -> contested.remove(addedMessage(change)));
    for (Entry entry : entries) {
      long id = addedMessage(entry.change());
      if (contested.contains(id)) {
        throw new DataException(
            entry.file().toString(),
            "found message "
                + id
                + " several times under different parents, and the earliest is"
                + " dangling; shards cannot skip that row, so remove it");
      }
    }
  }

  /** The id of the message that a change adds, or -1. */
  private static long addedMessage(Change change) {
    return change instanceof Change.AddNode add && add.type().table() == SnbTables.MESSAGE
        ? add.id()
        : -1;
  }

  private static List<Change> changes(List<Entry> entries) {
    return entries.stream().map(Entry::change).toList();
  }

  private static long deletes(List<Change> changes) {
    return changes.stream()
        .filter(
            change -> change instanceof Change.RemoveNode || change instanceof Change.RemoveEdge)
        .count();
  }
}

package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.graph.Workers;
import java.util.stream.IntStream;

/**
 * Decides when a version is worth rebuilding, so that memory and query time follow the live data.
 *
 * <p>There are three jobs. <em>Repacking</em> folds the patches of one adjacency into a new base.
 * <em>Recounting</em> tightens the {@link Minorities}. {@link Renumbering} rebuilds everything.
 * Each is due only after work in proportion to its cost, and each builds beside the version that
 * readers hold.
 */
final class Compactor {
  /** Fewer stale rows than this cost less to keep than to drop. */
  private static final int MIN_STALE_ROWS = 1024;

  private static final int MIN_TEXT_BYTES = 1 << 22;

  private final Workers workers;
  private long textAfterRenumbering;
  private long membersCounted;

  Compactor(Version initial, Workers workers) {
    this.workers = workers;
    this.textAfterRenumbering = initial.text().sizeInBytes();
    this.membersCounted = packedMembers(initial);
  }

  Version compact(Version version) {
    Version compacted = new Renumbering(version).run(workers);
    textAfterRenumbering = compacted.text().sizeInBytes();
    membersCounted = packedMembers(compacted);
    return compacted;
  }

  /** The same state, rebuilt as far as is due. */
  Version compactIfDue(Version version) {
    if (needsRenumbering(version)) {
      return compact(version);
    }
    for (Adjacency relation : version.relations()) {
      if (relation.needsRepack()) {
        return recountIfDue(repack(version));
      }
    }
    return recountIfDue(version);
  }

  private Version recountIfDue(Version version) {
    long members = packedMembers(version);
    if (Math.abs(members - membersCounted) <= MIN_STALE_ROWS + membersCounted / 32) {
      return version;
    }
    Version recounted = Minorities.recount(version);
    membersCounted = members;
    return recounted;
  }

  private static long packedMembers(Version version) {
    return version.adjacency(Relation.MEMBERS).base().entries();
  }

  private boolean needsRenumbering(Version version) {
    boolean hasDeleted = false;
    for (Domain domain : Domain.TABLES) {
      ColumnTable table = version.table(domain);
      if (table.deletedRows() > MIN_STALE_ROWS + table.rows() / 5) {
        return true;
      }
      hasDeleted |= table.deletedRows() > 0;
    }
    ColumnTable messages = version.table(Domain.MESSAGE);
    // A few deleted rows can hold much text. A heap that has doubled pays for a look.
    return messages.rows() - messages.orderedRows() > MIN_STALE_ROWS + messages.rows() / 8
        || version.text().isFragmented()
        || (hasDeleted && version.text().sizeInBytes() > MIN_TEXT_BYTES + 2 * textAfterRenumbering);
  }

  private Version repack(Version version) {
    Adjacency[] relations = version.relations().clone();
    int[] due =
        IntStream.range(0, relations.length).filter(i -> relations[i].needsRepack()).toArray();
    workers.forEach(
        due.length,
        (worker, i) -> relations[due[i]] = new Adjacency(relations[due[i]].pack(version.number())));
    return version.withRelations(relations);
  }
}

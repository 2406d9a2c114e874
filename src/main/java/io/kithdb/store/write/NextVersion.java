package io.kithdb.store.write;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListEdits;
import io.kithdb.column.Threshold;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.CommonEntries;
import io.kithdb.store.NationalMembers;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.SummarisedBlocks;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds what a draft has gathered into a new version: the tables, the lists, the derived counts.
 */
final class NextVersion {
  /** Fewer changes than this are built on the calling thread. */
  private static final int PARALLEL_CHANGES = Threshold.PARALLEL_CHANGES.value();

  private static final List<Relation> OF_BOTH =
      Relation.ALL.stream().filter(any -> any.listing() instanceof Listing.OfBoth).toList();

  /** The relations from whose edits those of {@link #OF_BOTH} follow. */
  private static final List<Relation> CAUSES =
      OF_BOTH.stream().flatMap(any -> causesOf(any).stream()).toList();

  private final Version before;
  private final Gathered gathered;
  private final Workers workers;

  /** By relation, the edits from which others follow. The rest are garbage once they are made. */
  private final @Nullable ListEdits[] made = new ListEdits[Relation.ALL.size()];

  /** The counts after the members who came or left, once the task of their lists has made them. */
  private @Nullable StoredColumn nationalMembers;

  private NextVersion(Version before, Gathered gathered, Workers workers) {
    this.before = before;
    this.gathered = gathered;
    this.workers =
        gathered.additions + gathered.removals < PARALLEL_CHANGES ? CallingThread.WORKERS : workers;
  }

  /** The result has the number of the base. */
  static Version of(Version before, Gathered gathered, Workers workers) {
    return new NextVersion(before, gathered, workers).build();
  }

  private Version build() {
    StoredTable[] tables = before.copyOfTables();
    List<Relation> affected = new ArrayList<>();
    for (int i = 0; i < tables.length; i++) {
      NodeTable table = NodeTable.ALL.get(i);
      if (gathered.touches(table)) {
        tables[i] = NextTable.of(table, tables, gathered, workers);
        // The last tables are the largest, and go first so that the workers finish together.
        affected.addAll(0, Relation.followingFrom(table));
      }
    }
    addAffectedEdges(affected);
    Adjacency[] relations = before.copyOfRelations();
    Version after = new Version(before.number(), tables, before.copyOfRelations());
    workers.forEach(
        affected.size(),
        (worker, i) -> relations[affected.get(i).ordinal()] = edited(affected.get(i), after));
    editCommonEntries(new Version(before.number(), tables, relations), relations);
    SummarisedBlocks summaries =
        before.summaries().after(after, gathered::removed, gathered::edited, workers);
    return withNationalMembers(new Version(before.number(), tables, relations, summaries));
  }

  /**
   * An index needs no such care: whatever it lists under a removed row is removed or changed too.
   */
  private void addAffectedEdges(List<Relation> affected) {
    for (int i = 0; i < Edge.ALL.size(); i++) {
      Edge edge = Edge.ALL.get(i);
      if (gathered.addedEdges[i] != null
          || gathered.removedEdges[i] != null
          || gathered.removedRows[edge.from().table().ordinal()] != null
          || gathered.removedRows[edge.to().table().ordinal()] != null) {
        affected.addAll(0, Relation.of(edge));
      }
    }
  }

  private Adjacency edited(Relation relation, Version after) {
    ListEdits edits = RelationEdits.of(relation, gathered, before, after);
    if (CAUSES.contains(relation)) {
      made[relation.ordinal()] = edits;
    }
    Adjacency lists = before.adjacency(relation).with(edits, after.table(relation.target()).rows());
    if (relation == Relation.MEMBERS && edits.size() > 0) {
      int[] forums = new int[edits.size()];
      Arrays.setAll(forums, edits::node);
      nationalMembers = NationalMembers.update(after, lists, forums);
    }
    return lists;
  }

  /** These lists follow from two others. The version reads the array, and so sees each step. */
  private void editCommonEntries(Version version, Adjacency[] relations) {
    for (Relation relation : OF_BOTH) {
      for (Relation cause : causesOf(relation)) {
        ListEdits edits = made[cause.ordinal()];
        if (edits != null && edits.size() > 0) {
          relations[relation.ordinal()] =
              version
                  .adjacency(relation)
                  .with(
                      CommonEntries.edits(relation, version, edits),
                      version.table(relation.target()).rows());
        }
      }
    }
  }

  private static List<Relation> causesOf(Relation relation) {
    Listing.OfBoth both = (Listing.OfBoth) relation.listing();
    return List.of(both.entries(), both.other());
  }

  /**
   * An edit is built by itself, so members do not come or leave in the version in which one moves.
   */
  private Version withNationalMembers(Version version) {
    Assignment moved = gathered.assignments.get(Attribute.PERSON_COUNTRY);
    if (moved != null) {
      int person = moved.rows().first();
      if (before.column(Attribute.PERSON_COUNTRY).values().get(person) != moved.number()) {
        nationalMembers =
            NationalMembers.update(
                version,
                version.adjacency(Relation.MEMBERS),
                version.list(Relation.MEMBERSHIPS, person).toArray());
      }
    }
    return nationalMembers == null ? version : version.with(nationalMembers);
  }
}

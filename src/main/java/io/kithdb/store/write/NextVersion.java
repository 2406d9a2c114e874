package io.kithdb.store.write;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListEdits;
import io.kithdb.column.Threshold;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Plurality;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.store.CommonEntries;
import io.kithdb.store.Pluralities;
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

  private final Schema schema;
  private final Version before;
  private final Gathered gathered;
  private final Workers workers;

  /** By relation, the edits from which others follow. The rest are garbage once they are made. */
  private final @Nullable ListEdits[] made;

  /** By plurality, its column after the edits of its lists, once their task has made it. */
  private final @Nullable StoredColumn[] counts;

  private NextVersion(Version before, Gathered gathered, Workers workers) {
    this.schema = before.schema();
    this.made = new ListEdits[schema.relations().size()];
    this.counts = new StoredColumn[schema.pluralities().size()];
    this.before = before;
    this.gathered = gathered;
    long changes =
        gathered.additions
            + gathered.removals
            + gathered.edits
            + (gathered.dynamic == null ? 0 : gathered.dynamic.changes);
    this.workers = changes < PARALLEL_CHANGES ? CallingThread.WORKERS : workers;
  }

  /** The result has the number of the base. */
  static Version of(Version before, Gathered gathered, ConstraintChecks checks, Workers workers) {
    NextVersion next = new NextVersion(before, gathered, workers);
    return NextDynamicPart.of(
        before, gathered.hasDeclared() ? next.build() : before, gathered, checks, next.workers);
  }

  private Version build() {
    StoredTable[] tables = before.copyOfTables();
    List<Relation> affected = new ArrayList<>();
    for (int i = 0; i < tables.length; i++) {
      NodeTable table = schema.tables().get(i);
      if (gathered.touches(table)) {
        tables[i] = NextTable.of(schema, table, tables, gathered, workers);
        // The last tables are the largest, and go first so that the workers finish together.
        affected.addAll(0, schema.followingFrom(table));
      }
    }
    addAffectedEdges(affected);
    Adjacency[] relations = before.copyOfRelations();
    Version after = new Version(schema, before.number(), tables, before.copyOfRelations());
    workers.forEach(
        affected.size(),
        (worker, i) -> relations[affected.get(i).ordinal()] = edited(affected.get(i), after));
    editCommonEntries(new Version(schema, before.number(), tables, relations), relations);
    SummarisedBlocks summaries =
        before.summaries().after(after, gathered::removed, gathered::edited, workers);
    return withPluralities(
        new Version(schema, before.number(), tables, relations, summaries, before.dynamic()));
  }

  /**
   * An index needs no such care: whatever it lists under a removed row is removed or changed too.
   */
  private void addAffectedEdges(List<Relation> affected) {
    for (int i = 0; i < schema.edges().size(); i++) {
      Edge edge = schema.edges().get(i);
      if (gathered.addedEdges[i] != null
          || gathered.removedEdges[i] != null
          || gathered.removedRows[edge.from().table().ordinal()] != null
          || gathered.removedRows[edge.to().table().ordinal()] != null) {
        affected.addAll(0, schema.relations(edge));
      }
    }
  }

  private Adjacency edited(Relation relation, Version after) {
    ListEdits edits = RelationEdits.of(relation, gathered, before, after);
    for (Relation common : schema.commonLists()) {
      if (causesOf(common).contains(relation)) {
        made[relation.ordinal()] = edits;
      }
    }
    Adjacency lists = before.adjacency(relation).with(edits, after.table(relation.target()).rows());
    for (int i = 0; i < counts.length; i++) {
      Plurality plurality = schema.pluralities().get(i);
      if (relation == plurality.lists() && edits.size() > 0) {
        int[] owners = new int[edits.size()];
        Arrays.setAll(owners, edits::node);
        counts[i] = Pluralities.update(plurality, after, lists, owners);
      }
    }
    return lists;
  }

  /** These lists follow from two others. The version reads the array, and so sees each step. */
  private void editCommonEntries(Version version, Adjacency[] relations) {
    for (Relation relation : schema.commonLists()) {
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
   * Edits are built by themselves, so no row joins or leaves a list in the version in which one
   * changes its key.
   */
  private Version withPluralities(Version version) {
    Version counted = version;
    for (int i = 0; i < counts.length; i++) {
      Plurality plurality = schema.pluralities().get(i);
      StoredColumn column = counts[i];
      Assignment moved = gathered.assignments.get(plurality.key());
      if (moved != null) {
        int[] owners =
            moved.rows().stream()
                .filter(
                    row ->
                        before.column(plurality.key()).values().get(row) != moved.get(row).number())
                .flatMap(row -> Arrays.stream(version.list(plurality.reversed(), row).toArray()))
                .toArray();
        column =
            Pluralities.update(plurality, version, version.adjacency(plurality.lists()), owners);
      }
      counted = column == null ? counted : counted.with(column);
    }
    return counted;
  }
}

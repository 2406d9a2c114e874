package io.kithdb.store.write;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Schema;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * The changes that a draft has checked but not yet built into a version. Every removal in it comes
 * before every addition, so what it removes is in the base.
 */
final class Gathered {
  final @Nullable NewRows[] newRows;
  final @Nullable RoaringBitmap[] removedRows;

  /** A mutual edge is in these from both its ends. */
  final @Nullable EdgeSet[] addedEdges;

  final @Nullable EdgeSet[] removedEdges;
  final Map<Attribute, Assignment> assignments = new HashMap<>();

  /** Null unless there are changes to what the schema does not declare. */
  @Nullable DynamicEdits dynamic;

  /** The rows and edges added. */
  long additions;

  /** The rows and edges removed, less the edges that go with a row. */
  long removals;

  Gathered(Schema schema) {
    this.newRows = new NewRows[schema.tables().size()];
    this.removedRows = new RoaringBitmap[schema.tables().size()];
    this.addedEdges = new EdgeSet[schema.edges().size()];
    this.removedEdges = new EdgeSet[schema.edges().size()];
  }

  /** The nodes edited. Edits are never gathered beside additions or removals. */
  long edits;

  /** For each attribute whose values are unique, the row that last took each name. */
  final Map<Attribute, Map<String, Integer>> takenNames = new HashMap<>(0);

  boolean isEmpty() {
    return !hasDeclared() && dynamic == null;
  }

  /** Whether anything changes that the schema declares. */
  boolean hasDeclared() {
    return additions > 0 || removals > 0 || !assignments.isEmpty();
  }

  boolean isRemoved(NodeTable table, int row) {
    RoaringBitmap removed = removedRows[table.ordinal()];
    return removed != null && removed.contains(row);
  }

  /** The removed rows of a table, ascending. */
  int[] removed(NodeTable table) {
    RoaringBitmap rows = removedRows[table.ordinal()];
    return rows == null ? IntArrays.EMPTY_ARRAY : rows.toArray();
  }

  /** The rows of a table that get a new value, ascending. */
  int[] edited(NodeTable table) {
    if (assignments.isEmpty()) {
      return IntArrays.EMPTY_ARRAY;
    }
    RoaringBitmap rows = new RoaringBitmap();
    assignments.forEach(
        (attribute, assignment) -> {
          if (attribute.table() == table) {
            rows.or(assignment.rows());
          }
        });
    return rows.toArray();
  }

  /** Marks a row as removed, and returns whether it was not before. */
  boolean removeRow(NodeTable table, int row) {
    RoaringBitmap removed = removedRows[table.ordinal()];
    if (removed == null) {
      removed = new RoaringBitmap();
      removedRows[table.ordinal()] = removed;
    }
    boolean isNew = removed.checkedAdd(row);
    removals += isNew ? 1 : 0;
    return isNew;
  }

  void assign(Attribute attribute, int row, Assignment.NewValue value) {
    assignments.computeIfAbsent(attribute, first -> new Assignment()).put(row, value);
  }

  /** The new value of a row, if it has one. */
  Assignment.@Nullable NewValue assigned(Attribute attribute, int row) {
    Assignment assignment = assignments.get(attribute);
    return assignment == null || !assignment.has(row) ? null : assignment.get(row);
  }

  void takeName(Attribute attribute, String name, int row) {
    takenNames.computeIfAbsent(attribute, first -> new HashMap<>()).put(name, row);
  }

  void addEdge(Edge edge, int from, int to, long payload) {
    put(addedEdges, edge, from, to, payload);
    additions++;
  }

  void removeEdge(Edge edge, int from, int to) {
    put(removedEdges, edge, from, to, 0);
    removals++;
  }

  /** Frees what only the checks of further changes need, to leave room for the next version. */
  void dropLookups() {
    for (EdgeSet added : addedEdges) {
      if (added != null) {
        added.dropHashed();
      }
    }
  }

  /** Whether any row of a table is added, removed or changed. */
  boolean touches(NodeTable table) {
    if (newRows[table.ordinal()] != null || removedRows[table.ordinal()] != null) {
      return true;
    }
    return !assignments.isEmpty()
        && assignments.keySet().stream().anyMatch(attribute -> attribute.table() == table);
  }

  private static void put(@Nullable EdgeSet[] sets, Edge edge, int from, int to, long payload) {
    EdgeSet set = sets[edge.ordinal()];
    if (set == null) {
      set = new EdgeSet();
      sets[edge.ordinal()] = set;
    }
    set.add(from, to, payload);
    if (edge.isMutual()) {
      set.add(to, from, payload);
    }
  }
}

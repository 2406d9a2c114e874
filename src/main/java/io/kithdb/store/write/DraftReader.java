package io.kithdb.store.write;

import io.kithdb.column.RowDirectory;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.PropertyColumn;
import org.jspecify.annotations.Nullable;

/**
 * Reads what no schema declares as it will be once the gathered changes are built. A new element
 * has its final row already. It is valid until its transaction goes back to an earlier state.
 */
public final class DraftReader {
  private final Draft draft;

  DraftReader(Draft draft) {
    this.draft = draft;
  }

  public DynamicSchema schema() {
    DynamicEdits edits = draft.gathered().dynamic;
    return edits == null ? draft.base().dynamic().schema() : edits.schema;
  }

  /** The serial number that the next element must have. */
  public long nextId() {
    DynamicEdits edits = draft.gathered().dynamic;
    return edits == null ? draft.base().dynamic().nextId() : edits.nextId;
  }

  /** The row that was last added to a table that is not declared. */
  public int lastRow(ElementTable table) {
    TableEdits edits = editsOf(table);
    return (edits == null ? draft.base().rows(table).rows() : edits.firstRow + edits.newIds.size())
        - 1;
  }

  /** The id of a row that is built, or is not declared. */
  public long id(ElementTable table, int row) {
    TableEdits edits = editsOf(table);
    return edits != null && row >= edits.firstRow && !edits.newIds.isEmpty()
        ? edits.newIds.getLong(row - edits.firstRow)
        : draft.base().rows(table).ids().get(row);
  }

  /** The row of the node at which a relationship starts, or else ends. */
  public int endOf(RelationshipTable table, int row, boolean start) {
    TableEdits edits = editsOf(table);
    return edits != null && row >= edits.firstRow
        ? (start ? edits.starts : edits.ends).getInt(row - edits.firstRow)
        : draft.base().dynamic().relationships(table).nodesAt(start).getInt(row);
  }

  /** Whether a row is gone. A relationship goes with either of its ends. */
  public boolean isRemoved(ElementTable table, int row) {
    RowDirectory built = draft.base().rows(table);
    return (row < built.rows() && built.deleted().contains(row)) || isRemovedSinceBuild(table, row);
  }

  boolean isRemovedSinceBuild(ElementTable table, int row) {
    if (table instanceof NodeTable nodes && nodes.isDeclared()) {
      return draft.gathered().isRemoved(nodes, row);
    }
    TableEdits edits = editsOf(table);
    return (edits != null && edits.removed.contains(row))
        || (table instanceof RelationshipTable both
            && (isRemovedSinceBuild(both.from(), endOf(both, row, true))
                || isRemovedSinceBuild(both.to(), endOf(both, row, false))));
  }

  public @Nullable Object property(ElementTable table, int row, String name) {
    TableEdits edits = editsOf(table);
    return valueAt(
        row,
        draft.base().dynamic().property(table, name),
        edits == null ? null : edits.properties.get(name));
  }

  /** Whether a node has a label that is not declared. */
  public boolean hasLabel(NodeTable table, int row, String label) {
    TableEdits edits = editsOf(table);
    Object mark =
        valueAt(
            row,
            draft.base().dynamic().marks(table, label),
            edits == null ? null : edits.marks.get(label));
    return (mark != null) != table.label().equals(label);
  }

  private static @Nullable Object valueAt(
      int row, PropertyColumn built, TableEdits.@Nullable ColumnEdits edits) {
    return edits == null ? built.get(row) : edits.valueAt(row, built);
  }

  private @Nullable TableEdits editsOf(ElementTable table) {
    DynamicEdits edits = draft.gathered().dynamic;
    return edits == null ? null : edits.tables.get(table.slot());
  }
}

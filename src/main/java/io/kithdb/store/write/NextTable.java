package io.kithdb.store.write;

import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/** Builds the next version of one table from what a draft has gathered. */
final class NextTable {
  private final NodeTable table;
  private final StoredTable before;
  private final Gathered gathered;
  private final List<NewRows.Row> added;
  private final int[] removed;
  private final StoredColumn[] columns;
  private RowDirectory rows;

  private NextTable(NodeTable table, StoredTable before, Gathered gathered) {
    NewRows newRows = gathered.newRows[table.ordinal()];
    RoaringBitmap removedRows = gathered.removedRows[table.ordinal()];
    this.table = table;
    this.before = before;
    this.gathered = gathered;
    this.added = newRows == null ? List.of() : newRows.all();
    this.removed = removedRows == null ? IntArrays.EMPTY_ARRAY : removedRows.toArray();
    this.columns = before.copyOfColumns();
    this.rows = before.rows();
  }

  static StoredTable of(NodeTable table, StoredTable before, Gathered gathered, Workers workers) {
    return new NextTable(table, before, gathered).build(workers);
  }

  private StoredTable build(Workers workers) {
    workers.forEach(
        columns.length + 1,
        (worker, task) -> {
          if (task == 0) {
            rows = nextRows();
          } else {
            columns[task - 1] = appended(assigned(columns[task - 1]));
          }
        });
    long highestId = before.highestId();
    for (NewRows.Row row : added) {
      highestId = Math.max(highestId, row.node().id());
    }
    return new StoredTable(rows, columns, highestId, before.staleBytes() + newlyStaleBytes());
  }

  private RowDirectory nextRows() {
    RowDirectory kept = removed.length == 0 ? rows : rows.delete(removed);
    if (added.isEmpty()) {
      return kept;
    }
    long[] ids = new long[added.size()];
    long[] dates = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = added.get(i).node().id();
      dates[i] = added.get(i).node().date();
    }
    return kept.append(ids, dates);
  }

  private StoredColumn assigned(StoredColumn column) {
    Assignment assignment = gathered.assignments.get(column.attribute());
    if (assignment == null) {
      return column;
    }
    int[] changed = assignment.rows().toArray();
    long[] values = new long[changed.length];
    StringEncoder encoder = new StringEncoder(column);
    Arrays.fill(
        values,
        column.attribute().type().isString()
            ? encoder.encode(assignment.string(), before.rows().ids().get(changed[0]))
            : assignment.number());
    return encoder.column(column.values().with(changed, values));
  }

  private StoredColumn appended(StoredColumn column) {
    if (added.isEmpty()) {
      return column;
    }
    int index = column.attribute().index();
    long[] values = new long[added.size()];
    if (!column.attribute().type().isString()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = added.get(i).numbers()[index];
      }
      return column.withValues(column.values().append(values));
    }
    StringEncoder encoder = new StringEncoder(column);
    for (int i = 0; i < values.length; i++) {
      values[i] = encoder.encode(added.get(i).strings()[index], added.get(i).node().id());
    }
    return encoder.column(column.values().append(values));
  }

  /**
   * The strings of the rows that go or change. Other rows may still use a word, so it errs high.
   */
  private long newlyStaleBytes() {
    if (removed.length == 0 && gathered.assignments.isEmpty()) {
      return 0;
    }
    long bytes = 0;
    for (Attribute attribute : Attribute.of(table)) {
      if (attribute.type().isString()) {
        Assignment assignment = gathered.assignments.get(attribute);
        bytes +=
            assignment == null
                ? 0
                : before.column(attribute).stringBytes(assignment.rows().first());
        for (int row : removed) {
          bytes += before.column(attribute).stringBytes(row);
        }
      }
    }
    return bytes;
  }
}

package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Schema;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the next version of one table from what a draft has gathered. */
final class NextTable {
  private final List<Inheritance> inheritances;
  private final StoredTable before;

  /** The tables before this one in their next version, and the rest in their last. */
  private final StoredTable[] tables;

  private final Gathered gathered;
  private final @Nullable NewRows added;
  private final int[] removed;
  private final StoredColumn[] columns;
  private RowDirectory rows;
  private long highestId;

  private NextTable(Schema schema, NodeTable table, StoredTable[] tables, Gathered gathered) {
    this.inheritances = schema.inheritances(table);
    this.tables = tables;
    this.before = tables[table.ordinal()];
    this.gathered = gathered;
    this.added = gathered.newRows[table.ordinal()];
    this.removed = gathered.removed(table);
    this.columns = before.copyOfColumns();
    this.rows = before.rows();
    this.highestId = before.highestId();
  }

  static StoredTable of(
      Schema schema, NodeTable table, StoredTable[] tables, Gathered gathered, Workers workers) {
    return new NextTable(schema, table, tables, gathered).build(workers);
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

    return new StoredTable(rows, columns, highestId, staleBytes());
  }

  private RowDirectory nextRows() {
    RowDirectory kept = removed.length == 0 ? rows : rows.delete(removed);
    if (added == null) {
      return kept;
    }
    long[] ids = new long[added.size()];
    long[] dates = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = added.id(i);
      dates[i] = added.date(i);
      highestId = Math.max(highestId, ids[i]);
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
    for (int i = 0; i < changed.length; i++) {
      Assignment.NewValue value = assignment.get(changed[i]);
      values[i] =
          column.attribute().type().isString()
              ? encoder.encode(value.string(), before.rows().ids().get(changed[i]))
              : value.number();
    }
    return encoder.column(column.values().with(changed, values));
  }

  private StoredColumn appended(StoredColumn column) {
    if (added == null) {
      return column;
    }
    Attribute attribute = column.attribute();
    long[] values = new long[added.size()];
    StringEncoder encoder = attribute.type().isString() ? new StringEncoder(column) : null;
    for (int i = 0; i < values.length; i++) {
      values[i] =
          encoder == null
              ? added.number(attribute, i)
              : encoder.encode(added.string(attribute, i), added.id(i));
    }
    for (Inheritance inheritance : inheritances) {
      if (inheritance.heir() == attribute) {
        inherit(inheritance, added, values);
      }
    }
    LongColumn all = column.values().append(values);
    return encoder == null ? column.withValues(all) : encoder.column(all);
  }

  /**
   * A parent in the same table has an earlier row, so its value is known. Words share their codes.
   */
  private void inherit(Inheritance inheritance, NewRows heirs, long[] values) {
    Attribute source = inheritance.source();
    LongColumn stored = tables[source.table().ordinal()].values(source);
    for (int i = 0; i < values.length; i++) {
      int via = (int) heirs.number(inheritance.via(), i);
      if (via != NONE) {
        values[i] = via < stored.size() ? stored.get(via) : values[heirs.indexOf(via)];
      } else if (inheritance.heir().isDerived()) {
        values[i] = (long) before.rows().rows() + i;
      }
    }
  }

  /** Adds the strings of the rows that go or change to those that were stale before. */
  private long[] staleBytes() {
    if (removed.length == 0 && gathered.assignments.isEmpty()) {
      return before.staleBytes();
    }
    long[] bytes = before.staleBytes().clone();
    for (int i = 0; i < bytes.length; i++) {
      StoredColumn old = before.column(columns[i].attribute());
      if (old.attribute().type().isString()) {
        Assignment assignment = gathered.assignments.get(old.attribute());
        for (int row : assignment == null ? IntArrays.EMPTY_ARRAY : assignment.rows().toArray()) {
          // A row that inherits a string shares it with the row that owns it.
          if (before.isOf(old.attribute().owner(), row)
              && old.values().get(row) != columns[i].values().get(row)) {
            bytes[i] += old.stringBytes(row);
          }
        }
        for (int row : removed) {
          bytes[i] += old.stringBytes(row);
        }
      }
    }
    return bytes;
  }
}

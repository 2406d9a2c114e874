package io.kithdb.store.upkeep;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Ordinals;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.TableValues;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * The part of a {@link Renumbering} for what the schema does not declare. Tables and columns that
 * no live row uses are dropped.
 */
final class DynamicCopy {
  private final Version old;
  private final DynamicSchema schema;
  private final Workers workers;
  private final DynamicAssembly assembly;

  /** For each table of nodes, the new row of each old one. */
  private final int[][] newRows;

  /** Takes the copy of the declared part, and the new rows of its tables. */
  DynamicCopy(Version old, Version declared, int[][] declaredRows, Workers workers) {
    this.old = old;
    this.schema = old.dynamic().schema();
    this.workers = workers;
    this.assembly = new DynamicAssembly(declared, old.dynamic().nextId());
    this.newRows = Arrays.copyOf(declaredRows, schema.tables().size());
  }

  Version build() {
    for (NodeTable table : schema.tables()) {
      int[] live = table.isDeclared() ? IntArrays.EMPTY_ARRAY : old.rows(table).liveRowsInOrder();
      if (live.length > 0) {
        newRows[table.ordinal()] = Permutations.inverse(live, old.rows(table).rows());
        assembly.addNodes(table.name(), rows(table, live));
      }
      if (table.isDeclared() || live.length > 0) {
        copyValues(table, newRows[table.ordinal()]);
      }
    }
    for (RelationshipTable table : schema.relationshipTables()) {
      StoredRelationships stored = old.dynamic().relationships(table);
      int[] live = stored.rows().liveRowsInOrder();
      if (live.length > 0) {
        assembly.addRelationships(
            table.name(),
            rows(table, live),
            nodes(stored.starts(), live, table.from()),
            nodes(stored.ends(), live, table.to()));
        copyValues(table, Permutations.inverse(live, stored.rows().rows()));
      }
    }
    return assembly.finish(schema.rules(), workers);
  }

  private RowDirectory rows(ElementTable table, int[] live) {
    return RowDirectory.ascending(
        Renumbering.copy(old.rows(table).ids(), live, id -> id, workers), DeletedRows.EMPTY);
  }

  private LongColumn nodes(LongColumn ends, int[] live, NodeTable table) {
    int[] rows = newRows[table.ordinal()];
    return Renumbering.copy(ends, live, row -> rows[(int) row], workers);
  }

  private void copyValues(ElementTable table, int[] rows) {
    ElementTable target = assembly.table(table.name());
    TableValues values = old.dynamic().values(table);
    copy(
        schema.properties(table),
        values::property,
        rows,
        (name, column) -> assembly.addProperty(target, name, column));
    copy(
        schema.marks(table),
        values::mark,
        rows,
        (label, column) -> assembly.addMarks(target, label, column));
    values
        .textIndexes()
        .forEach(
            (name, segments) ->
                assembly.addTextIndex(target, name, segments.renumbered(rows, workers)));
  }

  private void copy(
      Ordinals<String> names,
      IntFunction<PropertyColumn> columns,
      int[] rows,
      BiConsumer<String, PropertyColumn> into) {
    PropertyColumn[] copies = new PropertyColumn[names.size()];
    workers.forEach(
        copies.length,
        (worker, i) -> copies[i] = columns.apply(i).copy(row -> rows[row], null, workers));
    for (int i = 0; i < copies.length; i++) {
      if (copies[i].cells().values() > 0) {
        into.accept(names.keys().get(i), copies[i]);
      }
    }
  }
}

package io.kithdb.store.write;

import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Ordinals;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.PropertyIndex;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.TableValues;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * Builds the next {@link DynamicPart} from what a draft has gathered: nodes, relationships, values,
 * indexes.
 */
final class NextDynamicPart {
  private final Version before;

  /** The next version, with the dynamic part of the last. */
  private final Version declared;

  private final Gathered gathered;
  private final Int2ObjectMap<TableEdits> tables;
  private final Workers workers;
  private DynamicPart part;

  private NextDynamicPart(Version before, Version declared, Gathered gathered, Workers workers) {
    DynamicEdits edits = gathered.dynamic;
    this.before = before;
    this.declared = declared;
    this.gathered = gathered;
    this.tables = edits == null ? new Int2ObjectLinkedOpenHashMap<>() : edits.tables;
    this.workers = workers;
    this.part =
        edits == null
            ? before.dynamic()
            : before.dynamic().with(edits.schema).withNextId(edits.nextId);
  }

  /**
   * Completes a version whose declared part is built, and notes the rows whose constraints need a
   * check.
   */
  static Version of(
      Version before,
      Version declared,
      Gathered gathered,
      ConstraintChecks checks,
      Workers workers) {
    return gathered.dynamic == null && !before.dynamic().schema().isExtended()
        ? declared
        : new NextDynamicPart(before, declared, gathered, workers).build(checks);
  }

  private Version build(ConstraintChecks checks) {
    for (NodeTable table : declared.schema().tables()) {
      if (gathered.touches(table)) {
        editsOf(table).removed.add(gathered.removed(table));
      }
    }
    for (int slot : tables.keySet().toIntArray()) {
      if (part.schema().tableAt(slot) instanceof NodeTable table) {
        editNodes(table, editsOf(table));
      }
    }
    int[] slots = tables.keySet().toIntArray();
    for (int slot : slots) {
      if (part.schema().tableAt(slot) instanceof RelationshipTable table) {
        part = NextRelationships.of(declared.with(part), table, editsOf(table));
      }
    }
    for (int slot : slots) {
      ElementTable table = part.schema().tableAt(slot);
      editValues(table, editsOf(table));
      editIndexes(table, editsOf(table), checks);
    }
    return declared.with(part);
  }

  private void editNodes(NodeTable table, TableEdits edits) {
    int[] removed = edits.removed.toArray();
    int added = edits.newIds.size();
    if (!table.isDeclared() && added + removed.length > 0) {
      RowDirectory rows = before.rows(table);
      part =
          part.with(
              table,
              (added == 0 ? rows : rows.append(edits.newIds.toLongArray(), new long[added]))
                  .delete(removed));
    }
    for (RelationshipTable keyed :
        added == 0 ? List.<RelationshipTable>of() : part.schema().keyedBy(table)) {
      part = part.with(keyed, part.relationships(keyed).withMoreHolders(added));
    }
    for (RelationshipTable touching :
        removed.length == 0 ? List.<RelationshipTable>of() : part.schema().touching(table)) {
      if (touching.from() == table) {
        detach(touching, removed, true);
      }
      if (touching.to() == table) {
        detach(touching, removed, false);
      }
    }
  }

  /** Removes the stored relationships at one end of which some nodes go. */
  private void detach(RelationshipTable table, int[] nodes, boolean atStart) {
    StoredRelationships stored = part.relationships(table);
    for (int node : nodes) {
      int[] rows = stored.at(table, node, atStart);
      if (rows.length > 0) {
        editsOf(table).removed.add(rows);
      }
    }
  }

  private void editValues(ElementTable table, TableEdits edits) {
    TableValues old = part.values(table);
    Ordinals<String> names = part.schema().properties(table);
    List<Map.Entry<String, TableEdits.ColumnEdits>> edited =
        List.copyOf(edits.properties.entrySet());
    PropertyColumn[] columns = new PropertyColumn[edited.size()];
    workers.forEach(
        columns.length,
        (worker, i) ->
            columns[i] =
                edited.get(i).getValue().applyTo(old.property(names.find(edited.get(i).getKey()))));
    TableValues values = old;
    for (int i = 0; i < columns.length; i++) {
      values = values.withProperty(names.find(edited.get(i).getKey()), columns[i]);
    }
    for (Map.Entry<String, TableEdits.ColumnEdits> marks : edits.marks.entrySet()) {
      int number = part.schema().marks(table).find(marks.getKey());
      values = values.withMark(number, marks.getValue().applyTo(values.mark(number)));
    }
    values = edits.removed.isEmpty() ? values : values.afterDeleting(edits.removed.toArray());
    part = part.with(table, values);
  }

  private void editIndexes(ElementTable table, TableEdits edits, ConstraintChecks checks) {
    for (SchemaRule rule : part.schema().rules(table)) {
      RoaringBitmap rows = edits.concerning(rule);
      if (table instanceof NodeTable nodes && nodes.isDeclared()) {
        rows.add(gathered.edited(nodes));
        rows.add((long) edits.firstRow, (long) declared.rows(table).rows());
      }
      if (rule.kind().hasIndex() && !rows.isEmpty()) {
        PropertyIndex earlier = new PropertyIndex(before, table, rule);
        part =
            part.with(
                table,
                part.values(table)
                    .withIndex(
                        rule.name(),
                        new PropertyIndex(declared.with(part), table, rule)
                            .update(earlier, earlier.entries(), rows.toArray())));
      } else if (rule.isFullText() && !rows.isEmpty()) {
        part =
            part.with(
                table,
                part.values(table)
                    .withTextIndex(
                        rule.name(),
                        new FullTextIndex(declared.with(part), table, rule)
                            .update(
                                new FullTextIndex(before, table, rule), rows.toArray(), workers)));
      }
      checks.add(rule, table, rows);
    }
  }

  private TableEdits editsOf(ElementTable table) {
    return tables.computeIfAbsent(table.slot(), slot -> new TableEdits(before.rows(table).rows()));
  }
}

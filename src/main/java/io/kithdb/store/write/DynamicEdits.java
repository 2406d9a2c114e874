package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Utf8Slice;
import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.TableName;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.RowReader;
import io.kithdb.value.ValueException;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the {@link DynamicChange}s to nodes and relationships, and gathers them for one draft. */
final class DynamicEdits {
  /** By {@link ElementTable#slot}, in the order in which they were first touched. */
  final Int2ObjectMap<TableEdits> tables = new Int2ObjectLinkedOpenHashMap<>(2);

  DynamicSchema schema;
  long nextId;
  long changes;

  private final Draft draft;
  private final DraftReader reader;

  DynamicEdits(Draft draft) {
    this.draft = draft;
    this.reader = new DraftReader(draft);
    this.schema = draft.base().dynamic().schema();
    this.nextId = draft.base().dynamic().nextId();
  }

  /**
   * Returns false for the removal of something that is not there. After a refusal, the draft must
   * be dropped.
   */
  boolean apply(DynamicChange change) {
    changes++;
    if (change instanceof DynamicChange.SetProperty set) {
      ElementTable table = tableOf(set.element());
      setProperty(table, require(table, set.element().id()), set.name(), set.value());
    } else if (change instanceof DynamicChange.CreateNode node) {
      create(node);
    } else if (change instanceof DynamicChange.CreateRelationship relationship) {
      create(relationship);
    } else if (change instanceof DynamicChange.SetLabel set) {
      if (!(tableOf(set.element()) instanceof NodeTable table)) {
        throw new Refusal(Reason.INVALID, set.element().id(), "a relationship has no labels");
      }
      setLabel(table, require(table, set.element().id()), set.label(), set.isPresent());
    } else {
      return delete(((DynamicChange.DeleteElement) change).element());
    }
    return true;
  }

  private void create(DynamicChange.CreateNode node) {
    NodeTable table = (NodeTable) schema.find(node.table());
    if (table == null || table.isDeclared()) {
      requireUndeclared(node.table().label(), node.id());
      if (!node.table().label().isEmpty()) {
        requireName(node.table().label());
      }
      schema = schema.withTable(node.table());
      table = (NodeTable) requireNonNull(schema.find(node.table()));
    }
    int row = add(table, node.id(), node.properties());
    for (String label : node.labels()) {
      setLabel(table, row, label, true);
    }
  }

  private void create(DynamicChange.CreateRelationship relationship) {
    TableName.OfType name = relationship.table();
    RelationshipTable table = (RelationshipTable) schema.find(name);
    if (table == null) {
      schema =
          schema.withRelationships(
              requireName(name.type()),
              (NodeTable) tableOf(new ElementId(name.from(), relationship.startId())),
              (NodeTable) tableOf(new ElementId(name.to(), relationship.endId())),
              Multiplicities.NONE);
      table = (RelationshipTable) requireNonNull(schema.find(name));
    }
    int start = require(table.from(), relationship.startId());
    int end = require(table.to(), relationship.endId());
    add(table, relationship.id(), relationship.properties());
    edits(table).starts.add(start);
    edits(table).ends.add(end);
  }

  private int add(ElementTable table, long id, Map<String, Object> properties) {
    if (id < nextId || id == Long.MAX_VALUE) {
      throw new Refusal(Reason.DUPLICATE, id, "its number has been used");
    }
    int row = edits(table).add(id);
    nextId = id + 1;
    properties.forEach((name, value) -> setProperty(table, row, name, value));
    return row;
  }

  private void setProperty(ElementTable table, int row, String name, @Nullable Object value) {
    Map<String, TableEdits.ColumnEdits> columns = edits(table).properties;
    TableEdits.ColumnEdits column = columns.get(name);
    if (column == null) {
      if (RowReader.isDeclared(schema.declared(), table, name)) {
        throw new Refusal(
            Reason.INVALID,
            NONE,
            "the property " + name + " of " + table + " is one of the built-in schema");
      } else if (value == null && schema.properties(table).find(name) < 0) {
        return;
      }
      schema = schema.withProperty(table, requireName(name));
      column = new TableEdits.ColumnEdits();
      columns.put(name, column);
    }
    column.add(row, value == null ? null : storable(name, value));
  }

  private void setLabel(NodeTable table, int row, String label, boolean isPresent) {
    requireUndeclared(requireName(label), NONE);
    boolean differs = isPresent != table.label().equals(label);
    if (differs || schema.marks(table).find(label) >= 0) {
      schema = schema.withMarks(table, label);
      edits(table)
          .marks
          .computeIfAbsent(label, first -> new TableEdits.ColumnEdits())
          .add(row, differs ? true : null);
    }
  }

  private boolean delete(ElementId element) {
    ElementTable table = schema.find(element.table());
    if (table instanceof NodeTable nodes) {
      requireUndeclared(nodes.label(), element.id());
    }
    int row = table == null ? NONE : find(table, element.id());
    if (table != null && row != NONE) {
      edits(table).removed.add(row);
    }
    return row != NONE;
  }

  /** Returns a name, unless it is empty or the files could not hold it. */
  static String requireName(String name) {
    if (name.isEmpty() || !Utf8Slice.canEncode(name)) {
      throw new Refusal(
          Reason.INVALID,
          NONE,
          name.isEmpty()
              ? "a name cannot be empty"
              : "a name cannot hold half of a surrogate pair");
    }
    return name;
  }

  private static Object storable(String name, Object value) {
    try {
      return PropertyValues.checked(value);
    } catch (ValueException e) {
      throw Refusal.ofValue(name, e);
    }
  }

  private void requireUndeclared(String label, long id) {
    if (schema.isDeclaredLabel(label)) {
      throw new Refusal(
          Reason.INVALID, id, "the label " + label + " is one of the built-in schema");
    }
  }

  private ElementTable tableOf(ElementId element) {
    ElementTable table = schema.find(element.table());
    if (table == null) {
      throw missing(element);
    }
    return table;
  }

  private int require(ElementTable table, long id) {
    int row = find(table, id);
    if (row == NONE) {
      throw missing(new ElementId(table.name(), id));
    }
    return row;
  }

  /** A relationship goes with either of its ends. */
  private int find(ElementTable table, long id) {
    if (table instanceof NodeTable nodes && nodes.isDeclared()) {
      return draft.find(nodes.anyType(), id);
    }
    TableEdits edits = tables.get(table.slot());
    int added = edits == null ? NONE : edits.findNew(id);
    int row = added != NONE ? added : draft.base().rows(table).find(id);
    return row == NONE || reader.isRemovedSinceBuild(table, row) ? NONE : row;
  }

  private TableEdits edits(ElementTable table) {
    TableEdits edits = tables.get(table.slot());
    if (edits == null) {
      edits = new TableEdits(draft.base().rows(table).rows());
      tables.put(table.slot(), edits);
    }
    return edits;
  }

  private static Refusal missing(ElementId element) {
    return new Refusal(Reason.MISSING, element.id(), "there is no " + element);
  }
}

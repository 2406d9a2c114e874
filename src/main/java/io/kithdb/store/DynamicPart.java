package io.kithdb.store;

import io.kithdb.column.PagedList;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import java.util.List;
import java.util.Map;

/**
 * All of a {@link Version} that its declared schema does not describe. Each change to it is O(1) in
 * the number of tables.
 */
public final class DynamicPart {
  private static final StoredTable NO_NODES =
      new StoredTable(StoredRelationships.EMPTY.rows(), new StoredColumn[0], -1);

  private final DynamicSchema schema;
  private final long nextId;
  private final Object numbering;

  /** By {@link ElementTable#slot}. */
  private final PagedList<TableContents> tables;

  private final Footprint footprint;

  private DynamicPart(
      DynamicSchema schema,
      long nextId,
      Object numbering,
      PagedList<TableContents> tables,
      Footprint footprint) {
    this.schema = schema;
    this.nextId = nextId;
    this.numbering = numbering;
    this.tables = tables;
    this.footprint = footprint;
  }

  static DynamicPart empty(Schema schema) {
    return new DynamicPart(schema.unextended(), 0, schema, PagedList.empty(), Footprint.NONE);
  }

  /** An empty part for a graph whose rows have been numbered anew. */
  public static DynamicPart renumbered(Schema schema, long nextId) {
    return new DynamicPart(
        schema.unextended(), nextId, new Object(), PagedList.empty(), Footprint.NONE);
  }

  public DynamicSchema schema() {
    return schema;
  }

  /** The least serial number that no element has had. */
  public long nextId() {
    return nextId;
  }

  /** Whether the rows of another version of the graph have the same numbers as in this one. */
  public boolean sharesRowsWith(DynamicPart other) {
    return numbering.equals(other.numbering);
  }

  public Footprint footprint() {
    return footprint;
  }

  public Footprint footprint(ElementTable table) {
    return contents(table.slot()).footprint;
  }

  public TableValues values(ElementTable table) {
    return contents(table.slot()).values;
  }

  /** The column of a property that is not declared; empty if the table has none. */
  public PropertyColumn property(ElementTable table, String name) {
    return values(table).property(schema.properties(table).find(name));
  }

  /** Adds to a map all the properties of a row that are not declared. */
  public void copyProperties(ElementTable table, int row, Map<String, Object> into) {
    List<String> names = schema.properties(table).keys();
    TableValues values = values(table);
    for (int i = 0; i < names.size(); i++) {
      Object value = values.property(i).get(row);
      if (value != null) {
        into.put(names.get(i), value);
      }
    }
  }

  /** The column of the rows that differ from their table in a label. */
  public PropertyColumn marks(ElementTable table, String label) {
    return values(table).mark(schema.marks(table).find(label));
  }

  public StoredRelationships relationships(RelationshipTable table) {
    return relationships(table.ordinal());
  }

  StoredRelationships relationships(int ordinal) {
    return contents(2 * ordinal + 1).relationships;
  }

  StoredTable nodes(NodeTable table) {
    return contents(table.slot()).nodes;
  }

  public DynamicPart with(DynamicSchema other) {
    return other == schema ? this : new DynamicPart(other, nextId, numbering, tables, footprint);
  }

  public DynamicPart withNextId(long id) {
    return new DynamicPart(schema, id, numbering, tables, footprint);
  }

  /** This part with other rows in a table that is not declared. */
  public DynamicPart with(NodeTable table, RowDirectory rows) {
    return with(
        table,
        new StoredTable(rows, new StoredColumn[0], -1),
        StoredRelationships.EMPTY,
        values(table));
  }

  public DynamicPart with(RelationshipTable table, StoredRelationships relationships) {
    return with(table, NO_NODES, relationships, values(table));
  }

  public DynamicPart with(ElementTable table, TableValues values) {
    TableContents old = contents(table.slot());
    return with(table, old.nodes, old.relationships, values);
  }

  /**
   * See {@link Version#forgetLaterWords}. It visits every column, which only a failure pays for.
   */
  void forgetLaterWords() {
    for (int slot = 0; slot < tables.size(); slot++) {
      TableValues values = contents(slot).values;
      for (int i = 0; i < values.properties().size(); i++) {
        values.property(i).words().forgetLaterWords();
      }
    }
  }

  private DynamicPart with(
      ElementTable table,
      StoredTable nodes,
      StoredRelationships relationships,
      TableValues values) {
    Footprint rows =
        table instanceof NodeTable
            ? Footprint.of(table.slot(), nodes.rows(), values.footprint().pagedBytes())
            : Footprint.of(
                table.slot(),
                relationships.rows(),
                values.footprint().pagedBytes()
                    + relationships.starts().sizeInBytes()
                    + relationships.ends().sizeInBytes()
                    + relationships.derivedBytes());
    Footprint own =
        values.footprint().replacing(Footprint.ofPages(values.footprint().pagedBytes()), rows);
    return new DynamicPart(
        schema,
        nextId,
        numbering,
        tables.with(table.slot(), new TableContents(nodes, relationships, values, own)),
        footprint.replacing(footprint(table), own));
  }

  private TableContents contents(int slot) {
    TableContents found = tables.find(slot);
    return found != null ? found : TableContents.NONE;
  }

  /** A table has nodes or relationships, and a declared one neither. */
  private record TableContents(
      StoredTable nodes,
      StoredRelationships relationships,
      TableValues values,
      Footprint footprint) {
    static final TableContents NONE =
        new TableContents(NO_NODES, StoredRelationships.EMPTY, TableValues.EMPTY, Footprint.NONE);
  }
}

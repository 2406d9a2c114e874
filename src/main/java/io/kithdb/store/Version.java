package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One state of the graph: immutable, and alive for as long as anyone holds it. */
public final class Version {
  private final Schema schema;
  private final long number;
  private final StoredTable[] tables;
  private final Adjacency[] relations;
  private final SummarisedBlocks blocks;
  private final DynamicPart dynamic;

  /**
   * The read views, made for the first query. They are immutable, so a race only makes them twice.
   */
  private @Nullable Object views;

  /** Takes ownership of arrays that are indexed by {@link NodeTable} and by {@link Relation}. */
  public Version(Schema schema, long number, StoredTable[] tables, Adjacency[] relations) {
    this(schema, number, tables, relations, SummarisedBlocks.NONE, DynamicPart.empty(schema));
  }

  /** The same, with the summaries of its blocks and with what is not declared. */
  public Version(
      Schema schema,
      long number,
      StoredTable[] tables,
      Adjacency[] relations,
      SummarisedBlocks blocks,
      DynamicPart dynamic) {
    this.dynamic = dynamic;
    this.schema = schema;
    this.number = number;
    this.blocks = blocks;
    this.tables = tables;
    this.relations = relations;
  }

  public static Version empty(Schema schema) {
    return new Version(
        schema,
        0,
        schema.tables().stream()
            .map(table -> StoredTable.empty(schema.attributes(table), CallingThread.WORKERS))
            .toArray(StoredTable[]::new),
        Collections.nCopies(schema.relations().size(), Adjacency.EMPTY).toArray(Adjacency[]::new));
  }

  /** What is declared. The {@link #dynamic} part has the rest. */
  public Schema schema() {
    return schema;
  }

  public DynamicPart dynamic() {
    return dynamic;
  }

  /** The rows of any table. */
  public RowDirectory rows(ElementTable table) {
    return table instanceof NodeTable nodes
        ? table(nodes).rows()
        : dynamic.relationships((RelationshipTable) table).rows();
  }

  /** The number of transactions that led to this state. */
  public long number() {
    return number;
  }

  public StoredTable table(NodeTable table) {
    return table.ordinal() < tables.length ? tables[table.ordinal()] : dynamic.nodes(table);
  }

  public StoredColumn column(Attribute attribute) {
    return attribute.relationships() < 0
        ? table(attribute.table()).column(attribute)
        : requireNonNull(dynamic.relationships(attribute.relationships()).key());
  }

  public Adjacency adjacency(Relation relation) {
    int beyond = relation.ordinal() - relations.length;
    return beyond < 0
        ? relations[relation.ordinal()]
        : dynamic.relationships(beyond / 2).listsAt(beyond % 2 == 0);
  }

  public SummarisedBlocks summaries() {
    return blocks;
  }

  /** The list of a row or a word; empty for none. */
  public ListView list(Relation relation, int node) {
    return new ListView(adjacency(relation), node, table(relation.target()).rows());
  }

  /** Whether two rows have an edge; false if either is none. O(log degree). */
  public boolean hasEdge(Edge edge, int from, int to) {
    // The later table has more rows, and so the shorter lists.
    Relation backward =
        edge.to().table().ordinal() > edge.from().table().ordinal()
            ? schema.relation(edge, true)
            : null;
    return backward != null
        ? list(backward, to).indexOf(from) != NONE
        : list(requireNonNull(schema.relation(edge, false)), from).indexOf(to) != NONE;
  }

  /** The value at the end of a path of keys from a row, or none if one of them is missing. */
  public int follow(List<Attribute> path, int row) {
    int value = row;
    for (int step = 0; step < path.size() && value != NONE; step++) {
      value = column(path.get(step)).values().getInt(value);
    }
    return value;
  }

  /**
   * {@link #follow} for many rows, in loops whose cache misses overlap. Without a path, the rows.
   */
  public int[] followAll(List<Attribute> path, int[] rows) {
    int[] values = path.isEmpty() || rows.length == 0 ? rows : new int[rows.length];
    NodeIndexBuilder.follow(this, path, rows, rows.length, values);
    return values;
  }

  public StoredTable[] copyOfTables() {
    return tables.clone();
  }

  public Adjacency[] copyOfRelations() {
    return relations.clone();
  }

  /** The same state under another number. */
  public Version numbered(long other) {
    return new Version(schema, other, tables, relations, blocks, dynamic);
  }

  /** This state with a kind of summaries, which the versions that follow from it keep up. */
  public Version summarised(BlockSummary.Definition definition, Workers workers) {
    return new Version(
        schema, number, tables, relations, SummarisedBlocks.of(definition, this, workers), dynamic);
  }

  /** The same, without making any summary before a scan needs it. */
  public Version summarisedLater(BlockSummary.Definition definition) {
    return new Version(
        schema, number, tables, relations, SummarisedBlocks.deferred(definition, this), dynamic);
  }

  /** This state with one column replaced. */
  public Version with(StoredColumn column) {
    StoredTable[] changed = tables.clone();
    NodeTable table = column.attribute().table();
    changed[table.ordinal()] = table(table).with(column);
    return new Version(schema, number, changed, relations, blocks, dynamic);
  }

  public Version with(DynamicPart other) {
    return other == dynamic ? this : new Version(schema, number, tables, relations, blocks, other);
  }

  /**
   * Lets go of the words that failed commits have added on top of this state. Allocates nothing.
   */
  public void forgetLaterWords() {
    for (int i = 0; i < schema.attributes().size(); i++) {
      column(schema.attributes().get(i)).words().forgetLaterWords();
    }
    dynamic.forgetLaterWords();
  }

  /** What a function makes of this state, made once. Only the read view calls it. */
  public Object views(Function<Version, ?> make) {
    Object made = views;
    if (made == null) {
      made = make.apply(this);
      views = made;
    }
    return made;
  }
}

package io.kithdb.schema;

import io.kithdb.column.Limit;
import io.kithdb.column.PagedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Schema} with all that writes have added to it: tables, property names, labels, indexes
 * and constraints. Nothing here has to be declared, and a change makes a new instance.
 *
 * <p>A node lives in the table of one of the labels that it was made with. Where a row differs from
 * its table in a label, by having another or lacking the table's own, it has a <em>mark</em> for
 * that label.
 */
public final class DynamicSchema {
  private final Schema declared;
  private final Named<TableName.OfLabel, NodeTable> tables;
  private final Named<TableName.OfType, RelationshipTable> relationships;

  /** By {@link ElementTable#slot}. */
  private final PagedList<ColumnNames> columns;

  private final Ordinals<String> labels;
  private final List<SchemaRule> rules;

  /** What follows from the rest, worked out when it is first needed. */
  private final Map<Object, Object> derived = new ConcurrentHashMap<>(4);

  private DynamicSchema(
      Schema declared,
      Named<TableName.OfLabel, NodeTable> tables,
      Named<TableName.OfType, RelationshipTable> relationships,
      PagedList<ColumnNames> columns,
      Ordinals<String> labels,
      List<SchemaRule> rules) {
    this.declared = declared;
    this.tables = tables;
    this.relationships = relationships;
    this.columns = columns;
    this.labels = labels;
    this.rules = rules;
  }

  static DynamicSchema over(Schema declared) {
    Named<TableName.OfLabel, NodeTable> tables = Named.empty();
    Ordinals<String> labels = Ordinals.empty();
    for (NodeTable table : declared.tables()) {
      tables = tables.with(table.name(), table);
      labels = including(labels, table.label());
      for (NodeType kind : table.kinds()) {
        labels = including(labels, kind.name());
      }
    }
    return new DynamicSchema(declared, tables, Named.empty(), PagedList.empty(), labels, List.of());
  }

  public Schema declared() {
    return declared;
  }

  /** Whether anything has been added to the declared schema. */
  public boolean isExtended() {
    return this != declared.unextended();
  }

  /** All tables of nodes by their ordinals, the declared ones first. */
  public List<NodeTable> tables() {
    return tables.items.asList();
  }

  public NodeTable table(int ordinal) {
    return tables.items.get(ordinal);
  }

  /** By their ordinals. */
  public List<RelationshipTable> relationshipTables() {
    return relationships.items.asList();
  }

  public RelationshipTable relationshipTable(int ordinal) {
    return relationships.items.get(ordinal);
  }

  public List<ElementTable> allTables() {
    return Stream.<ElementTable>concat(tables().stream(), relationshipTables().stream()).toList();
  }

  public ElementTable tableAt(int slot) {
    return slot % 2 == 0 ? table(slot / 2) : relationshipTable(slot / 2);
  }

  public @Nullable ElementTable find(TableName name) {
    return name instanceof TableName.OfLabel label
        ? tables.find(label)
        : relationships.find((TableName.OfType) name);
  }

  /** Every label that a node has or has had since the last compaction. */
  public List<String> labels() {
    return labels.keys();
  }

  /** Whether a label is one of the declared schema, which writes can neither give nor take. */
  public boolean isDeclaredLabel(String label) {
    return declared.unextended().labels.find(label) >= 0;
  }

  /** The properties that a table has beside its declared ones, by their columns. */
  public Ordinals<String> properties(ElementTable table) {
    return columnsOf(table).properties;
  }

  /** The labels that a table has marks for, by their columns. */
  public Ordinals<String> marks(ElementTable table) {
    return columnsOf(table).marks;
  }

  public List<SchemaRule> rules() {
    return rules;
  }

  public @Nullable SchemaRule rule(String name) {
    return rules.stream().filter(rule -> rule.name().equals(name)).findAny().orElse(null);
  }

  /** Whether a row of a table may have a label, or for relationships that type. */
  public boolean mayHave(ElementTable table, String label) {
    return table instanceof NodeTable nodes
        ? marks(table).find(label) >= 0
            || nodes.kinds().stream().anyMatch(kind -> kind.labels().contains(label))
        : ((RelationshipTable) table).type().equals(label);
  }

  /** The rules that may concern a row of a table. */
  public List<SchemaRule> rules(ElementTable table) {
    return rules.isEmpty() ? rules : around(table).rules;
  }

  /** The tables that have rows which a rule may concern. */
  public List<ElementTable> tables(SchemaRule rule) {
    return derive(
            rule,
            Covered.class,
            () -> new Covered(allTables().stream().filter(table -> concerns(rule, table)).toList()))
        .tables;
  }

  /** The tables of relationships that start or end in a table. */
  public List<RelationshipTable> touching(NodeTable table) {
    return around(table).touching;
  }

  /** Those of them that keep a column with a value for each of its rows. */
  public List<RelationshipTable> keyedBy(NodeTable table) {
    return around(table).keyed;
  }

  /** What a function makes of this schema, made once for each key. */
  public <T> T derive(Object key, Class<T> type, Supplier<T> make) {
    Object known = derived.get(key);
    if (known == null) {
      T made = make.get();
      known = Objects.requireNonNullElse(derived.putIfAbsent(key, made), made);
    }
    return type.cast(known);
  }

  /** This schema with a table for a label that has none. */
  public DynamicSchema withTable(TableName.OfLabel name) {
    return new DynamicSchema(
        declared,
        tables.with(name, NodeTable.dynamic(tables.items.size(), name.label())),
        relationships,
        columns,
        including(labels, name.label()),
        rules);
  }

  /** This schema with a table of relationships, or with new multiplicities for one that it has. */
  public DynamicSchema withRelationships(
      String type, NodeTable from, NodeTable to, Multiplicities multiplicities) {
    RelationshipTable known =
        relationships.find(new TableName.OfType(type, from.name(), to.name()));
    int ordinal =
        known != null
            ? known.ordinal()
            : Limit.RELATIONSHIP_TABLES.check(relationships.items.size() + 1L) - 1;
    RelationshipTable table =
        new RelationshipTable(
            ordinal, checked(type), from, to, multiplicities, declared.relations().size());
    return new DynamicSchema(
        declared, tables, relationships.with(table.name(), table), columns, labels, rules);
  }

  /** This schema with a property in a table; itself if it has that. */
  public DynamicSchema withProperty(ElementTable table, String name) {
    ColumnNames known = columnsOf(table);
    if (known.properties.find(name) >= 0) {
      return this;
    }
    Limit.PROPERTIES.check(known.properties.size() + 1L);
    return new DynamicSchema(
        declared,
        tables,
        relationships,
        columns.with(
            table.slot(), new ColumnNames(known.properties.with(checked(name)), known.marks)),
        labels,
        rules);
  }

  /** This schema with marks for a label in a table; itself if it has those. */
  public DynamicSchema withMarks(ElementTable table, String label) {
    ColumnNames known = columnsOf(table);
    return known.marks.find(label) >= 0
        ? this
        : new DynamicSchema(
            declared,
            tables,
            relationships,
            columns.with(table.slot(), new ColumnNames(known.properties, known.marks.with(label))),
            including(labels, label),
            rules);
  }

  public DynamicSchema withRules(List<SchemaRule> others) {
    for (SchemaRule rule : others) {
      checked(rule.name());
      rule.labels().forEach(DynamicSchema::checked);
      rule.properties().forEach(DynamicSchema::checked);
    }
    return new DynamicSchema(declared, tables, relationships, columns, labels, List.copyOf(others));
  }

  private boolean concerns(SchemaRule rule, ElementTable table) {
    return rule.ofRelationships() == table instanceof RelationshipTable
        && rule.labels().stream().anyMatch(label -> mayHave(table, label));
  }

  private TableNeighbours around(ElementTable table) {
    return derive(
        table,
        TableNeighbours.class,
        () -> {
          List<RelationshipTable> touching =
              relationshipTables().stream()
                  .filter(each -> each.from().equals(table) || each.to().equals(table))
                  .toList();
          return new TableNeighbours(
              rules.stream().filter(rule -> concerns(rule, table)).toList(),
              touching,
              touching.stream()
                  .filter(
                      each ->
                          (each.isHeldAt(true) && each.from().equals(table))
                              || (each.isHeldAt(false) && each.to().equals(table)))
                  .toList());
        });
  }

  private ColumnNames columnsOf(ElementTable table) {
    return Objects.requireNonNullElse(columns.find(table.slot()), ColumnNames.NONE);
  }

  private static Ordinals<String> including(Ordinals<String> labels, String label) {
    if (label.isEmpty() || labels.find(label) >= 0) {
      return labels;
    }
    Limit.LABELS.check(labels.size() + 1L);
    return labels.with(checked(label));
  }

  private static String checked(String name) {
    Limit.NAME_CHARACTERS.check(name.length());
    return name;
  }

  private record Named<K, T>(Ordinals<K> names, PagedList<T> items) {
    static <K, T> Named<K, T> empty() {
      return new Named<>(Ordinals.empty(), PagedList.empty());
    }

    @Nullable T find(K name) {
      int ordinal = names.find(name);
      return ordinal < 0 ? null : items.get(ordinal);
    }

    Named<K, T> with(K name, T item) {
      int ordinal = names.find(name);
      return ordinal < 0
          ? new Named<>(names.with(name), items.with(items.size(), item))
          : new Named<>(names, items.with(ordinal, item));
    }
  }

  private record ColumnNames(Ordinals<String> properties, Ordinals<String> marks) {
    static final ColumnNames NONE = new ColumnNames(Ordinals.empty(), Ordinals.empty());
  }

  private record TableNeighbours(
      List<SchemaRule> rules, List<RelationshipTable> touching, List<RelationshipTable> keyed) {}

  private record Covered(List<ElementTable> tables) {}
}

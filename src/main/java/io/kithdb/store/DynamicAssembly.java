package io.kithdb.store;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.SortedRows;
import io.kithdb.graph.Workers;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.schema.TableName;
import io.kithdb.store.text.TextSegments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Adds whole tables, columns and rules to a version, and builds what is derived from them. Imports,
 * compaction and opening a checkpoint all end here. For one thread.
 */
public final class DynamicAssembly {
  private final Version declared;
  private final List<RelationshipTable> unlisted = new ArrayList<>();
  private DynamicPart part;

  /**
   * Starts from the declared part of a version.
   *
   * @param nextId above every serial number that the graph has had
   */
  public DynamicAssembly(Version declared, long nextId) {
    this.declared = declared;
    this.part = DynamicPart.renumbered(declared.schema(), nextId);
  }

  /** The version so far, in which nothing may be derived yet. */
  public Version version() {
    return declared.with(part);
  }

  /** A table that is declared or has been added. */
  public ElementTable table(TableName name) {
    return Objects.requireNonNull(part.schema().find(name));
  }

  public NodeTable addNodes(TableName.OfLabel name, RowDirectory rows) {
    part = part.with(part.schema().withTable(name));
    NodeTable table = (NodeTable) table(name);
    part = part.with(table, rows);
    return table;
  }

  /**
   * Adds relationships between tables that are there. Their lists and keys are left to {@link
   * #finish}.
   */
  public RelationshipTable addRelationships(
      TableName.OfType name, RowDirectory rows, LongColumn starts, LongColumn ends) {
    RelationshipTable table = describe(name, Multiplicities.NONE);
    part = part.with(table, StoredRelationships.unlisted(rows, starts.compact(), ends));
    unlisted.add(table);
    return table;
  }

  /** Adds relationships of which all is derived already. */
  public RelationshipTable addRelationships(
      TableName.OfType name,
      Multiplicities multiplicities,
      Function<RelationshipTable, StoredRelationships> relationships) {
    RelationshipTable table = describe(name, multiplicities);
    part = part.with(table, relationships.apply(table));
    return table;
  }

  public void addProperty(ElementTable table, String name, PropertyColumn column) {
    part = part.with(part.schema().withProperty(table, name));
    part =
        part.with(
            table,
            part.values(table).withProperty(part.schema().properties(table).find(name), column));
  }

  public void addMarks(ElementTable table, String label, PropertyColumn column) {
    part = part.with(part.schema().withMarks(table, label));
    part =
        part.with(
            table, part.values(table).withMark(part.schema().marks(table).find(label), column));
  }

  /** Takes an index that is built already. */
  public void addIndex(ElementTable table, String name, SortedRows rows) {
    part = part.with(table, part.values(table).withIndex(name, rows));
  }

  /** Takes a full-text index that is built already. */
  public void addTextIndex(ElementTable table, String name, TextSegments segments) {
    part = part.with(table, part.values(table).withTextIndex(name, segments));
  }

  /** Builds the lists, keys and indexes that are missing. The rules are taken to hold. */
  public Version finish(List<SchemaRule> rules, Workers workers) {
    unlisted.sort(Comparator.comparingInt(table -> -part.relationships(table).count()));
    chooseKeys(workers);
    buildLists(workers);
    if (!rules.isEmpty()) {
      part = part.with(part.schema().withRules(rules));
    }
    Version version = version();
    List<PropertyIndex> missing = new ArrayList<>();
    for (SchemaRule rule : rules) {
      for (ElementTable table :
          rule.kind().hasIndex() ? part.schema().tables(rule) : List.<ElementTable>of()) {
        if (!part.values(table).indexes().containsKey(rule.name())) {
          missing.add(new PropertyIndex(version, table, rule));
        }
      }
    }
    SortedRows[] built = new SortedRows[missing.size()];
    workers.forEach(
        built.length, (worker, i) -> built[i] = missing.get(i).build(workers::checkCancelled));
    for (int i = 0; i < built.length; i++) {
      addIndex(missing.get(i).table(), missing.get(i).rule().name(), built[i]);
    }
    rules.stream().filter(SchemaRule::isFullText).forEach(rule -> finishText(rule, workers));
    return version();
  }

  private void finishText(SchemaRule rule, Workers workers) {
    for (ElementTable table : part.schema().tables(rule)) {
      FullTextIndex index = new FullTextIndex(version(), table, rule);
      addTextIndex(
          table,
          rule.name(),
          index.entries().isEmpty()
              ? index.build(workers)
              : index.entries().settled(index, workers));
    }
  }

  /** The largest tables get the keys, if there are too many for all. */
  private void chooseKeys(Workers workers) {
    Multiplicities.KeyHolder[] holders = new Multiplicities.KeyHolder[unlisted.size()];
    workers.forEach(
        holders.length, (worker, i) -> holders[i] = listsOf(unlisted.get(i)).possibleHolder());

    for (int i = 0; i < holders.length; i++) {
      RelationshipTable table = unlisted.get(i);
      NodeTable holder = holders[i] == Multiplicities.KeyHolder.START ? table.from() : table.to();
      if (holders[i] != Multiplicities.KeyHolder.NEITHER
          && !holder.isDeclared()
          && part.schema().keyedBy(holder).size() < RelationshipLists.MAX_KEYS) {
        unlisted.set(
            i, describe(table.name(), new Multiplicities(holders[i], false, false, false)));
      }
    }
  }

  private void buildLists(Workers workers) {
    StoredRelationships[] built = new StoredRelationships[unlisted.size()];
    Multiplicities[] learnt = new Multiplicities[built.length];
    workers.forEach(
        built.length,
        (worker, i) -> {
          RelationshipTable table = unlisted.get(i);
          RelationshipLists lists = listsOf(table);
          built[i] = lists.build(table);
          learnt[i] = table.key() != null ? table.multiplicities() : lists.multiplicities(built[i]);
        });
    for (int i = 0; i < built.length; i++) {
      RelationshipTable table = describe(unlisted.get(i).name(), learnt[i]);
      part = part.with(table, built[i]);
    }
    unlisted.clear();
  }

  private RelationshipLists listsOf(RelationshipTable table) {
    return new RelationshipLists(part.relationships(table), version(), table.from(), table.to());
  }

  private RelationshipTable describe(TableName.OfType name, Multiplicities multiplicities) {
    part =
        part.with(
            part.schema()
                .withRelationships(
                    name.type(),
                    (NodeTable) table(name.from()),
                    (NodeTable) table(name.to()),
                    multiplicities));
    return (RelationshipTable) table(name);
  }
}

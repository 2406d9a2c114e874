package io.kithdb.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.PropertyIndex;
import io.kithdb.store.RowReader;
import io.kithdb.store.Sizes;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.Version;
import io.kithdb.value.Ordering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that a version holds beside its declared schema, after a check of all that is derived from
 * it.
 */
public final class GraphDump {
  private final Version version;
  private final DynamicPart part;

  private GraphDump(Version version) {
    this.version = version;
    this.part = version.dynamic();
  }

  public static List<String> of(Kith db) {
    return of(Commits.version(db));
  }

  /** The lines of a {@link Dump}, if the database has SNB's schema, and then these. */
  public static List<String> whole(Kith db) {
    List<String> lines = new ArrayList<>();
    if (!Commits.version(db).schema().tables().isEmpty()) {
      lines.addAll(Dump.of(db));
    }
    lines.addAll(of(db));
    return lines;
  }

  public static List<String> of(Version version) {
    return new GraphDump(version).lines();
  }

  static List<String> finish(List<String> lines, Collection<SchemaRule> rules, long nextId) {
    rules.forEach(rule -> lines.add(rule.toCypher()));
    lines.add("next " + nextId);
    Collections.sort(lines);
    return lines;
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>();
    long rows = 0;
    long bytes = 0;
    for (ElementTable table : part.schema().allTables()) {
      boolean isDeclared = table instanceof NodeTable nodes && nodes.isDeclared();
      int[] live = version.rows(table).liveRowsInOrder();
      for (int row : live) {
        ModelElement element = element(table, row);
        if (element.isWorthALine(isDeclared)) {
          lines.add(element.line(id(table, row)));
        }
      }
      if (table instanceof RelationshipTable relationships) {
        checkLists(relationships, true);
        checkLists(relationships, false);
        checkMultiplicities(relationships);
      }
      checkIndexes(table, live);
      rows += isDeclared ? 0 : live.length;
      bytes += part.footprint(table).bytes();
    }
    assertEquals(rows, part.footprint().rows() - part.footprint().deletedRows());
    assertEquals(bytes, part.footprint().bytes());
    assertEquals(
        Sizes.total(version),
        Sizes.of(version, (name, count, size) -> size).stream().mapToLong(size -> size).sum());
    return finish(lines, part.schema().rules(), part.nextId());
  }

  private ElementId id(ElementTable table, int row) {
    long id = version.rows(table).ids().get(row);
    assertEquals(row, version.rows(table).find(id));
    return new ElementId(table.name(), id);
  }

  private ModelElement element(ElementTable table, int row) {
    Map<String, Object> properties = new HashMap<>();
    part.copyProperties(table, row, properties);
    if (table instanceof RelationshipTable both) {
      StoredRelationships stored = part.relationships(both);
      return new ModelElement(
          Set.of(both.type()),
          properties,
          List.of(
              id(both.from(), stored.starts().getInt(row)),
              id(both.to(), stored.ends().getInt(row))));
    }
    Set<String> labels = new TreeSet<>(part.schema().marks(table).keys());
    labels.add(((NodeTable) table).label());
    labels.removeIf(label -> label.isEmpty() || !RowReader.having(version, table, label).test(row));
    return new ModelElement(labels, properties, List.of());
  }

  private void checkLists(RelationshipTable table, boolean atStart) {
    StoredRelationships stored = part.relationships(table);
    RowDirectory order = version.rows(atStart ? table.to() : table.from());
    LongColumn far = stored.nodesAt(!atStart);
    Map<Integer, List<Integer>> byNode =
        IntStream.of(stored.rows().liveRowsInOrder())
            .boxed()
            .sorted((one, other) -> order.compare(far.getInt(one), far.getInt(other)))
            .collect(Collectors.groupingBy(stored.nodesAt(atStart)::getInt));
    assertEquals(table.isHeldAt(atStart) ? 0 : stored.count(), stored.listsAt(atStart).entries());
    for (int node = 0; node < version.rows(atStart ? table.from() : table.to()).rows(); node++) {
      List<Integer> rows = byNode.getOrDefault(node, List.of());
      assertEquals(rows, IntArrayList.wrap(stored.at(table, node, atStart)), table::toString);
      int[] others =
          table.isHeldAt(atStart)
              ? IntStream.of(version.column(table.key()).values().getInt(node))
                  .filter(other -> other != -1)
                  .toArray()
              : version.list(table.listsAt(atStart), node).toArray();
      assertArrayEquals(rows.stream().mapToInt(far::getInt).toArray(), others, table::toString);
    }
  }

  /** They may overstate what the relationships do, and must never understate it. */
  private void checkMultiplicities(RelationshipTable table) {
    StoredRelationships stored = part.relationships(table);
    Multiplicities claimed = table.multiplicities();
    boolean isWithin = table.from() == table.to();
    Set<List<Integer>> pairs = new HashSet<>();
    for (int row : stored.rows().liveRowsInOrder()) {
      int start = stored.starts().getInt(row);
      int end = stored.ends().getInt(row);
      assertTrue(pairs.add(List.of(start, end)) || claimed.hasParallels(), "parallels");
      assertTrue(
          !isWithin || !pairs.contains(List.of(end, start)) || claimed.hasReturns(), "returns");
      assertTrue(!isWithin || start != end || claimed.hasLoops(), "loops");
      for (int node = start, steps = 0; isWithin && table.key() != null && node != -1; steps++) {
        assertTrue(steps <= stored.count(), "a cycle");
        node = stored.key().values().getInt(node);
      }
    }
  }

  private void checkIndexes(ElementTable table, int[] live) {
    Set<String> names = new HashSet<>();
    for (SchemaRule rule : part.schema().rules(table)) {
      PropertyIndex index = new PropertyIndex(version, table, rule);
      int[] expected =
          IntStream.of(live)
              .filter(
                  row ->
                      rule.kind().hasIndex() && index.concerns(row) && index.value(0, row) != null)
              .sorted()
              .boxed()
              .sorted(
                  Comparator.comparing(row -> Arrays.asList(index.values(row)), Ordering::compare))
              .mapToInt(row -> row)
              .toArray();
      int[] entries = new int[index.entries().size()];
      index.entries().copy(0, entries.length, entries);
      assertArrayEquals(expected, entries, rule::toCypher);
      for (int i = 0; i < entries.length; i++) {
        Object[] values = index.values(entries[i]);
        assertTrue(
            index.countBefore(index.entries(), values, false) <= i
                && i < index.countBefore(index.entries(), values, true),
            rule::toCypher);
      }
      names.add(rule.name());
    }
    assertTrue(
        names.containsAll(part.values(table).indexes().keySet()), "an index outlives its rule");
  }
}

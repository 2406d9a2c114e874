package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.ListFacts;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.RangeSeek;
import io.kithdb.cypher.logical.PropertyBound;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.kernel.DateUnit;
import io.kithdb.engine.match.IndexScan.IndexSide;
import io.kithdb.engine.match.PropertyTest;
import io.kithdb.engine.match.PropertyTest.TestKind;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways to bind a node by the bounds on its properties: from an index, or from only some pages
 * of its tables.
 */
final class PropertyPaths {
  /** With more of a table's pages left, skipping the others is not worth planning for. */
  private static final double FEW_PAGES = 0.5;

  /** Smaller tables are read in less time than it takes to ask which pages are left. */
  private static final int MIN_ROWS_TO_SKIP = 4 * LongColumn.PAGE_ROWS;

  private final QueryGraph graph;
  private final Demand demand;
  private final List<Restriction> restrictions;
  private final Statistics statistics;

  PropertyPaths(
      QueryGraph graph, Demand demand, List<Restriction> restrictions, Statistics statistics) {
    this.graph = graph;
    this.demand = demand;
    this.restrictions = restrictions;
    this.statistics = statistics;
  }

  /** The scan of a node without the pages that constant bounds rule out, if those are many. */
  @Nullable PartialPlan skippingScan(PartialPlan from, int node) {
    NodeKinds tables = graph.kinds(node).wholeTables();
    List<UsableBound> usable = usable(node, new BitSet());
    double all = statistics.count(tables);
    double rows =
        usable.isEmpty()
                || hasKey(node)
                || all < MIN_ROWS_TO_SKIP
                || !statistics.model().whole().isExtended()
            ? NONE
            : statistics.rowsWithin(tables.tables(), null, boundsOf(usable));
    if (rows < 0 || rows > FEW_PAGES * all) {
      return null;
    }
    NodeScan scan = new NodeScan(node, tables, List.of(), false, boundsOf(usable));
    return tested(
        from.then(
            scan,
            rows,
            CostModel.SEARCH
                + all / LongColumn.PAGE_ROWS * CostModel.WALK
                + rows * CostModel.LIST_ENTRY / 4,
            statistics),
        usable,
        all / rows);
  }

  /** The constant comparisons by which a scan may skip some pages, though too few to plan for. */
  List<PropertyBound> hints(int node) {
    NodeKinds tables = graph.kinds(node).wholeTables();
    List<PropertyBound> bounds =
        boundsOf(usable(node, new BitSet())).stream()
            .filter(
                bound ->
                    bound.test().kind() != TestKind.LABEL
                        && bound.test().kind() != TestKind.PRESENT)
            .toList();
    return bounds.isEmpty()
            || hasKey(node)
            || !statistics.model().whole().isExtended()
            || statistics.count(tables) < MIN_ROWS_TO_SKIP
            || statistics.rowsWithin(tables.tables(), null, bounds) < 0
        ? List.of()
        : bounds;
  }

  /** The seeks of a node in the indexes of its labels, and in those of its relationships. */
  List<PartialPlan> seeks(PartialPlan from, int node) {
    List<PartialPlan> found = new ArrayList<>();
    for (SchemaRule rule : statistics.model().whole().rules()) {
      if (rule.kind().hasIndex() && !rule.ofRelationships() && covers(rule, node)) {
        addNodeSeek(from, node, rule, found);
      }
      for (PatternEdge edge :
          rule.kind().hasIndex() && rule.ofRelationships()
              ? graph.edgesAt(node)
              : List.<PatternEdge>of()) {
        if (edge.length() == null
            && edge.routes().stream()
                .allMatch(
                    route ->
                        route.link().table() != null && route.link().type().equals(rule.label()))) {
          addEndSeek(from, node, edge, rule, found);
        }
      }
    }
    return found;
  }

  private void addNodeSeek(PartialPlan from, int node, SchemaRule rule, List<PartialPlan> found) {
    NodeKinds tables = graph.kinds(node).wholeTables();
    List<UsableBound> used = chosen(rule, usable(node, from.done()));
    long points = used.stream().filter(each -> each.bound.test().kind().isPoint()).count();
    String next = points < rule.properties().size() ? rule.properties().get((int) points) : null;
    boolean isOrdered =
        next != null
            && next.equals(demand.leadingProperty(node))
            && tables.tables().size() == 1
            && from.facts().isUniqueOn(new BitSet())
            && used.stream().noneMatch(each -> each.bound.test().kind() == TestKind.IN);
    if (used.isEmpty()
        && !(isOrdered && statistics.isFull(tables.tables().get(0), rule.properties().get(0)))) {
      return;
    }
    double all = statistics.count(tables);
    double rows =
        rule.kind().isUnique() && next == null
            ? lookups(used, from)
            : estimate(tables.tables(), rule, used, all);
    RangeSeek seek =
        new RangeSeek(node, tables, rule, IndexSide.NODE, boundsOf(used), isOrdered ? next : null);
    double opening = lookups(used, from) * 2 * CostModel.SEARCH;
    PartialPlan plan =
        tested(
            from.then(seek, rows, opening + rows * CostModel.LIST_ENTRY, statistics),
            used,
            Double.POSITIVE_INFINITY);
    found.add(isOrdered ? plan.stoppableAfter(from.facts().nanos() + opening) : plan);
  }

  private void addEndSeek(
      PartialPlan from, int node, PatternEdge edge, SchemaRule rule, List<PartialPlan> found) {
    List<UsableBound> used = chosen(rule, usable(edge.slot(), from.done()));
    if (!used.isEmpty()) {
      NodeKinds tables = graph.kinds(node).wholeTables();
      List<Route> routes = edge.routesFrom(node, NodeKinds.ANY);
      IndexSide side =
          routes.stream()
                  .anyMatch(
                      route -> route.bothWays() || route.backward() != routes.get(0).backward())
              ? IndexSide.EITHER
              : routes.get(0).backward() ? IndexSide.END : IndexSide.START;
      double rows =
          estimate(
              statistics.model().whole().tables(rule),
              rule,
              used,
              statistics.relationships(routes, NodeKinds.ANY, NodeKinds.ANY));
      found.add(
          from.then(
              new RangeSeek(node, tables, rule, side, boundsOf(used), null),
              Math.min(rows, statistics.count(tables)),
              (lookups(used, from) * 2 + rows) * CostModel.SEARCH,
              statistics));
    }
  }

  /**
   * Whether constants give a node's unique key. No scan beats that seek, so no run need ask which
   * pages are left.
   */
  private boolean hasKey(int node) {
    List<UsableBound> constants = usable(node, new BitSet());
    return statistics.model().whole().rules().stream()
        .anyMatch(
            rule ->
                rule.kind().isUnique()
                    && !rule.ofRelationships()
                    && covers(rule, node)
                    && chosen(rule, constants).stream()
                            .filter(each -> each.bound.test().kind() == TestKind.EQUAL)
                            .count()
                        == rule.properties().size());
  }

  /** Whether every match of a node has an index's label, and sees its values as they are stored. */
  private boolean covers(SchemaRule rule, int node) {
    GraphModel model = statistics.model();
    NodeKinds kinds = graph.kinds(node);
    boolean seesOtherTimes =
        model.isInteractive()
            && rule.properties().stream()
                .flatMap(name -> statistics.properties(kinds, name).stream())
                .anyMatch(
                    property ->
                        property.scale() != 1
                            || property.name().equals(NodeProperty.CREATION_DATE));
    PropertyTest labelled = new PropertyTest(rule.label(), TestKind.LABEL);
    return !seesOtherTimes
        && !kinds.isEmpty()
        && (model.surelyLabelled(rule.label()).containsAll(kinds)
            || usable(node, new BitSet()).stream()
                .anyMatch(each -> each.bound.test().equals(labelled)));
  }

  /**
   * A point test for each of the first properties of an index, and then all the tests of the next.
   */
  private static List<UsableBound> chosen(SchemaRule rule, List<UsableBound> usable) {
    List<UsableBound> used = new ArrayList<>();
    for (String name : rule.properties()) {
      List<UsableBound> own =
          usable.stream()
              .filter(
                  each ->
                      each.bound.test().name().equals(name)
                          && each.bound.test().kind() != TestKind.LABEL
                          && each.bound.test().unit() == DateUnit.MILLISECOND)
              .sorted(Comparator.comparing(each -> each.bound.test().kind()))
              .toList();
      UsableBound point =
          own.stream().filter(each -> each.bound.test().kind().isPoint()).findFirst().orElse(null);
      used.addAll(point == null ? own : List.of(point));
      if (point == null) {
        break;
      }
    }
    return used;
  }

  private List<UsableBound> usable(int slot, BitSet bound) {
    List<UsableBound> found = new ArrayList<>();
    for (Restriction restriction : restrictions) {
      for (Restriction.ElementBound each : restriction.bounds()) {
        if (each.slot() == slot && Slots.within(each.sources(), bound)) {
          found.add(new UsableBound(restriction, each.bound()));
        }
      }
    }
    return found;
  }

  private double estimate(
      List<? extends ElementTable> tables, SchemaRule rule, List<UsableBound> used, double all) {
    double counted = used.isEmpty() ? all : statistics.rowsWithin(tables, rule, boundsOf(used));
    return counted >= 0 ? counted : all * Restriction.shareOf(restrictionsOf(used));
  }

  /**
   * Tests the conditions of some bounds, which keep so many times the share of these rows that they
   * would of all.
   */
  private PartialPlan tested(PartialPlan found, List<UsableBound> used, double factor) {
    PartialPlan plan = found;
    double share = Math.min(1, factor * Restriction.shareOf(restrictionsOf(used)));
    for (Restriction each : restrictionsOf(used)) {
      plan =
          plan.then(
              new Filter(each.expr(), each.condition().at()),
              share,
              1 + CostModel.of(each.expr(), plan.facts(), statistics),
              statistics);
      share = 1;
    }
    return plan.havingTested(restrictionsOf(used));
  }

  private static double lookups(List<UsableBound> used, PartialPlan from) {
    return used.stream()
        .filter(each -> each.bound.test().kind() == TestKind.IN)
        .mapToDouble(each -> ListFacts.of(each.bound.value(), from.facts()).size())
        .reduce(1, (a, b) -> a * b);
  }

  private static List<Restriction> restrictionsOf(List<UsableBound> used) {
    return used.stream().map(UsableBound::restriction).distinct().toList();
  }

  private static List<PropertyBound> boundsOf(List<UsableBound> used) {
    return used.stream().map(UsableBound::bound).toList();
  }

  private record UsableBound(Restriction restriction, PropertyBound bound) {}
}

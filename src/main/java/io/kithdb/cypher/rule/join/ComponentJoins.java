package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ways to match a whole part of a pattern at once: one that no edge or condition ties to the
 * other nodes that are still unbound.
 *
 * <p>If nobody reads the part, it only multiplies rows, so it can be counted for each row. The work
 * for several such parts is then their sum and not their product. Any part can also be matched by
 * itself and joined by a hash table, once or once for each run of some variables.
 */
final class ComponentJoins {
  /** The most sets of anchors that are tried for a hash join. */
  private static final int MAX_ANCHOR_SETS = 3;

  /** Values of these types are equal exactly if they are grouped together, and are not null. */
  private static final Type EXACT =
      Type.of(
          Kind.INTEGER,
          Kind.STRING,
          Kind.BOOLEAN,
          Kind.DATE,
          Kind.DATETIME,
          Kind.NODE,
          Kind.RELATIONSHIP);

  private final QueryGraph graph;

  /** Whether the pattern is itself a part of another, for which all of it has been weighed. */
  private final boolean isPart;

  private final Demand demand;
  private final AccessPaths paths;
  private final SearchContext context;
  private final Statistics statistics;
  private final Map<List<?>, PlanNode> known = new HashMap<>();

  ComponentJoins(
      QueryGraph graph, boolean isPart, Demand demand, AccessPaths paths, SearchContext context) {
    this.graph = graph;
    this.isPart = isPart;
    this.demand = demand;
    this.paths = paths;
    this.context = context;
    this.statistics = context.statistics();
  }

  /** The plans that add one more part to a plan. */
  List<PartialPlan> from(PartialPlan candidate) {
    List<PartialPlan> found = new ArrayList<>();
    List<BitSet> components = graph.components(candidate.done(), true);
    for (BitSet component : components) {
      QueryGraph part = graph.part(component);
      boolean isUnread =
          demand.multiplicity() != Multiplicity.LISTED && !demand.slots().intersects(component);
      boolean isWhole = components.size() == 1 && candidate.start() == NONE;
      if (isUnread && !(isWhole && demand.slots().isEmpty() && demand.breaker() == null)) {
        found.add(finished(count(candidate, component, part), component));
      }
      // A build side must be a smaller problem than the pattern, or the search would never end.
      boolean isSmaller =
          isWhole
              ? !isPart
              : part.nodes().size() < graph.nodes().size()
                  || part.edges().size() < graph.edges().size();
      boolean mayJoin = isSmaller && candidate.rows() >= 2 && !context.effort().isSpent();
      for (BitSet anchors :
          mayJoin ? anchorSets(candidate.facts(), component, part) : List.<BitSet>of()) {
        PartialPlan joined = join(candidate, component, part, anchors);
        if (joined != null) {
          found.add(finished(joined, component));
        }
      }
    }
    return found;
  }

  private PartialPlan finished(PartialPlan candidate, BitSet component) {
    return paths.checked(
        candidate.havingDone(component).havingBound(component.nextSetBit(0), false));
  }

  private PartialPlan count(PartialPlan from, BitSet component, QueryGraph part) {
    Facts rows = from.facts();
    BitSet imports = importsOf(part, component);
    Facts argument = rows.asArgument(imports, rows.rows());
    PlanNode body =
        orderOnce(
            List.of(component, ReadyChecks.shapeOf(rows, imports)),
            () ->
                JoinOrder.orderPart(
                    part, argument, Demand.of(demand.multiplicity(), new BitSet()), context));
    boolean counts = demand.multiplicity() == Multiplicity.COUNTED;
    Expr.Subquery subquery =
        Subplan.asExpr(
            counts ? SubqueryKind.COUNT : SubqueryKind.EXISTS, body, imports, graph.at());
    Facts results = body.facts(argument, statistics);
    double nanos =
        CostModel.READ + CostModel.ofSubquery(Subplan.of(subquery), results, imports, rows);
    // A subquery runs on one thread for each row.
    boolean isSerial =
        rows.rows() < AccessPaths.FEW_ROWS && rows.invocations() == 1 && body.chain().size() > 1;
    double share = -Math.expm1(-results.rows() / rows.rows());
    return from.then(
            counts ? new Weigh(subquery, graph.at()) : new Filter(subquery, graph.at()),
            share,
            isSerial ? 4 * nanos : nanos,
            statistics)
        .havingTested(restrictionsOf(component));
  }

  /**
   * No variables, and then ever more of those that a part reads, from the ones that change least.
   */
  private List<BitSet> anchorSets(Facts rows, BitSet component, QueryGraph part) {
    BitSet anchors = new BitSet();
    part.edges().forEach(edge -> anchors.or(Slots.without(edge.testReads(), component)));
    List<Integer> imports =
        importsOf(part, component).stream()
            .boxed()
            .sorted(Comparator.comparingDouble(slot -> rows.runs(Slots.of(slot))))
            .toList();
    List<BitSet> sets = new ArrayList<>();
    for (int slot : imports) {
      if (rows.runs(Slots.of(slot)) > Facts.ABOUT_ONE * rows.runs(anchors)) {
        sets.add((BitSet) anchors.clone());
      }
      anchors.set(slot);
    }
    sets.add(anchors);
    return sets.stream()
        .filter(each -> 2 * rows.runs(each) <= rows.rows())
        .limit(MAX_ANCHOR_SETS)
        .toList();
  }

  private @Nullable PartialPlan join(
      PartialPlan from, BitSet component, QueryGraph part, BitSet anchors) {
    Facts rows = from.facts();
    BuildSide side = new BuildSide(component, part, anchors);
    if (side.nodeKeys.isEmpty() && side.probeValues.isEmpty() && part.conditions().isEmpty()) {
      return null;
    }
    BitSet given = Slots.common(Slots.union(demand.slots(), side.residualReads), component);
    JoinKind kind =
        !given.isEmpty() || demand.multiplicity() == Multiplicity.LISTED
            ? JoinKind.INNER
            : demand.multiplicity() == Multiplicity.COUNTED ? JoinKind.COUNT : JoinKind.SEMI;
    if (kind == JoinKind.INNER
        && side.probeValues.isEmpty()
        && !side.nodeKeys.isEmpty()
        && isOnlyScan(from)) {
      // The build side would be the whole pattern, and the scan would add nothing to it.
      return null;
    }
    Facts argument = rows.asArgument(anchors, rows.runs(anchors));
    Map<Integer, Expr> computed = new LinkedHashMap<>();
    side.buildValues.forEach(value -> computed.put(context.slots().add("key", Type.ANY), value));
    Demand needed =
        Demand.of(demand.multiplicity(), Slots.union(given, side.nodeKeys))
            .below(PlanNode.ARGUMENT.then(new Project(computed)));
    PlanNode matched =
        orderOnce(
            List.of(component, anchors, Math.getExponent(argument.rows()) / 2),
            () -> JoinOrder.orderPart(part.withConditions(side.inside), argument, needed, context));
    PlanNode build = matched.project(computed);
    List<Integer> buildKeys =
        Stream.concat(side.nodeKeys.stream().boxed(), computed.keySet().stream()).toList();
    List<Expr> probeKeys =
        Stream.concat(
                side.nodeKeys.stream().<Expr>mapToObj(Expr.Variable::new),
                side.probeValues.stream())
            .toList();
    Facts built = build.facts(argument, statistics);
    double matches =
        side.matchesForEach(
            paths.surplus(from, side.nodeKeys, component) * built.rows() / argument.rows(), kind);
    double lookUp =
        side.probeValues.isEmpty() && buildKeys.size() <= 1
            ? CostModel.probe(built.combinations(side.nodeKeys))
            : 3 * CostModel.probe(built.rows() / argument.rows());
    double building =
        built.nanos()
            + built.rows() * (lookUp + (kind == JoinKind.INNER ? CostModel.KEEP : 0))
            + argument.rows() * 2 * CostModel.CALL;
    double nanos =
        building / rows.rows()
            + lookUp
            + side.probeValues.stream()
                .mapToDouble(value -> CostModel.of(value, rows, statistics))
                .sum()
            + (kind == JoinKind.INNER ? 2 * matches * CostModel.LIST_ENTRY : 0);
    HashJoin join = new HashJoin(kind, build, anchors, probeKeys, buildKeys, graph.at());
    return from.then(
            join, kind == JoinKind.INNER ? matches : -Math.expm1(-matches), nanos, statistics)
        .havingTested(side.settled);
  }

  private static boolean isOnlyScan(PartialPlan plan) {
    PlanNode last =
        plan.plan().operator() instanceof KindFilter ? plan.plan().input() : plan.plan();
    return last.operator() instanceof NodeScan scan
        && scan.dates().isEmpty()
        && last.input().isArgument()
        && plan.argument().bound().isEmpty();
  }

  private PlanNode orderOnce(List<?> key, Supplier<PlanNode> order) {
    return known.computeIfAbsent(key, any -> order.get());
  }

  private List<Restriction> restrictionsOf(BitSet component) {
    return paths.restrictions().stream()
        .filter(each -> each.reads().intersects(component))
        .toList();
  }

  private static BitSet importsOf(QueryGraph part, BitSet component) {
    return Slots.without(Slots.union(Slots.of(part.nodes().keySet()), part.tested()), component);
  }

  /** How a part's ties to the bound variables become a join's keys and conditions. */
  private final class BuildSide {
    /** The bound nodes that the build side matches anew. */
    private final BitSet nodeKeys;

    private final List<Expr> buildValues = new ArrayList<>();
    private final List<Expr> probeValues = new ArrayList<>();
    private final List<Condition> inside = new ArrayList<>();

    /** The restrictions that hold after the join, and what the others read. */
    private final List<Restriction> settled = new ArrayList<>();

    private final BitSet residualReads = new BitSet();
    private final boolean closesCycle;
    private double share = 1;

    BuildSide(BitSet component, QueryGraph part, BitSet anchors) {
      BitSet ends = Slots.without(Slots.of(part.nodes().keySet()), component);
      nodeKeys = Slots.without(ends, anchors);
      closesCycle = ends.cardinality() > 1;
      BitSet visible = Slots.union(Slots.union(component, anchors), nodeKeys);
      for (Restriction each : restrictionsOf(component)) {
        if (Slots.within(each.reads(), visible)) {
          inside.add(each.condition());
          settled.add(each);
        } else if (each.expr() instanceof Expr.Compare equal
            && equal.comparison() == Comparison.EQUAL
            && !Subplans.occurIn(equal)
            && (addKey(equal.left(), equal.right(), visible, component)
                || addKey(equal.right(), equal.left(), visible, component))) {
          if (Exprs.children(equal).stream()
              .noneMatch(side -> context.slots().typeOf(side).isWithin(EXACT))) {
            // Any value that equals itself, as NaN does not, equals just those that it is grouped
            // with.
            Expr key = buildValues.get(buildValues.size() - 1);
            inside.add(
                new Condition(new Expr.Compare(Comparison.EQUAL, key, key), graph.at(), false));
          }
          settled.add(each);
          share *= each.share();
        } else {
          residualReads.or(each.reads());
        }
      }
    }

    private boolean addKey(Expr built, Expr probed, BitSet visible, BitSet component) {
      boolean splits =
          Slots.within(Exprs.reads(built), visible) && !Exprs.reads(probed).intersects(component);
      if (splits) {
        buildValues.add(built);
        probeValues.add(probed);
      }
      return splits;
    }

    /**
     * The estimated rows of one table that a probe finds. Two nodes that one path joins often have
     * many others between them, so a join that lists those is not trusted to drop any row.
     */
    double matchesForEach(double tableRows, JoinKind kind) {
      double matches = tableRows * share;
      for (int node = nodeKeys.nextSetBit(0); node >= 0; node = nodeKeys.nextSetBit(node + 1)) {
        matches /= statistics.count(graph.kinds(node));
      }
      if (!closesCycle || matches >= 1) {
        return matches;
      }
      return kind == JoinKind.INNER ? 1 : Math.pow(matches, ReadyChecks.AFFINITY);
    }
  }
}

package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.DateFilter;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.cypher.logical.TrailMode;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds to a plan the kinds, conditions and edges of a pattern that its bound nodes let it test. The
 * test that drops the most rows for its cost comes first.
 */
final class ReadyChecks {
  /** Nodes that a pattern has joined in one way are more likely than others to be joined again. */
  static final double AFFINITY = 0.5;

  private final QueryGraph graph;

  /** The variables that are bound before the pattern. */
  private final BitSet given;

  private final List<Restriction> restrictions;
  private final Map<Integer, List<Traversal>> arrivals;
  private final SearchContext context;
  private final Statistics statistics;

  /** Conditions with their subqueries ordered, by their number and the shape of their rows. */
  private final Map<List<?>, Expr> ordered = new HashMap<>();

  ReadyChecks(
      QueryGraph graph,
      BitSet given,
      List<Restriction> restrictions,
      Map<Integer, List<Traversal>> arrivals,
      SearchContext context) {
    this.graph = graph;
    this.given = given;
    this.restrictions = restrictions;
    this.arrivals = arrivals;
    this.context = context;
    this.statistics = context.statistics();
  }

  /** The rough number of some rows, and of the runs of some of their variables. */
  static List<Integer> shapeOf(Facts rows, BitSet variables) {
    List<Integer> shape = new ArrayList<>(List.of(Math.getExponent(rows.rows()) / 2));
    variables.stream().forEach(slot -> shape.add(Math.getExponent(rows.runs(Slots.of(slot))) / 2));
    return shape;
  }

  PartialPlan addTo(PartialPlan from) {
    PartialPlan candidate = from;
    while (true) {
      List<Check> ready = readyFor(candidate);
      if (ready.isEmpty()) {
        return candidate;
      }
      ready.sort(Comparator.comparingDouble(Check::rank));
      for (Check check : ready) {
        candidate =
            candidate
                .then(check.operator, check.share, check.nanos, statistics)
                .havingTested(check.tests);
      }
    }
  }

  /** Tests that a node which a list has given is the one that a key of an edge must lead to. */
  PartialPlan addEquality(PartialPlan from, int given, PatternEdge edge, int holder) {
    int wanted = edge.otherEnd(holder);
    Expr equal =
        new Expr.Compare(Comparison.EQUAL, new Expr.Variable(given), new Expr.Variable(wanted));
    return from.then(
        new Filter(equal, graph.at()), shareOf(wayTo(wanted, edge), true), 1, statistics);
  }

  /**
   * A subquery is planned for the kinds of the nodes that it reads, so it waits for their tests.
   */
  private List<Check> readyFor(PartialPlan candidate) {
    Facts rows = candidate.facts();
    List<Check> ready = new ArrayList<>();
    BitSet untested = new BitSet();
    graph
        .nodes()
        .forEach(
            (node, kinds) -> {
              if (rows.bound().get(node) && !rows.holds(node, kinds)) {
                NodeKinds given = rows.kinds(node);
                ready.add(
                    new Check(
                        new KindFilter(node, kinds),
                        given == null ? 1 : statistics.share(kinds, given),
                        CostModel.READ + rows.missNanos(node),
                        List.of(),
                        false));
                untested.set(
                    node,
                    given == null
                        || !kinds.wholeTables().containsAll(given)
                        || !rows.variable(node).present());
              }
            });
    boolean kindsAreKnown = ready.isEmpty();
    addClosable(candidate, false, ready);
    Map<Integer, List<Restriction>> windows = new LinkedHashMap<>();
    List<Restriction> subqueries = new ArrayList<>();
    boolean narrows = false;
    for (Restriction each : restrictions) {
      if (candidate.tested().get(each.number())
          || !Slots.within(each.reads(), candidate.done())
          || each.reads().intersects(untested)) {
        continue;
      }
      if (each.isConstantWindow()) {
        windows.computeIfAbsent(each.windows().get(0).node(), any -> new ArrayList<>()).add(each);
      } else if (Subplans.occurIn(each.expr())) {
        subqueries.add(each);
      } else {
        ready.add(filter(each, rows));
        narrows |= !each.bounds().isEmpty();
      }
    }
    // In a general graph, marks and bounds on properties do the work of kinds and date ranges.
    if (kindsAreKnown && !(narrows && statistics.model().whole().isExtended())) {
      subqueries.forEach(each -> ready.add(filter(each, rows)));
    }
    windows.forEach((node, bounds) -> ready.add(window(node, bounds)));
    // What a selector's search costs a row depends on how many rows are left to share it.
    if (ready.isEmpty()) {
      addClosable(candidate, true, ready);
    }
    return ready;
  }

  /** Adds the edges with a selector, or those without, whose ends are bound. */
  private void addClosable(PartialPlan candidate, boolean selecting, List<Check> ready) {
    for (PatternEdge edge : graph.edges()) {
      if (edge.selects() == selecting
          && !candidate.done().get(edge.slot())
          && Slots.within(Slots.union(edge.ends(), edge.required()), candidate.done())) {
        ready.add(close(edge, candidate.facts(), closesCycle(edge, candidate)));
      }
    }
  }

  private Check window(int node, List<Restriction> bounds) {
    DateFilter filter =
        new DateFilter(
            node,
            graph.kinds(node).tables().get(0),
            bounds.stream().map(each -> each.windows().get(0).bound()).toList());
    return new Check(filter, Restriction.shareOf(bounds), CostModel.READ, bounds, false);
  }

  private Check filter(Restriction restriction, Facts rows) {
    Expr condition = restriction.expr();
    if (Subplans.occurIn(condition) && !context.effort().isSpent()) {
      condition =
          ordered.computeIfAbsent(
              List.of(restriction.number(), shapeOf(rows, restriction.reads())),
              any ->
                  Exprs.rewrite(
                      restriction.expr(),
                      part ->
                          part instanceof Expr.Subquery subquery
                              ? context.subqueries().apply(subquery, rows)
                              : part));
    }
    double nanos = CostModel.of(condition, rows, statistics);
    if (restriction.reads().cardinality() == 1) {
      nanos = Math.min(nanos, CostModel.remembered(nanos, restriction.reads(), rows));
    }
    return new Check(
        new Filter(condition, restriction.condition().at()),
        restriction.share(),
        1 + nanos,
        List.of(restriction),
        restriction.isFragile());
  }

  /** Whether an edge's ends are joined already: by the edges so far, or by earlier clauses. */
  private boolean closesCycle(PatternEdge edge, PartialPlan candidate) {
    BitSet reached = Slots.of(edge.left());
    for (int known = 0; known < reached.cardinality(); ) {
      known = reached.cardinality();
      if (reached.intersects(given)) {
        reached.or(given);
      }
      for (PatternEdge other : graph.edges()) {
        if (candidate.done().get(other.slot()) && reached.intersects(other.ends())) {
          reached.or(other.ends());
        }
      }
    }
    return reached.get(edge.right());
  }

  private Check close(PatternEdge edge, Facts rows, boolean inCycle) {
    Traversal rightwards = wayTo(edge.right(), edge);
    Traversal leftwards = wayTo(edge.left(), edge);
    Traversal way =
        nanosOfTest(leftwards, rows) < nanosOfTest(rightwards, rows) ? leftwards : rightwards;
    double share = shareOf(rightwards, inCycle);
    LogicalOperator operator =
        edge.length() == null
            ? new ExpandInto(edge, way.near(), graph.at())
            : new VarExpand(edge.withTestsOn(rows.bound()), way.near(), true, NodeKinds.ANY);
    return new Check(
        operator,
        Math.min(edge.length() == null ? 1 : edge.mostPerPair(), share),
        1 + nanosOfTest(way, rows),
        List.of(),
        false);
  }

  /** The time of testing whether a way leads from one bound node to another. */
  private double nanosOfTest(Traversal way, Facts rows) {
    if (way.edge().length() != null) {
      return way.openNanos(rows) + nanosOfSearch(way, rows);
    } else if (way.access() == EdgeAccess.KEY) {
      return way.openNanos(rows);
    } else if (way.edge().holder() != NONE) {
      return Double.MAX_VALUE;
    }
    double searching =
        way.routes().size()
            * (CostModel.SEARCH
                + 2
                    * CostModel.MISSES_PER_LIST
                    * Math.max(rows.missNanos(way.near()), rows.missNanos(way.far())));
    double changes = rows.runs(Slots.of(way.near())) / rows.rows();
    boolean hasSet = way.access() == EdgeAccess.LISTS && way.routes().get(0).isSimple();
    return hasSet
        ? Math.min(
            searching, CostModel.READ + changes * (CostModel.SEARCH + way.entriesNanos(statistics)))
        : searching;
  }

  private double nanosOfSearch(Traversal way, Facts rows) {
    double whole = way.entriesNanos(statistics);
    RegularPath regular = way.edge().regular();
    // Rows in a run that have one near node share a search from it.
    double shared = whole * rows.runs(Slots.of(way.near())) / rows.rows();
    if (regular != null && !regular.selectsAmongTrails()) {
      return CostModel.CALL + shared;
    }
    // A search from both ends meets in the middle, and so spares the widest level.
    if (regular != null && regular.isPlainShortest() && !regular.selector().groups()) {
      // It also ends at the first relationship that joins the two sides. Even a search that many
      // rows share spares that level, which holds half of the work or more.
      return CostModel.SEARCH + Math.min(Math.sqrt(whole), shared / 2);
    }
    // It still has to list the trails that it finds.
    double listing =
        way.edge().mode() == TrailMode.LIST && regular == null
            ? whole / statistics.count(way.yields())
            : 0;
    return Math.min(whole, CostModel.SEARCH * Math.sqrt(whole) + 2 * listing);
  }

  /** The relationships that a way is expected to have between two nodes that are bound. */
  private double shareOf(Traversal way, boolean inCycle) {
    double chance = way.fanOut() * way.farFactor() / statistics.count(way.yields());
    return inCycle && chance < 1 ? Math.pow(chance, AFFINITY) : chance;
  }

  private Traversal wayTo(int node, PatternEdge edge) {
    for (Traversal way : requireNonNull(arrivals.get(node))) {
      if (way.edge().slot() == edge.slot()) {
        return way;
      }
    }
    throw new IllegalArgumentException("the edge does not lead to the node");
  }

  /** An operator that mostly drops rows, with the restrictions that it makes hold. */
  private record Check(
      LogicalOperator operator,
      double share,
      double nanos,
      List<Restriction> tests,
      boolean waits) {
    double rank() {
      return waits ? Double.MAX_VALUE : (share - 1) / nanos;
    }
  }
}

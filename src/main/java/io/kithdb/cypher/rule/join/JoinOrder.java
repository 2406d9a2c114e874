package io.kithdb.cypher.rule.join;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.CountRanking;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.KindInference;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Uniqueness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the cheapest way to match a pattern. It keeps the best plan for each set of nodes,
 * as dynamic programming does, but only for a beam of the most promising sets, so its time is
 * bounded for any pattern. A greedy search comes first, and no plan that costs more than its result
 * is pursued.
 */
public final class JoinOrder {
  /** The plans that are kept at each size, times the square of the number of nodes. */
  private static final int BEAM = 2000;

  /** Parts of a pattern with more nodes than this are not weighed as a whole. */
  private static final int MAX_NODES_TO_SPLIT = 16;

  /** What a row of an unfinished plan is expected to cost later. */
  private static final double NANOS_AHEAD = 15;

  /** A cut-off scan or list is expected to give this many times the rows that a sort keeps. */
  private static final double CUT_OFF_SLACK = 4;

  /** The share of entries that lie in lists long enough to lead a sort by their counts. */
  private static final double SHARE_THAT_MAY_LEAD = 0.3;

  private final QueryGraph graph;
  private final Demand demand;
  private final SearchContext context;
  private final List<Integer> free;
  private final AccessPaths paths;
  private final ComponentJoins components;
  private final PartialPlan first;
  private final boolean ranksByCount;

  /** How many columns and lists are read at each node after the pattern. */
  private final Map<Integer, Double> laterReads = new HashMap<>();

  private JoinOrder(
      QueryGraph graph,
      boolean isPart,
      PlanNode input,
      Facts argument,
      Demand demand,
      SearchContext context) {
    this.graph = graph;
    this.demand = demand;
    this.context = context;
    PartialPlan start = PartialPlan.of(input, argument, context.statistics());
    Facts matches = input.then(new Match(graph)).facts(argument, context.statistics());
    this.free = graph.nodes().keySet().stream().filter(node -> !start.done().get(node)).toList();
    this.paths = new AccessPaths(graph, start.facts(), matches, demand, context);
    this.components = new ComponentJoins(graph, isPart, demand, paths, context);
    this.first = paths.checked(start);
    this.ranksByCount = demand.ranksByCount();
    free.forEach(
        node ->
            laterReads.put(
                node,
                demand.propertiesOf(node)
                    + CostModel.MISSES_PER_LIST * demand.subqueriesFrom(node)));
  }

  /** The operators that match a pattern, on an input. */
  public static PlanNode order(
      QueryGraph graph, PlanNode input, Facts argument, Demand demand, SearchContext context) {
    // An operator that works in bulk relies on the kinds of its near node being those of its link.
    QueryGraph spelled = Uniqueness.spelledOut(KindInference.narrow(graph), context.slots());
    return new JoinOrder(spelled, false, input, argument, demand, context).best();
  }

  /** The same for a part of a pattern, as a plan of its own. */
  static PlanNode orderPart(QueryGraph part, Facts argument, Demand demand, SearchContext context) {
    return new JoinOrder(part, true, PlanNode.ARGUMENT, argument, demand, context).best();
  }

  private PlanNode best() {
    int size = free.size();
    PartialPlan greedy = requireNonNull(search(1, Double.POSITIVE_INFINITY));
    PartialPlan better =
        size < 2 || context.effort().isSpent()
            ? null
            : search(Math.max(2, BEAM / size / size), price(greedy));
    return (better == null ? greedy : better).plan();
  }

  /** The cheapest whole plan that is found, unless none is below a price. */
  private @Nullable PartialPlan search(int width, double bound) {
    List<Map<List<?>, PricedPlan>> bySize = new ArrayList<>();
    for (int size = 0; size <= free.size(); size++) {
      bySize.add(new LinkedHashMap<>());
    }
    offer(first, bySize, bound);
    for (int size = 0; size < free.size(); size++) {
      for (PartialPlan candidate :
          cheapest(bySize.get(size), context.effort().isSpent() ? 1 : width)) {
        extensions(candidate).forEach(next -> offer(next, bySize, bound));
      }
    }
    return cheapest(bySize.get(free.size()), 1).stream().findFirst().orElse(null);
  }

  private List<PartialPlan> extensions(PartialPlan from) {
    List<Integer> left = free.stream().filter(node -> !from.done().get(node)).toList();
    List<PartialPlan> found = new ArrayList<>();
    left.forEach(node -> found.addAll(paths.walks(from, node)));
    // A product with other rows grows with both sides, so a wrong estimate would cost too much.
    boolean mayMultiply = found.isEmpty() || from.rows() < 2 * from.facts().invocations();
    for (int node : left) {
      found.addAll(paths.seeks(from, node, mayMultiply));
      if (mayMultiply) {
        found.add(paths.scan(from, node));
      }
    }
    if (graph.nodes().size() <= MAX_NODES_TO_SPLIT) {
      found.addAll(components.from(from));
    }
    return found;
  }

  private void offer(PartialPlan candidate, List<Map<List<?>, PricedPlan>> bySize, double bound) {
    context.statistics().checkCancelled();
    context.effort().count(graph);
    int size = (int) free.stream().filter(candidate.done()::get).count();
    boolean isWhole = size == free.size();
    double price =
        isWhole
            ? price(candidate)
            : Math.min(
                candidate.facts().nanos() + candidate.rows() * NANOS_AHEAD,
                candidate.beforeCutOff()
                    + cutOff(candidate, candidate.facts().nanos())
                    + candidate.rows());
    if ((isWhole ? price : Math.min(candidate.facts().nanos(), candidate.beforeCutOff())) < bound) {
      List<?> key = List.of(candidate.done(), candidate.facts().bound(), candidate.start());
      bySize
          .get(size)
          .merge(
              key,
              new PricedPlan(candidate, price),
              (known, other) -> other.price < known.price ? other : known);
    }
  }

  /** The time of a whole plan, with what its rows cost the operators after it. */
  private double price(PartialPlan whole) {
    Facts rows = whole.facts();
    double each = demand.slots().isEmpty() ? 0 : CostModel.LIST_ENTRY;
    for (int node : free) {
      each +=
          rows.bound().get(node)
              ? requireNonNull(laterReads.get(node)) * (CostModel.READ + rows.missNanos(node))
              : 0;
    }
    if (demand.breaker() instanceof Aggregate aggregate) {
      each +=
          whole.partitioned()
              ? CostModel.grouping(aggregate, 1) / 2
              : CostModel.grouping(
                  aggregate,
                  rows.combinations(Slots.common(aggregate.keyVariables(), rows.bound())));
    }
    double total = rows.nanos() + Estimate.times(rows.rows(), each);
    if (demand.breaker() instanceof Sort && whole.beforeCutOff() < total) {
      return cutOff(whole, total);
    }
    return ranksByCount && countsOneList(whole) ? total * SHARE_THAT_MAY_LEAD : total;
  }

  /**
   * What is left of a plan's time if a sort stops it. The fewer rows it has, the more of them it
   * must find.
   */
  private double cutOff(PartialPlan plan, double total) {
    if (!(demand.breaker() instanceof Sort sort) || plan.beforeCutOff() >= total) {
      return total;
    }
    double share =
        Math.min(
            1,
            CUT_OFF_SLACK * CostModel.rowsWanted(sort) * plan.facts().invocations() / plan.rows());
    return plan.beforeCutOff() + (total - plan.beforeCutOff()) * share;
  }

  /** Whether a plan scans the nodes that are grouped by, and gives each the rows of one list. */
  private static boolean countsOneList(PartialPlan whole) {
    List<PlanNode> steps = whole.plan().chain();
    List<PlanNode> rest =
        steps.stream().skip(1).dropWhile(each -> CountRanking.narrows(each.operator())).toList();
    return whole.partitioned()
        && steps.get(0).operator() instanceof NodeScan
        && CountRanking.isBoundedByList(rest);
  }

  private static List<PartialPlan> cheapest(Map<List<?>, PricedPlan> plans, int count) {
    return plans.values().stream()
        .sorted(Comparator.comparingDouble(PricedPlan::price))
        .limit(count)
        .map(PricedPlan::candidate)
        .toList();
  }

  private record PricedPlan(PartialPlan candidate, double price) {}
}

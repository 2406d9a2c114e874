package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts a list from which conditions only exclude some nodes as its length, less those nodes. The
 * list then is at most intersected with another, and never becomes rows.
 *
 * <pre>
 * Match((a)--(b)--(c) WHERE c <> a)   =>   Weigh(COUNT { (b)--(c) } - COUNT { (b)--(a) })
 *                                            Match((a)--(b))
 * </pre>
 */
final class SubtractExclusions implements Rule {
  /** Shorter lists are read in less time than it takes to search them. */
  private static final double MIN_ENTRIES = 8;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match)
        || context.demand().multiplicity() != Multiplicity.COUNTED) {
      return node;
    }
    QueryGraph graph = match.graph();
    BitSet inUse = Slots.union(context.facts(node.input()).bound(), context.demand().slots());
    for (int leaf : graph.nodes().keySet()) {
      List<PatternEdge> edges = graph.edgesAt(leaf);
      if (inUse.get(leaf) || edges.size() != 1 || !isLongList(edges.get(0), leaf, graph, context)) {
        continue;
      }
      BitSet own = Slots.of(leaf, edges.get(0).slot());
      QueryGraph list = graph.part(own);
      if (list.conditions().isEmpty()
          || graph.edges().stream().anyMatch(edge -> edge.testReads().intersects(own))) {
        continue;
      }
      PlanNode rest = node.withOperator(new Match(graph.without(own)));
      Expr count = count(list, leaf, context.facts(rest));
      if (count != null) {
        return rest.then(new Weigh(count, graph.at()));
      }
    }
    return node;
  }

  private static boolean isLongList(
      PatternEdge edge, int leaf, QueryGraph graph, RuleContext context) {
    int owner = edge.otherEnd(leaf);
    if (owner == leaf
        || edge.singleLink() == null
        || graph.tested().get(edge.slot())
        || context.demand().slots().get(edge.slot())) {
      return false;
    }
    NodeKinds owners = graph.kinds(owner);
    double entries =
        context
            .statistics()
            .relationships(edge.routesFrom(owner, graph.kinds(leaf)), owners, graph.kinds(leaf));
    return entries >= MIN_ENTRIES * context.statistics().count(owners);
  }

  /** The number of a list's entries that pass its conditions, or null if one is no exclusion. */
  private static @Nullable Expr count(QueryGraph list, int leaf, Facts rows) {
    if (list.conditions().isEmpty()) {
      return matches(list, rows);
    }
    for (Condition condition : list.conditions()) {
      List<Condition> others = new ArrayList<>(list.conditions());
      others.remove(condition);
      QueryGraph wider = list.withConditions(others);
      QueryGraph excluded =
          condition.expr() instanceof Expr.Not not
                  && not.operand() instanceof Expr.Subquery subquery
              ? linked(wider, subquery)
              : equal(wider, leaf, condition.expr(), rows);
      if (excluded != null) {
        Expr all = count(wider, leaf, rows);
        return all == null
            ? null
            : new Expr.Binary(BinaryOperation.SUBTRACT, all, matches(excluded, rows), list.at());
      }
    }
    return null;
  }

  /** The entries for which a subquery finds something, if it never finds two things. */
  private static @Nullable QueryGraph linked(QueryGraph list, Expr.Subquery subquery) {
    QueryGraph inner = InlineExists.patternOf(subquery);
    if (inner == null || !InlineExists.matchesOnce(inner, subquery)) {
      return null;
    }
    // Without a condition that the new edges imply, the intersection need only be counted.
    List<Condition> conditions = new ArrayList<>(list.conditions());
    inner.edges().stream()
        .filter(Differences::joinsOthers)
        .forEach(
            edge ->
                conditions.removeIf(
                    each -> Differences.differing(each.expr()).equals(edge.ends())));
    return list.withConditions(conditions).and(inner);
  }

  /** The entries that a condition {@code leaf <> other} drops, if no other condition is left. */
  private static @Nullable QueryGraph equal(QueryGraph list, int leaf, Expr condition, Facts rows) {
    BitSet pair = Differences.differing(condition);
    if (!list.conditions().isEmpty() || pair.cardinality() != 2 || !pair.get(leaf)) {
      return null;
    }
    int other = Slots.without(pair, Slots.of(leaf)).nextSetBit(0);
    PatternEdge edge = list.edges().get(0);
    if (edge.touches(other) || !rows.holds(other, NodeKinds.ANY)) {
      return null;
    }
    return list.withoutNode(leaf)
        .narrowed(other, list.kinds(leaf))
        .withEdges(List.of(edge.withEnd(leaf, other)));
  }

  private static Expr matches(QueryGraph pattern, Facts rows) {
    return Subplan.asExpr(
        SubqueryKind.COUNT, PlanNode.ARGUMENT.then(new Match(pattern)), rows.bound(), pattern.at());
  }
}

package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.List;

/**
 * Closes a cycle while a list is read: its entries are tested against the list of the cycle's other
 * end, which is kept as a set, and only those in both become rows. If the closing relationship is
 * read, it is then looked up for just those.
 *
 * <pre>
 * ExpandInto((c)--(a))   =>   Expand((b)--(c), within the list of a)
 *   Expand((b)--(c))
 * </pre>
 */
final class IntersectLists implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof ExpandInto close) || close.edge().routes().size() != 1) {
      return node;
    }
    List<PlanNode> after = new ArrayList<>();
    PlanNode below = node.input();
    for (; below.operator() instanceof Filter; below = below.input()) {
      after.add(0, below);
    }
    if (!(below.operator() instanceof Expand expand
        && expand.access() == EdgeAccess.LISTS
        && expand.options().equals(ListOptions.PLAIN)
        && close.edge().touches(expand.far())
        && paysWithSet(close.edge(), expand, context.facts(below), context))) {
      return node;
    }
    Facts before = context.facts(below.input());
    Facts expanded = context.facts(below);
    double share = context.facts(node).rows() / context.facts(node.input()).rows();
    Estimate both =
        new Estimate(
            share * expanded.rows() / before.rows(),
            (expanded.nanos() - before.nanos()) / before.rows());
    PlanNode plan =
        below
            .input()
            .then(expand.with(expand.options().intersecting(close.edge())), both)
            .thenAll(after);
    return context.demand().slots().get(close.edge().slot())
        ? plan.then(close, new Estimate(1, CostModel.SEARCH))
        : plan;
  }

  /** Whether the list at the closing edge's other end can be a set, and serves enough entries. */
  private static boolean paysWithSet(
      PatternEdge edge, Expand expand, Facts rows, RuleContext context) {
    int anchor = edge.otherEnd(expand.far());
    Route closing = edge.routesFrom(anchor, NodeKinds.ANY).get(0);
    Route walked = expand.routes().get(0);
    NodeKinds anchors = rows.kinds(anchor);
    if (anchor == expand.far()
        || anchors == null
        || closing.link().key() != null
        || !closing.isSimple()
        || closing.lacksIndex()
        || closing.checksDirection()
        || !walked.keysToFollow().isEmpty()
        || walked.link().isShortcut()
        || walked.farTable() != closing.farTable()) {
      return false;
    }
    double degree =
        context.statistics().relationships(List.of(closing), anchors, closing.far())
            / context.statistics().count(anchors);
    return degree * CostModel.LIST_ENTRY
        <= CostModel.SEARCH * rows.rows() / rows.runs(Slots.of(anchor));
  }
}

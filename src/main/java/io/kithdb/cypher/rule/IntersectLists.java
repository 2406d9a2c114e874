package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.PatternOperator.Access;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.BitSet;
import java.util.List;

/**
 * Closes a cycle while a list is read: its entries are tested against the list of the cycle's other
 * end, which is kept as a set, and only those in both become rows.
 *
 * <pre>
 * ExpandInto((c)--(a))   =>   Expand((b)--(c), within the list of a)
 *   Expand((b)--(c))
 * </pre>
 */
final class IntersectLists implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof ExpandInto close
        && node.input().operator() instanceof Expand expand
        && expand.access() == Access.LISTS
        && expand.options().equals(ListOptions.PLAIN)
        && close.edge().touches(expand.far())
        && close.edge().routes().size() == 1)) {
      return node;
    }
    int anchor = close.edge().otherEnd(expand.far());
    Route closing = close.edge().routesFrom(anchor, NodeKinds.ANY).get(0);
    Route walked = expand.routes().get(0);
    BitSet read = context.demand().slots();
    Facts rows = context.facts(node.input());
    NodeKinds anchors = rows.kinds(anchor);
    if (anchor == expand.far()
        || anchors == null
        || closing.link().edge() == null
        || !closing.link().isSimple()
        || closing.lacksIndex()
        || closing.checksDirection()
        || !walked.keysToFollow().isEmpty()
        || walked.farTable() != closing.farTable()
        || read.get(close.edge().slot())
        || read.get(expand.edge().slot())) {
      return node;
    }
    double degree =
        context.statistics().relationships(List.of(closing), anchors, closing.far())
            / context.statistics().count(anchors);
    if (degree * CostModel.LIST_ENTRY
        > CostModel.SEARCH * rows.rows() / rows.runs(Slots.of(anchor))) {
      return node;
    }
    Facts before = context.facts(node.input().input());
    Estimate both =
        new Estimate(
            context.facts(node).rows() / before.rows(),
            (rows.nanos() - before.nanos()) / before.rows());
    return node.input()
        .input()
        .then(expand.with(expand.options().intersecting(close.edge())), both);
  }
}

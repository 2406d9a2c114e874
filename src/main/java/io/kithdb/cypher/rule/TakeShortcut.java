package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.TwoHops;
import java.util.List;

/**
 * Takes two expansions as one, if the store has lists of those {@link TwoHops} and nothing reads
 * the node between. If both ends are bound, it looks the one up in the other's list.
 *
 * <pre>
 * Expand((m)-[:HAS_TAG]->(t))           =>   Expand((p)-[the tags of its posts]->(t))
 *   Expand((p)&lt;-[:HAS_CREATOR]-(m:Post))
 * </pre>
 */
final class TakeShortcut implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (context.demand().multiplicity() == Multiplicity.LISTED) {
      return node;
    }
    return node.operator() instanceof ExpandInto close
        ? lookUp(node, close.edge(), close.at(), context)
        : expand(node, context);
  }

  private static PlanNode expand(PlanNode node, RuleContext context) {
    PlanNode last = node.operator() instanceof KindFilter ? node.input() : node;
    if (!(last.operator() instanceof Expand second
            && last.input().operator() instanceof Expand first)
        || second.near() != first.far()
        || !isPlain(first)
        || !isPlain(second)
        || context
            .demand()
            .slots()
            .intersects(Slots.of(first.far(), first.edge().slot(), second.edge().slot()))) {
      return node;
    }
    NodeKinds kinds = second.yields();
    if (node.operator() instanceof KindFilter filter) {
      kinds = filter.node() == second.far() ? kinds.and(filter.kinds()) : NodeKinds.EMPTY;
    }
    for (TwoHops hops : context.model().shortcuts()) {
      if (first.routes().get(0).lists().equals(List.of(hops.first()))
          && hops.second().equals(second.edge().singleLink())
          && hops.direct().to().equals(kinds)) {
        PatternEdge edge =
            PatternEdge.along(hops.direct(), first.near(), second.far(), second.edge().slot());
        PlanNode input = last.input().input();
        double fanOut = context.facts(node).rows() / context.facts(input).rows();
        return input.then(
            new Expand(edge, first.near(), kinds, EdgeAccess.LISTS, List.of(), ListOptions.PLAIN),
            new Estimate(fanOut, CostModel.SEARCH + fanOut * CostModel.LIST_ENTRY));
      }
    }
    return node;
  }

  private static PlanNode lookUp(
      PlanNode node, PatternEdge close, TextPosition at, RuleContext context) {
    if (!(node.input().operator() instanceof Expand expand)
        || !isPlain(expand)
        || expand.edge().holder() != expand.far()
        || close.holder() != expand.far()
        || close.left() == close.right()
        || context
            .demand()
            .slots()
            .intersects(Slots.of(expand.far(), expand.edge().slot(), close.slot()))) {
      return node;
    }
    PlanNode input = node.input().input();
    for (TwoHops hops : context.model().shortcuts()) {
      boolean closesFirst = hops.second().equals(expand.edge().singleLink());
      PatternEdge first = closesFirst ? close : expand.edge();
      PatternEdge second = closesFirst ? expand.edge() : close;
      int owner = first.otherEnd(expand.far());
      NodeKinds named = context.facts(input).kinds(second.otherEnd(expand.far()));
      if (hops.second().equals(second.singleLink())
          && first.routes().get(0).link().keys().equals(hops.first().listing().path())
          && hops.between().equals(expand.yields())
          && named != null
          && hops.direct().to().containsAll(named)) {
        PatternEdge edge =
            PatternEdge.along(hops.direct(), owner, second.otherEnd(expand.far()), close.slot());
        return input.then(
            new ExpandInto(edge, owner, at),
            new Estimate(
                context.facts(node).rows() / context.facts(input).rows(), CostModel.SEARCH));
      }
    }
    return node;
  }

  private static boolean isPlain(Expand expand) {
    return (expand.access() == EdgeAccess.LISTS || expand.access() == EdgeAccess.KEY)
        && expand.dates().isEmpty()
        && expand.options().equals(ListOptions.PLAIN);
  }
}

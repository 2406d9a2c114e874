package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.ListFacts;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;

/**
 * Makes a list of different nodes a condition of the pattern that starts from them. The pattern can
 * then also be entered elsewhere, with the list as a mask.
 *
 * <pre>
 * Match((f)<--(m))         =>   Match((f)<--(m) WHERE f IN friends)
 *   Unwind(friends AS f)
 * </pre>
 */
final class UnwindToMembership implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match
        && node.input().operator() instanceof Unwind unwind
        && match.graph().nodes().containsKey(unwind.slot()))) {
      return node;
    }
    PlanNode source = node.input().input();
    ListFacts list = ListFacts.of(unwind.list(), context.facts(source));
    NodeKinds kinds = list.kinds();
    if (kinds == null || !list.distinct() || !context.mayReorder(source)) {
      return node;
    }
    return source.then(
        new Match(
            among(match.graph().narrowed(unwind.slot(), kinds), unwind.slot(), unwind.list())));
  }

  /** The pattern in which a node must be an item of a list. */
  static QueryGraph among(QueryGraph graph, int node, Expr list) {
    return graph.and(
        new Condition(
            new Expr.Binary(BinaryOperation.IN, new Expr.Variable(node), list, graph.at()),
            graph.at(),
            true));
  }
}

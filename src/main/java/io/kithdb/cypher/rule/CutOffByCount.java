package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.CountRanking;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.LogicalOperator.CountBound;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import java.util.List;

/**
 * Lets a sort by a count that keeps few rows skip the nodes whose list is too short to lead. It
 * applies if that one list gives a node all its rows.
 *
 * <pre>
 * Sort(n DESC LIMIT 9)                        =>   the same, on CountBound(COUNT { (f)-->(p) })
 *   PartitionedAggregate(c; n = count(*),
 *       of Expand((f)-->(p)), and keys of p)
 * </pre>
 */
final class CutOffByCount implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    PlanNode below = node.input();
    if (!(node.operator() instanceof Sort sort
        && below.operator() instanceof PartitionedAggregate grouping
        && CountRanking.keepsGreatest(sort, grouping.aggregate()))) {
      return node;
    }
    List<PlanNode> body = grouping.body().chain();
    Facts input = context.facts(below.input());
    if (!CountRanking.isBoundedByList(body) || input.isWeighted()) {
      return node;
    }
    Expand expand = (Expand) body.get(0).operator();
    PlanNode list =
        PlanNode.ARGUMENT.then(
            expand.with(ListOptions.PLAIN), new Estimate(1, CostModel.OPEN_LIST));
    Expr degree = Subplan.asExpr(SubqueryKind.COUNT, list, input.bound(), TextPosition.NOWHERE);
    return below.input().then(new CountBound(degree)).thenAll(List.of(below, node));
  }
}

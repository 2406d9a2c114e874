package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListOptions;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.CountBound;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.Access;
import io.kithdb.cypher.logical.PatternOperator.DateFilter;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Aggregator;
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
        && leadsByGreatest(sort)
        && below.operator() instanceof PartitionedAggregate grouping
        && !grouping.body().isArgument()
        && grouping.aggregate().calls().stream()
            .anyMatch(
                call ->
                    call.function() == Aggregator.COUNT
                        && sort.keys().get(0).expr().equals(new Expr.Variable(call.slot()))))) {
      return node;
    }
    List<PlanNode> body = grouping.body().chain();
    Facts input = context.facts(below.input());
    if (!(body.get(0).operator() instanceof Expand expand)
        || expand.access() != Access.LISTS
        || input.isWeighted()
        || !body.stream().skip(1).allMatch(each -> narrows(each.operator()))) {
      return node;
    }
    PlanNode list =
        PlanNode.ARGUMENT.then(
            expand.with(ListOptions.PLAIN), new Estimate(1, CostModel.OPEN_LIST));
    Expr degree = Subplan.asExpr(SubqueryKind.COUNT, list, input.bound(), TextPosition.NOWHERE);
    return below.input().then(new CountBound(degree)).thenAll(List.of(below, node));
  }

  private static boolean leadsByGreatest(Sort sort) {
    return !sort.keys().isEmpty()
        && sort.keys().get(0).descending()
        && (sort.limit() != null || sort.distinctRows() > 0);
  }

  /** Whether an operator gives at most one row for each. */
  private static boolean narrows(LogicalOperator operator) {
    return operator instanceof Filter
        || operator instanceof KindFilter
        || operator instanceof DateFilter
        || operator instanceof Project
        || (operator instanceof Expand expand && expand.access() == Access.KEY)
        || (operator instanceof HashJoin join && join.kind() == JoinKind.SEMI);
  }
}

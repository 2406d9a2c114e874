package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.DateFilter;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import java.util.List;

/** When a sort by a count can skip the nodes whose list is too short to lead. */
public final class CountRanking {
  private CountRanking() {}

  /** Whether a sort keeps only the groups of an aggregate that have the greatest counts. */
  public static boolean keepsGreatest(Sort sort, Aggregate aggregate) {
    if (sort.keys().isEmpty()
        || !sort.keys().get(0).descending()
        || (sort.limit() == null && sort.distinctRows() == 0)) {
      return false;
    }
    Expr first = sort.keys().get(0).expr();
    return aggregate.calls().stream()
        .anyMatch(
            call ->
                call.function() == Aggregator.COUNT
                    && first.equals(new Expr.Variable(call.slot())));
  }

  /** Whether some operators give no more rows than the list that the first of them reads. */
  public static boolean isBoundedByList(List<PlanNode> steps) {
    return !steps.isEmpty()
        && steps.get(0).operator() instanceof Expand expand
        && expand.access() == EdgeAccess.LISTS
        && steps.stream().skip(1).allMatch(each -> narrows(each.operator()));
  }

  /** Whether an operator gives at most one row for each. */
  public static boolean narrows(LogicalOperator operator) {
    return operator instanceof Filter
        || operator instanceof KindFilter
        || operator instanceof DateFilter
        || operator instanceof Project
        || (operator instanceof Expand expand && expand.access() == EdgeAccess.KEY)
        || (operator instanceof HashJoin join && join.kind() == JoinKind.SEMI);
  }
}

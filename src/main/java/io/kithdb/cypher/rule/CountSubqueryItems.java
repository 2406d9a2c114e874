package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.SubqueryKind;

/**
 * Counts the matches of a pattern comprehension instead of listing them.
 *
 * <pre>
 * size([(p)-->(x) | x.id])   =>   COUNT { (p)-->(x) }
 * </pre>
 */
final class CountSubqueryItems implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    return !node.uses().hasSubqueries()
        ? node
        : node.rewrite(
            part ->
                part instanceof Expr.Call call
                        && call.function() == Function.SIZE
                        && call.arguments().get(0) instanceof Expr.Subquery list
                        && list.kind() == SubqueryKind.COLLECT
                    ? new Expr.Subquery(SubqueryKind.COUNT, list.imports(), list.query(), list.at())
                    : part);
  }
}

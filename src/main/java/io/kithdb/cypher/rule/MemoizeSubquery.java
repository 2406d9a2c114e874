package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import java.util.BitSet;

/**
 * Has a subquery computed once for each combination of the variables that it reads, if it is
 * costly, or if those are expected to repeat often.
 *
 * <pre>
 * COUNT { (p)<--(m) WHERE c }   =>   the same, remembered by p
 * </pre>
 */
final class MemoizeSubquery implements Rule {

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!node.uses().hasSubqueries() || !node.uses().isDeterministic()) {
      return node;
    }
    Facts rows = Subplans.rowsOfExpressions(node, context.argument(), context.statistics());
    return node.rewrite(
        part -> {
          if (!(part instanceof Expr.Subquery subquery) || Subplan.of(subquery).memoized()) {
            return part;
          }
          Subplan plan = Subplan.of(subquery);
          BitSet imports = Slots.of(subquery.imports());
          double nanos =
              plan.root().facts(Subplans.argumentOf(subquery, rows), context.statistics()).nanos()
                  / rows.rows();
          return CostModel.isRemembered(plan, nanos, imports, rows)
              ? new Subplan(plan.root(), plan.results(), true).in(subquery)
              : part;
        });
  }
}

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
  /** From this time for a row it is worth a try, which ends by itself if few rows repeat. */
  private static final double NANOS_TO_TRY = 300;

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
          // What is unique in a nested plan is so only for each row that it runs for.
          boolean mayRepeat = !rows.isUniqueOn(imports) || rows.invocations() > 1;
          boolean pays = nanos > NANOS_TO_TRY || CostModel.paysToRemember(nanos, imports, rows);
          return mayRepeat && pays && !plan.isOneJoin()
              ? new Subplan(plan.root(), plan.results(), true).in(subquery)
              : part;
        });
  }
}

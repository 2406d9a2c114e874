package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Asks whether an optional match is missing, instead of listing it and keeping the nulls.
 *
 * <pre>
 * Filter(k IS NULL)                    =>   Project(k = null)
 *   OptionalApply((a)-[k:KNOWS]-(b))          Filter(NOT EXISTS { (a)-[k:KNOWS]-(b) })
 * </pre>
 */
final class OptionalToAntiJoin implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    PlanNode below = node.input();
    if (!(node.operator() instanceof Filter filter
        && filter.condition() instanceof Expr.IsNull test
        && test.operand() instanceof Expr.Variable variable
        && below.operator() instanceof OptionalApply optional)) {
      return node;
    }
    BitSet own = context.newVariables(below);
    if (!own.get(variable.slot())) {
      return node;
    }
    Expr exists =
        Subplan.asExpr(
            SubqueryKind.EXISTS,
            optional.body(),
            context.facts(below.input()).bound(),
            filter.at());
    Map<Integer, Expr> nulls = new LinkedHashMap<>();
    Slots.common(own, context.demand().slots()).stream()
        .forEach(slot -> nulls.put(slot, new Expr.Literal(null)));
    return below
        .input()
        .then(new Filter(new Expr.Not(exists, filter.at()), filter.at()))
        .project(nulls);
  }
}

package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts an optional match whose variables are at most tested for null. Where repeats do not
 * matter, it only asks whether there is a match, or not even that.
 *
 * <pre>
 * Aggregate(p; count(m))        =>   Aggregate(p; count(m))
 *   OptionalApply((p)<--(m))           Project(m = true if n > 0)
 *                                        Weigh(n, or 1 for 0)
 *                                          Project(n = COUNT { (p)<--(m) })
 * </pre>
 */
final class CountOptionalMatch implements Rule {
  private static final Expr ZERO = new Expr.Literal(0L);
  private static final Expr NULL = new Expr.Literal(null);

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    Demand demand = context.demand();
    if (!(node.operator() instanceof OptionalApply optional)
        || demand.multiplicity() == Multiplicity.LISTED
        || !node.uses().isDeterministic()) {
      return node;
    }
    BitSet own = context.newVariables(node);
    if (demand.readsValueOf(own)) {
      return node;
    }
    BitSet tested = Slots.common(own, demand.slots());
    boolean counts = demand.multiplicity() == Multiplicity.COUNTED;
    if (!counts && tested.isEmpty()) {
      return node.input();
    }
    TextPosition at = optional.at();
    int slot = context.slots().add("matches", counts ? Type.INTEGER : Type.BOOLEAN);
    Expr matches = new Expr.Variable(slot);
    Expr found = counts ? new Expr.Compare(Comparison.GREATER, matches, ZERO) : matches;
    SubqueryKind kind = counts ? SubqueryKind.COUNT : SubqueryKind.EXISTS;
    PlanNode plan =
        node.input()
            .project(
                Map.of(
                    slot,
                    Subplan.asExpr(
                        kind, optional.body(), context.facts(node.input()).bound(), at)));
    if (counts) {
      plan =
          plan.then(
              new Weigh(
                  new Expr.Case(null, List.of(found), List.of(matches), new Expr.Literal(1L), at),
                  at));
    }
    Map<Integer, Expr> marks = new LinkedHashMap<>();
    tested.stream()
        .forEach(
            variable ->
                marks.put(
                    variable, new Expr.Case(null, List.of(found), List.of(matches), NULL, at)));
    return plan.project(marks);
  }
}

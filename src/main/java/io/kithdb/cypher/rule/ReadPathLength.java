package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.ListFacts;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.value.Kind;

/**
 * Reads the length of a path, or of a list of relationships, from the search that found it. If
 * nothing else is read of them, neither is built.
 *
 * <pre>
 * length(p), where p = (a)-->()-[rs*]->(b)   =>   the length of rs + 1
 * </pre>
 */
final class ReadPathLength implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (node.operator() instanceof ShortestPath) {
      return node;
    }
    return node.rewrite(
        part -> {
          if (!(part instanceof Expr.Call call)
              || (call.function() != Function.SIZE && call.function() != Function.LENGTH)) {
            return part;
          }
          Expr subject = call.arguments().get(0);
          boolean ofPath = call.function() == Function.LENGTH;
          if (!ofPath
              && subject instanceof Expr.Call steps
              && steps.function() == Function.RELATIONSHIPS) {
            subject = steps.arguments().get(0);
            ofPath = true;
          }
          if (!(subject instanceof Expr.Variable)
              || !context.slots().typeOf(subject).is(ofPath ? Kind.PATH : Kind.LIST)) {
            return part;
          }
          Facts rows = Subplans.rowsOfExpressions(node, context.argument(), context.statistics());
          Expr length = ListFacts.of(subject, rows).length();
          return length != null && Slots.within(Exprs.reads(length), rows.bound()) ? length : part;
        });
  }
}

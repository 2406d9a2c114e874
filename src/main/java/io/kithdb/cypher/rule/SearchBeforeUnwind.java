package io.kithdb.cypher.rule;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.kernel.VectorCompiler;
import java.util.ArrayList;
import java.util.List;

/**
 * Searches each text for all words of a list at once, instead of matching the whole pattern again
 * for each word. Only the few texts that have any are then searched word by word.
 *
 * <pre>
 * Match((m) WHERE m.content CONTAINS w)   =>   Filter(m.content CONTAINS w)
 * Unwind(words AS w)                           Unwind(words AS w)
 *                                              Match((m) WHERE any(x IN words WHERE … CONTAINS x))
 * </pre>
 */
final class SearchBeforeUnwind implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match
            && node.input().operator() instanceof Unwind unwind)
        || context.demand().isOrdered()
        || !(Inlining.isRepeatable(unwind.list()) || VectorCompiler.isConstant(unwind.list()))) {
      return node;
    }
    QueryGraph graph = match.graph();
    List<Condition> others = new ArrayList<>(graph.conditions());
    Condition onWord =
        others.stream().filter(each -> each.reads().get(unwind.slot())).findFirst().orElse(null);
    others.remove(onWord);
    QueryGraph rest = graph.withConditions(others);
    if (onWord == null
        || Slots.union(rest.variables(), rest.tested()).get(unwind.slot())
        || !(onWord.expr() instanceof Expr.Binary search && search.operator().seeksPart())
        || !Inlining.isRepeatable(search)
        || Exprs.reads(search.left()).get(unwind.slot())
        || !Exprs.reads(search.right()).equals(unwind.binds())) {
      return node;
    }
    return node.input()
        .input()
        .then(
            new Match(
                rest.and(new Condition(any(search, unwind, context.slots()), onWord.at(), true))))
        .then(unwind)
        .then(new Filter(search, onWord.at()));
  }

  /** The pattern is matched even for an empty list, and UNWIND takes values that are no list. */
  @Override
  public boolean isSpeculative() {
    return true;
  }

  private static Expr any(Expr.Binary search, Unwind unwind, SlotTable slots) {
    Expr parts = unwind.list();
    if (!(search.right() instanceof Expr.Variable)) {
      Expr.Variable item = new Expr.Variable(slots.add(slots.name(unwind.slot()), Type.ANY));
      Expr part =
          Exprs.rewrite(
              search.right(), each -> each.equals(new Expr.Variable(unwind.slot())) ? item : each);
      parts = new Expr.Comprehension(item.slot(), parts, new Expr.Literal(true), part, search.at());
    }
    int part = slots.add(slots.name(unwind.slot()), Type.ANY);
    return new Expr.Quantified(
        Quantifier.ANY,
        part,
        parts,
        new Expr.Binary(search.operator(), search.left(), new Expr.Variable(part), search.at()),
        search.at());
  }
}

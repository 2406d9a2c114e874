package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a filter a condition of the pattern below it, where it is tested as soon as its variables
 * are bound, and may find a node or bound a scan.
 *
 * <pre>
 * Filter(y = 2012)                        =>   Project(y = m.creationDate.year)
 *   Project(y = m.creationDate.year)             Match((m) WHERE m.creationDate.year = 2012)
 *     Match((m))
 * </pre>
 */
final class PushFilterIntoMatch implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Filter filter) || !node.uses().isDeterministic()) {
      return node;
    }
    List<PlanNode> passed = new ArrayList<>();
    Expr condition = filter.condition();
    for (PlanNode below = node.input();
        condition != null && !below.isArgument();
        below = below.input()) {
      if (below.operator() instanceof Match match) {
        return below
            .withOperator(new Match(match.graph().and(new Condition(condition, filter.at(), true))))
            .thenAll(passed);
      }
      condition = onInputOf(below, condition, context);
      passed.add(0, below);
    }
    return node;
  }

  @Override
  public boolean isSpeculative() {
    return true;
  }

  /** The condition that has the same effect before an operator, or null if there is none. */
  private static @Nullable Expr onInputOf(PlanNode node, Expr condition, RuleContext context) {
    LogicalOperator operator = node.operator();
    BitSet reads = Exprs.reads(condition);
    if (operator instanceof Project project) {
      return Inlining.below(project, condition);
    } else if (operator instanceof Aggregate aggregate) {
      // Grouping takes 1 and 1.0 as one value, so only nodes are sure to be the same before it.
      boolean onKeys =
          !reads.isEmpty()
              && Slots.within(reads, aggregate.keyVariables())
              && reads.stream().allMatch(slot -> context.facts(node).kinds(slot) != null);
      return onKeys && !Subplans.occurIn(condition) ? condition : null;
    } else if (operator instanceof Sort sort) {
      return sort.hasPaging() ? null : condition;
    }
    // A call that has effects must get all its rows.
    return reads.intersects(context.newVariables(node)) || !node.uses().isDeterministic()
        ? null
        : condition;
  }
}

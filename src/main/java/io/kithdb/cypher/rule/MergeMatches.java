package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.StepTest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Makes one pattern of two, so that the order of joins does not depend on how they were split into
 * clauses.
 *
 * <pre>
 * Match((b)-->(c {id: 1}))   =>   Match((a)-->(b)-->(c {id: 1}))
 *   Match((a)-->(b))
 * </pre>
 */
final class MergeMatches implements Rule {
  /** The search for an order gets coarse for more nodes than this. */
  private static final int MAX_NODES = 32;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match later)) {
      return node;
    }
    List<PlanNode> passed = new ArrayList<>();
    PlanNode below = node.input();
    for (;
        isCheap(below.operator()) && !below.operator().binds().intersects(node.uses().slots());
        below = below.input()) {
      passed.add(0, below);
    }
    if (!(below.operator() instanceof Match earlier)
        || earlier.graph().nodes().size() > MAX_NODES
        || prunesSearch(earlier.graph().variables(), later.graph())) {
      return node;
    }
    return below.withOperator(new Match(earlier.graph().and(later.graph()))).thenAll(passed);
  }

  /** Whether a search tests its steps against some variables, which must then be bound first. */
  private static boolean prunesSearch(BitSet variables, QueryGraph graph) {
    for (PatternEdge edge : graph.edges()) {
      if (edge.required().intersects(variables)) {
        return true;
      }
      for (Condition condition : graph.conditions()) {
        StepTest test = StepTest.impliedBy(condition.expr(), edge, NONE);
        if (test != null && test.reads().intersects(variables)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isCheap(LogicalOperator operator) {
    return operator instanceof BuildPath
        || (operator instanceof Project project
            && project.values().values().stream().allMatch(Inlining::isRepeatable));
  }
}

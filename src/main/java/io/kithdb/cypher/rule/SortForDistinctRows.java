package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * Tells a sort that only the rows up to some number of different ones will be read.
 *
 * <pre>
 * Sort(LIMIT 100)   =>   the same, with Sort(n DESC, until 100 different f)
 *   Aggregate(f)
 *     Sort(n DESC)
 * </pre>
 */
final class SortForDistinctRows implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    PlanNode below = node.input().input();
    if (node.operator() instanceof Sort page
        && page.keys().isEmpty()
        && page.skip() == null
        && page.literalLimit() > 0
        && page.literalLimit() <= Chunk.ROWS
        && node.input().operator() instanceof Aggregate distinct
        && distinct.calls().isEmpty()
        && distinct.keyVariables().equals(distinct.binds())
        && below.operator() instanceof Sort sort
        && !sort.hasPaging()) {
      return below
          .withOperator(new Sort(sort.keys(), null, null, (int) page.literalLimit()))
          .thenAll(List.of(node.input(), node));
    }
    return node;
  }
}

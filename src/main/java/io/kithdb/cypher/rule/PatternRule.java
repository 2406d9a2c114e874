package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import java.util.BitSet;

/** A rule that rewrites the graph of a {@link Match}. */
interface PatternRule extends Rule {
  /** The graph to match instead, or the same object if the rule does not apply. */
  QueryGraph apply(QueryGraph graph, Facts input, RuleContext context);

  @Override
  @SuppressWarnings("ReferenceEquality")
  default PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match)) {
      return node;
    }
    QueryGraph graph = apply(match.graph(), context.facts(node.input()), context);
    return graph == match.graph() ? node : node.withOperator(new Match(graph));
  }

  /** The slots that are bound before a pattern, tested in it or read after it. */
  static BitSet inUse(QueryGraph graph, Facts input, RuleContext context) {
    return Slots.union(Slots.union(input.bound(), graph.tested()), context.demand().slots());
  }
}

package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import java.util.BitSet;
import java.util.List;

/**
 * Drops a key that every node has, if it leads to a node that nothing else asks about.
 *
 * <pre>
 * Match((m:Message)-[:HAS_CREATOR]->(:Person))   =>   Match((m:Message))
 * </pre>
 */
final class DropSureLeaf implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    BitSet inUse = PatternRule.inUse(graph, input, context);
    for (PatternEdge edge : graph.edges()) {
      Link link = edge.singleLink();
      if (link == null || !link.isRequiredKey()) {
        continue;
      }
      int leaf = edge.otherEnd(edge.holder());
      NodeKinds holders = link.pointsAtHolder() ? link.to() : link.from();
      NodeKinds targets = link.pointsAtHolder() ? link.from() : link.to();
      if (leaf != edge.holder()
          && !inUse.get(leaf)
          && !inUse.get(edge.slot())
          && graph.kinds(leaf).containsAll(targets)
          && graph.edgesAt(leaf).size() == 1) {
        return apply(
            graph.replacing(edge, List.of()).withoutNode(leaf).narrowed(edge.holder(), holders),
            input,
            context);
      }
    }
    return graph;
  }
}

package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.TrailMode;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.Selector;
import java.util.BitSet;
import java.util.List;

/**
 * Lists no trails whose relationships nobody reads. Where repeats do not matter, a search visits
 * each node once, and where only their number does, it counts them.
 *
 * <pre>
 * Aggregate(b)                  =>   Aggregate(b)
 *   Match((a)-[*1..4]-(b))             Match((a)-[*1..4, each end once]-(b))
 * </pre>
 */
final class MergeTrails implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    Multiplicity rows = context.demand().multiplicity();
    if (rows == Multiplicity.LISTED
        || graph.edges().stream().allMatch(edge -> edge.length() == null)) {
      return graph;
    }
    BitSet inUse = PatternRule.inUse(graph, input, context);
    QueryGraph result = graph;
    for (PatternEdge edge : graph.edges()) {
      Link link = edge.soleLink();
      // Along one key there is at most one trail between two nodes.
      boolean repeats = edge.length() != null && (link == null || link.key() == null);
      RegularPath regular = edge.regular();
      if (regular != null) {
        PatternEdge merged = merged(edge, regular, rows, inUse);
        result = merged.equals(edge) ? result : result.replacing(edge, List.of(merged));
      } else if (repeats
          && !inUse.get(edge.slot())
          && (rows == Multiplicity.COUNTED || !inUse.get(edge.lengthSlot()))) {
        result =
            result.replacing(
                edge,
                List.of(
                    edge.withMode(
                        rows == Multiplicity.COUNTED ? TrailMode.COUNT : TrailMode.REACH)));
      }
    }
    return result;
  }

  /**
   * One trail to each end stands for all where repeats do not matter, and all the shortest can be
   * counted.
   */
  private static PatternEdge merged(
      PatternEdge edge, RegularPath regular, Multiplicity rows, BitSet inUse) {
    if (rows == Multiplicity.DISTINCT && !inUse.intersects(edge.slots())) {
      return edge.withRegular(regular.withSelector(Selector.ONE));
    }
    return rows == Multiplicity.COUNTED
            && regular.isPlainShortest()
            && regular.selector().groups()
            && !inUse.get(edge.slot())
        ? edge.withMode(TrailMode.COUNT)
        : edge;
  }
}

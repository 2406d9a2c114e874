package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.model.Composition;
import java.util.BitSet;
import java.util.List;

/**
 * Takes two relationships in a row as one, if the store has a {@link Composition} of them and
 * nothing reads the node between. If that node's kind matters, the key that leads to it stays.
 *
 * <pre>
 * Match((p)-[:IS_LOCATED_IN]->(:City)-[:IS_PART_OF]->(c))   =>   Match((p)-[its country]->(c))
 * </pre>
 */
final class ComposeEdges implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    if (graph.edges().size() < 2) {
      return graph;
    }
    BitSet inUse = PatternRule.inUse(graph, input, context);
    QueryGraph result = graph;
    for (int middle : graph.nodes().keySet()) {
      List<PatternEdge> edges = result.edgesAt(middle);
      if (edges.size() == 2
          && !inUse.intersects(Slots.of(middle, edges.get(0).slot(), edges.get(1).slot()))) {
        for (Composition composition : context.model().compositions()) {
          int first = composition.first().equals(edges.get(0).singleLink()) ? 0 : 1;
          if (fits(composition, edges.get(first), middle, edges.get(1 - first), graph, context)) {
            result = compose(result, composition, edges.get(first), edges.get(1 - first));
            break;
          }
        }
      }
    }
    return result;
  }

  private static boolean fits(
      Composition composition,
      PatternEdge first,
      int middle,
      PatternEdge second,
      QueryGraph graph,
      RuleContext context) {
    // The relationships of a counted link can be counted but not told apart.
    return composition.first().equals(first.singleLink())
        && composition.second().equals(second.singleLink())
        && first.end() == middle
        && first.start() != middle
        && second.holder() == middle
        && second.otherEnd(middle) != middle
        && (!composition.direct().isCounted()
            || (context.demand().multiplicity() != Multiplicity.LISTED
                && graph.kinds(middle).containsAll(composition.first().to())));
  }

  private static QueryGraph compose(
      QueryGraph graph, Composition composition, PatternEdge first, PatternEdge second) {
    int middle = first.end();
    PatternEdge direct =
        PatternEdge.along(
            composition.direct(), first.start(), second.otherEnd(middle), second.slot());
    QueryGraph result =
        graph
            .replacing(second, List.of(direct))
            .narrowed(direct.start(), composition.first().from())
            .narrowed(direct.end(), composition.direct().to());
    return graph.kinds(middle).containsAll(composition.first().to())
        ? result.replacing(first, List.of()).withoutNode(middle)
        : result;
  }
}

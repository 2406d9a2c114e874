package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Uniqueness;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says in conditions that one MATCH uses no relationship twice, and leaves out those that the rest
 * of the pattern implies. A condition is on nodes where it can be, so that no relationship is read.
 *
 * <pre>
 * Match((a)-[:LIKES]->(m)<-[:LIKES]-(b))   =>   the same WHERE a <> b
 * the same WHERE a.id < b.id               =>   the same, with no other condition
 * </pre>
 */
final class ResolveUniqueness implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    if (graph.edges().stream()
        .noneMatch(edge -> graph.edges().stream().anyMatch(edge::mayClashWith))) {
      return graph;
    }
    Differences known = new Differences(graph);
    if (input.bound().isEmpty() && !graph.picksOut()) {
      known.noteLabels(context.statistics());
    }
    List<Condition> conditions = new ArrayList<>(graph.conditions());
    Uniqueness.forEachPair(
        graph,
        (first, second) -> {
          context.statistics().checkCancelled();
          if (mayShare(first, second, graph) && !known.areDisjoint(first, second)) {
            BitSet nodes = decidingNodes(first, second);
            Expr differ =
                nodes == null
                    ? Uniqueness.differ(first, second, context.slots(), graph.at())
                    : known.require(nodes);
            conditions.add(new Condition(differ, graph.at(), false));
          }
        });
    return graph
        .withEdges(graph.edges().stream().map(PatternEdge::withoutClause).toList())
        .withConditions(conditions);
  }

  private static boolean mayShare(PatternEdge first, PatternEdge second, QueryGraph graph) {
    for (Route one : first.routes()) {
      for (Route other : second.routes()) {
        if (one.link().equals(other.link())
            && ends(first, one, true, graph).overlaps(ends(second, other, true, graph))
            && ends(first, one, false, graph).overlaps(ends(second, other, false, graph))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The kinds at the start or the end of the relationships that an edge takes along a route. */
  private static NodeKinds ends(PatternEdge edge, Route route, boolean atStart, QueryGraph graph) {
    return edge.length() != null || route.bothWays()
        ? NodeKinds.ANY
        : graph.kinds(atStart == route.backward() ? edge.right() : edge.left());
  }

  /** The nodes that differ exactly if two relationships do, if there are such. */
  private static @Nullable BitSet decidingNodes(PatternEdge first, PatternEdge second) {
    Link link = first.singleLink();
    if (link == null
        || !link.equals(second.singleLink())
        || !first.isSimple()
        || !second.isSimple()) {
      return null;
    } else if (first.holder() != NONE) {
      return Slots.of(first.holder(), second.holder());
    } else if (first.start() == second.start()) {
      return Slots.of(first.end(), second.end());
    } else if (first.end() == second.end()) {
      return Slots.of(first.start(), second.start());
    } else if (!first.isUndirected() && !second.isUndirected()) {
      return null;
    } else if (first.end() == second.start()) {
      return Slots.of(first.start(), second.end());
    }
    return first.start() == second.end() ? Slots.of(first.end(), second.start()) : null;
  }
}

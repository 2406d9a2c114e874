package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.StepTest;
import io.kithdb.engine.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Has a search test a condition on all relationships or nodes of a path at each step, so that it
 * leaves a trail as soon as that fails.
 *
 * <pre>
 * Match((a)-[rs*]-(b) WHERE all(r IN rs WHERE c))   =>   Match((a)-[rs*, each c]-(b))
 * </pre>
 */
final class TestEachStep implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (node.operator() instanceof Match match) {
      return onLists(node, match.graph(), context);
    }
    return node.operator() instanceof Filter filter ? onPath(node, filter.condition()) : node;
  }

  @Override
  public boolean isSpeculative() {
    return true;
  }

  /** The condition stays, unless its test can be made whichever way the pattern is entered. */
  private static PlanNode onLists(PlanNode node, QueryGraph graph, RuleContext context) {
    List<Condition> kept = new ArrayList<>(graph.conditions());
    List<PatternEdge> edges = new ArrayList<>(graph.edges());
    for (Condition condition : graph.conditions()) {
      edges.replaceAll(
          edge -> {
            StepTest test =
                !edge.takesTests() ? null : StepTest.impliedBy(condition.expr(), edge, NONE);
            if (test != null && Slots.within(test.reads(), context.facts(node.input()).bound())) {
              kept.remove(condition);
              return edge.withTest(test.asRequired());
            }
            return test == null ? edge : edge.withTest(test);
          });
    }
    return edges.equals(graph.edges())
        ? node
        : node.withOperator(new Match(graph.withEdges(edges).withConditions(kept)));
  }

  /** The filter stays, since a search tests neither its first node nor the path's other edges. */
  private static PlanNode onPath(PlanNode node, Expr condition) {
    List<PlanNode> passed = new ArrayList<>();
    PlanNode below = node;
    for (;
        below.operator() instanceof Filter || below.operator() instanceof BuildPath;
        below = below.input()) {
      passed.add(0, below);
    }
    if (!(below.operator() instanceof Match match)) {
      return node;
    }
    List<PatternEdge> edges = new ArrayList<>(match.graph().edges());
    for (PlanNode each : passed) {
      if (each.operator() instanceof BuildPath path) {
        edges.replaceAll(
            edge -> {
              StepTest test =
                  edge.takesTests() && path.reads().get(edge.slot())
                      ? StepTest.impliedBy(condition, edge, path.slot())
                      : null;
              return test == null
                      || passed.stream()
                          .anyMatch(any -> any.operator().binds().intersects(test.reads()))
                  ? edge
                  : edge.withTest(test);
            });
      }
    }
    return edges.equals(match.graph().edges())
        ? node
        : below.withOperator(new Match(match.graph().withEdges(edges))).thenAll(passed);
  }
}

package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.Climb;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.Forest;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Reads the root of a tree from the column that holds it, instead of walking up to it. What the
 * nodes of a tree inherit from its root is read from their own copy.
 *
 * <pre>
 * Match((m)-[rs:REPLY_OF*0..]->(p:Post) WHERE p.language = 'en')
 *   =>   Climb(rs)
 *          Match((m)-[root]->(p) WHERE m's copy of language = 'en')
 * </pre>
 */
final class ClimbToRoot implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match)) {
      return node;
    }
    QueryGraph graph = match.graph();
    List<Climb> climbs = new ArrayList<>();
    BitSet climbed = new BitSet();
    for (PatternEdge edge : match.graph().edges()) {
      Forest forest = Forest.of(edge.soleLink());
      if (forest != null && reachesRoot(edge, forest, graph)) {
        graph = shortened(graph, edge, forest, context);
        climbs.add(new Climb(edge));
        climbed.or(edge.slots());
      }
    }
    if (climbs.isEmpty()) {
      return node;
    }
    Map<Boolean, List<Condition>> late =
        graph.conditions().stream()
            .collect(Collectors.partitioningBy(each -> each.reads().intersects(climbed)));
    PlanNode plan =
        node.withOperator(new Match(graph.withConditions(requireNonNull(late.get(false)))));
    for (Climb climb : climbs) {
      plan = plan.then(climb);
    }
    for (Condition condition : requireNonNull(late.get(true))) {
      plan = plan.then(new Filter(condition.expr(), condition.at()));
    }
    return plan;
  }

  private static boolean reachesRoot(PatternEdge edge, Forest forest, QueryGraph graph) {
    Length length = edge.length();
    return length != null
        && length.min() <= 1
        && length.max() == Length.UNBOUNDED
        && edge.tests().isEmpty()
        && forest.roots().containsAll(graph.kinds(edge.end()))
        && graph.edges().stream()
            .noneMatch(
                other -> edge.mayClashWith(other) || other.testReads().intersects(edge.slots()));
  }

  private static QueryGraph shortened(
      QueryGraph graph, PatternEdge edge, Forest forest, RuleContext context) {
    PatternEdge direct =
        PatternEdge.along(
            forest.toRoot(),
            edge.start(),
            edge.end(),
            context.slots().add("_root", Type.RELATIONSHIP));
    Link lowest = requireNonNull(edge.length()).min() == 0 ? forest.toRoot() : forest.toParent();
    UnaryOperator<Expr> inherit =
        part -> {
          if (part instanceof Expr.Property property
              && property.subject().equals(new Expr.Variable(edge.end()))) {
            String copy = context.statistics().model().inheritedAs(property.key());
            return copy == null
                ? part
                : new Expr.Property(new Expr.Variable(edge.start()), copy, property.at());
          }
          return part;
        };
    return graph
        .replacing(edge, List.of(direct))
        .narrowed(edge.start(), lowest.from())
        .withConditions(
            graph.conditions().stream()
                .map(each -> each.map(expr -> Exprs.rewrite(expr, inherit)))
                .toList());
  }
}

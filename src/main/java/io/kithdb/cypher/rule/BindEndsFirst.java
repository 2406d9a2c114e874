package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.model.NodeKinds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the pairs of ends before it searches for their shortest paths, if that is estimated to cost
 * less than a search from one end to all nodes. {@link OrderJoins} by itself avoids such a product
 * of rows.
 *
 * <pre>
 * Match(SHORTEST 1 (a)-[*]-(b) WHERE a.x = 1 AND b.x = 2)
 *   =>   Match(SHORTEST 1 (a)-[*]-(b))
 *          Match((a), (b) WHERE a.x = 1 AND b.x = 2)
 * </pre>
 */
final class BindEndsFirst implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match)) {
      return node;
    }
    QueryGraph graph = match.graph();
    PatternEdge search =
        graph.edges().stream()
            .filter(PatternEdge::selects)
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (search == null || (graph.edges().size() == 1 && graph.conditions().isEmpty())) {
      return node;
    }
    Map<Boolean, List<Condition>> onPath =
        graph.conditions().stream()
            .collect(Collectors.partitioningBy(each -> each.reads().intersects(search.slots())));
    QueryGraph ends =
        graph.replacing(search, List.of()).withConditions(requireNonNull(onPath.get(false)));
    Map<Integer, NodeKinds> pair = new LinkedHashMap<>(graph.nodes());
    pair.keySet().removeIf(slot -> !search.touches(slot));
    PlanNode apart =
        node.withOperator(new Match(ends))
            .then(
                new Match(
                    new QueryGraph(
                        pair, List.of(search), requireNonNull(onPath.get(true)), graph.at())));
    return nanos(apart, context) < nanos(node, context) ? apart : node;
  }

  private static double nanos(PlanNode plan, RuleContext context) {
    return context
        .facts(OrderJoins.orderAll(plan, context.argument(), context.demand(), context))
        .nanos();
  }
}

package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.KindInference;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.NoMatch;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node only the kinds, and each edge only the routes, that the schema and its label
 * tests leave room for.
 *
 * <pre>
 * Match((a)-[:KNOWS]-(b) WHERE a:Person OR a:Tag)   =>   Match((a:Person)-[:KNOWS]-(b:Person))
 * Match((:Tag)-[:KNOWS]-())                         =>   NoMatch
 * </pre>
 */
final class InferKinds implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Match match)) {
      return node;
    }
    Facts input = context.facts(node.input());
    QueryGraph graph = match.graph();
    for (int slot : match.graph().nodes().keySet()) {
      NodeKinds known = input.kinds(slot);
      graph = known == null ? graph : graph.narrowed(slot, known);
    }

    for (Condition condition : graph.conditions()) {
      BitSet reads = condition.reads();
      int slot = reads.cardinality() == 1 ? reads.nextSetBit(0) : NONE;
      NodeKinds allowed =
          graph.nodes().containsKey(slot)
              ? kindsFor(condition.expr(), false, context.model())
              : null;
      graph = allowed == null ? graph : graph.narrowed(slot, allowed);
    }
    graph = withoutSureTests(KindInference.narrow(graph), context.model());
    if (graph.nodes().values().stream().anyMatch(NodeKinds::isEmpty)) {
      return node.withOperator(new NoMatch(graph.variables()));
    }
    return graph.equals(match.graph()) ? node : node.withOperator(new Match(graph));
  }

  /** The pattern without the label tests that its kinds imply, or that it has twice. */
  private static QueryGraph withoutSureTests(QueryGraph graph, GraphModel model) {
    Set<List<?>> tested = new HashSet<>();
    List<Condition> kept = new ArrayList<>(graph.conditions());
    kept.removeIf(
        condition -> {
          int slot = condition.reads().cardinality() == 1 ? condition.reads().nextSetBit(0) : NONE;
          NodeKinds sure =
              graph.nodes().containsKey(slot) ? kindsFor(condition.expr(), true, model) : null;
          return sure != null
              && (sure.containsAll(graph.kinds(slot))
                  || (condition.expr() instanceof Expr.HasLabel test
                      && !tested.add(List.of(slot, test.label()))));
        });
    return graph.withConditions(kept);
  }

  /**
   * The kinds for which a condition may hold, or else surely does, if it is made only of label
   * tests of a variable.
   */
  private static @Nullable NodeKinds kindsFor(Expr condition, boolean surely, GraphModel model) {
    if (condition instanceof Expr.HasLabel test && test.subject() instanceof Expr.Variable) {
      return surely ? model.surelyLabelled(test.label()) : model.labelled(test.label());
    }
    boolean any = condition instanceof Expr.Or;
    if (!any && !(condition instanceof Expr.And) && !(condition instanceof Expr.Not)) {
      return null;
    }
    NodeKinds allowed = any ? NodeKinds.EMPTY : NodeKinds.ANY;
    for (Expr operand : Exprs.children(condition)) {
      NodeKinds own = kindsFor(operand, surely != condition instanceof Expr.Not, model);
      if (own == null) {
        return null;
      }
      allowed = any ? allowed.or(own) : allowed.and(own);
    }
    return condition instanceof Expr.Not ? model.allKinds().without(allowed) : allowed;
  }
}

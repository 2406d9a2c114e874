package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.ExpandInto;
import io.kithdb.cypher.logical.PatternOperator.KindFilter;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Matches a pattern that no rule has ordered: node by node, as it was written. */
public final class WrittenOrder {
  private final QueryGraph graph;
  private final BitSet bound;
  private final List<Condition> waiting;
  private PlanNode plan;

  private WrittenOrder(QueryGraph graph, PlanNode input, BitSet bound) {
    this.graph = graph;
    this.bound = bound;
    this.waiting = new ArrayList<>(graph.conditions());
    this.plan = input;
  }

  /** The operators that match a pattern on rows in which some slots are bound. */
  public static PlanNode of(QueryGraph graph, PlanNode input, BitSet bound, SlotTable slots) {
    WrittenOrder order =
        new WrittenOrder(Uniqueness.spelledOut(graph, slots), input, (BitSet) bound.clone());
    order.addAll();
    return order.plan;
  }

  private void addAll() {
    graph.nodes().keySet().stream()
        .filter(bound::get)
        .forEach(node -> add(new KindFilter(node, graph.kinds(node))));
    addChecks();
    for (int node : graph.nodes().keySet()) {
      if (!bound.get(node)) {
        bind(node);
        addChecks();
      }
    }
  }

  private void bind(int node) {
    NodeKinds kinds = graph.kinds(node);
    PatternEdge edge =
        graph.edgesAt(node).stream()
            .filter(
                each ->
                    bound.get(each.otherEnd(node))
                        && Slots.within(each.required(), bound)
                        && each.routes().stream().allMatch(route -> route.link().number() >= 0))
            .findFirst()
            .orElse(null);
    if (edge == null) {
      add(new NodeScan(node, kinds));
      add(new KindFilter(node, kinds));
    } else if (edge.length() == null) {
      add(
          new Expand(
              edge, edge.otherEnd(node), kinds, EdgeAccess.GENERAL, List.of(), ListOptions.PLAIN));
    } else {
      add(new VarExpand(edge.withTestsOn(bound), edge.otherEnd(node), false, kinds));
    }
  }

  private void addChecks() {
    addConditions();
    // A search may require a single relationship, and nothing requires a search.
    for (PatternEdge edge :
        graph.edges().stream()
            .sorted(Comparator.comparing(each -> !each.required().isEmpty()))
            .toList()) {
      if (!bound.get(edge.slot())
          && Slots.within(Slots.union(edge.ends(), edge.required()), bound)) {
        add(
            edge.length() == null
                ? new ExpandInto(edge, edge.left(), graph.at())
                : new VarExpand(edge.withTestsOn(bound), edge.left(), true, NodeKinds.ANY));
        addConditions();
      }
    }
  }

  private void addConditions() {
    BitSet unbound = Slots.without(graph.variables(), bound);
    for (Iterator<Condition> each = waiting.iterator(); each.hasNext(); ) {
      Condition condition = each.next();
      if (!condition.reads().intersects(unbound)) {
        add(new Filter(condition.expr(), condition.at()));
        each.remove();
      }
    }
  }

  private void add(LogicalOperator operator) {
    plan = plan.then(operator);
    bound.or(operator.binds());
  }
}

package io.kithdb.cypher.logical;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.NodeKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The nodes, relationships and conditions of some MATCH clauses, as one graph in which the order
 * and the direction of writing no longer matter.
 *
 * @param nodes the kinds that each node may have, in the order of writing
 */
public record QueryGraph(
    Map<Integer, NodeKinds> nodes,
    List<PatternEdge> edges,
    List<Condition> conditions,
    TextPosition at) {
  public NodeKinds kinds(int node) {
    return requireNonNull(nodes.get(node));
  }

  public List<PatternEdge> edgesAt(int node) {
    return edges.stream().filter(edge -> edge.touches(node)).toList();
  }

  /** The slots of its nodes and edges. */
  public BitSet variables() {
    BitSet slots = Slots.of(nodes.keySet());
    edges.forEach(edge -> slots.or(edge.slots()));
    return slots;
  }

  /** The slots that its conditions read, with those of the edges that have yet to differ. */
  public BitSet tested() {
    BitSet slots = new BitSet();
    conditions.forEach(condition -> slots.or(condition.reads()));
    for (PatternEdge edge : edges) {
      slots.or(edge.testReads());
      if (edges.stream().anyMatch(edge::mayClashWith)) {
        slots.set(edge.slot());
      }
    }
    return slots;
  }

  /** This graph with a node, which is added if it is new, limited to some kinds. */
  public QueryGraph narrowed(int node, NodeKinds allowed) {
    Map<Integer, NodeKinds> changed = new LinkedHashMap<>(nodes);
    changed.merge(node, allowed, NodeKinds::and);
    return new QueryGraph(changed, edges, conditions, at);
  }

  public QueryGraph withoutNode(int node) {
    Map<Integer, NodeKinds> changed = new LinkedHashMap<>(nodes);
    changed.remove(node);
    return new QueryGraph(changed, edges, conditions, at);
  }

  public QueryGraph withEdges(List<PatternEdge> others) {
    return new QueryGraph(nodes, others, conditions, at);
  }

  /** This graph with some edges in the place of one. */
  public QueryGraph replacing(PatternEdge old, List<PatternEdge> others) {
    return withEdges(
        edges.stream()
            .flatMap(edge -> edge.slot() == old.slot() ? others.stream() : Stream.of(edge))
            .toList());
  }

  public QueryGraph withConditions(List<Condition> others) {
    return new QueryGraph(nodes, edges, others, at);
  }

  public QueryGraph and(Condition condition) {
    return withConditions(Stream.concat(conditions.stream(), Stream.of(condition)).toList());
  }

  /** The pattern that matches where this one and a later one do. */
  public QueryGraph and(QueryGraph later) {
    Map<Integer, NodeKinds> all = new LinkedHashMap<>(nodes);
    later.nodes.forEach((node, kinds) -> all.merge(node, kinds, NodeKinds::and));
    return new QueryGraph(
        all,
        Stream.concat(edges.stream(), later.edges.stream()).toList(),
        Stream.concat(conditions.stream(), later.conditions.stream()).toList(),
        at);
  }

  /**
   * The sets into which the nodes outside of some slots fall, where edges and conditions connect
   * them. Each set has the slots of its nodes and of all edges at them.
   *
   * @param byConditions whether a condition connects what it reads
   */
  public List<BitSet> components(BitSet outside, boolean byConditions) {
    List<BitSet> ties = new ArrayList<>();
    nodes.keySet().forEach(node -> ties.add(Slots.of(node)));
    BitSet own = variables();
    edges.forEach(
        edge ->
            ties.add(
                Slots.union(
                    Slots.union(edge.ends(), edge.slots()), Slots.common(edge.required(), own))));
    if (byConditions) {
      conditions.forEach(condition -> ties.add(Slots.common(condition.reads(), own)));
    }
    List<BitSet> components = new ArrayList<>();
    for (BitSet tie : ties) {
      tie.andNot(outside);
      for (Iterator<BitSet> known = components.iterator(); known.hasNext(); ) {
        BitSet component = known.next();
        if (component.intersects(tie)) {
          tie.or(component);
          known.remove();
        }
      }
      if (!tie.isEmpty()) {
        components.add(tie);
      }
    }
    return components;
  }

  /** One of the {@link #components}, with the nodes that it hangs from and its conditions. */
  public QueryGraph part(BitSet component) {
    List<PatternEdge> own = edges.stream().filter(edge -> component.get(edge.slot())).toList();
    Map<Integer, NodeKinds> ends = new LinkedHashMap<>(nodes);
    ends.keySet()
        .removeIf(
            node -> !component.get(node) && own.stream().noneMatch(edge -> edge.touches(node)));
    return new QueryGraph(
        ends,
        own,
        conditions.stream().filter(each -> each.reads().intersects(component)).toList(),
        at);
  }

  /** What is left without a {@link #part}. */
  public QueryGraph without(BitSet component) {
    Map<Integer, NodeKinds> rest = new LinkedHashMap<>(nodes);
    rest.keySet().removeIf(component::get);
    return new QueryGraph(
        rest,
        edges.stream().filter(edge -> !component.get(edge.slot())).toList(),
        conditions.stream().filter(each -> !each.reads().intersects(component)).toList(),
        at);
  }

  /**
   * Whether a condition is an equality, which may leave so few matches that a pass over a table
   * would cost more than all of them.
   */
  public boolean picksOut() {
    return conditions.stream()
        .anyMatch(
            each ->
                each.expr() instanceof Expr.Compare compare
                    && compare.comparison() == Comparison.EQUAL);
  }
}

package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Condition;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.Forest;
import io.kithdb.engine.model.Link;
import io.kithdb.schema.NodeTable;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Proves that nodes or relationships of a pattern differ in every match. */
final class Differences {
  /** How many keys are followed in search of nodes that are known to differ. */
  private static final int DEPTH = 3;

  private final QueryGraph graph;
  private final Set<BitSet> pairs = new HashSet<>();

  Differences(QueryGraph graph) {
    this.graph = graph;
    graph.conditions().forEach(condition -> note(condition.expr()));
    for (PatternEdge edge : graph.edges()) {
      if (joinsOthers(edge)) {
        pairs.add(edge.ends());
      }
    }
  }

  /** Whether an edge never leads from a node to itself. */
  static boolean joinsOthers(PatternEdge edge) {
    Link link = edge.singleLink();
    Forest forest = Forest.of(link);
    return link != null
        && (link.isMutual()
            || (link.table() != null && !link.multiplicities().hasLoops())
            || (forest != null && forest.toParent().equals(link)));
  }

  /** The variables of {@code a <> b} or {@code NOT a = b}; none for any other condition. */
  static BitSet differing(Expr condition) {
    Expr.Compare compare = excludingEquality(condition);
    return compare != null && compare.comparison().holds(-1) == compare.comparison().holds(1)
        ? variables(compare.left(), compare.right())
        : new BitSet();
  }

  /**
   * Notes the nodes whose labels no node of their table has together. That may take a pass over the
   * table.
   */
  void noteLabels(Statistics statistics) {
    List<Expr.HasLabel> tests =
        graph.conditions().stream()
            .map(Condition::expr)
            .filter(Expr.HasLabel.class::isInstance)
            .map(Expr.HasLabel.class::cast)
            .toList();
    for (int i = 0; i < tests.size(); i++) {
      for (Expr.HasLabel other : tests.subList(0, i)) {
        BitSet pair = variables(tests.get(i).subject(), other.subject());
        if (pair.cardinality() == 2 && pair.stream().allMatch(graph.nodes()::containsKey)) {
          List<NodeTable> tables =
              graph.kinds(pair.nextSetBit(0)).and(graph.kinds(pair.length() - 1)).tables();
          if (tables.size() == 1
              && statistics.areExclusive(tables.get(0), tests.get(i).label(), other.label())) {
            pairs.add(pair);
          }
        }
      }
    }
  }

  /** The condition that two nodes differ, which is taken to hold from now on. */
  Expr require(BitSet nodes) {
    pairs.add(nodes);
    return new Expr.Compare(
        Comparison.NOT_EQUAL,
        new Expr.Variable(nodes.nextSetBit(0)),
        new Expr.Variable(nodes.length() - 1));
  }

  /** True only if two edges never share a relationship. */
  boolean areDisjoint(PatternEdge first, PatternEdge second) {
    Link link = first.soleLink();
    if (link == null || !link.equals(second.soleLink())) {
      return false;
    } else if (Forest.of(link) != null
        && (first.end() == second.start()
            || second.end() == first.start()
            || differ(rootAbove(first), rootAbove(second), DEPTH))) {
      return true;
    } else if (first.length() != null || second.length() != null) {
      return false;
    }
    boolean asWritten =
        differ(first.start(), second.start(), DEPTH) || differ(first.end(), second.end(), DEPTH);
    return asWritten
        && (!(first.isUndirected() || second.isUndirected())
            || differ(first.start(), second.end(), DEPTH)
            || differ(first.end(), second.start(), DEPTH));
  }

  private boolean differ(int one, int other, int depth) {
    if (one == other || one == NONE || other == NONE) {
      return false;
    } else if (pairs.contains(Slots.of(one, other))
        || !graph.kinds(one).overlaps(graph.kinds(other))) {
      return true;
    }
    for (PatternEdge key : depth == 0 ? List.<PatternEdge>of() : graph.edgesAt(one)) {
      for (PatternEdge same : key.holder() == one ? graph.edgesAt(other) : List.<PatternEdge>of()) {
        if (same.holder() == other
            && Objects.equals(key.singleLink(), same.singleLink())
            && differ(key.otherEnd(one), same.otherEnd(other), depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The node of the pattern that is the root of the tree in which an edge lies, or -1. */
  private int rootAbove(PatternEdge edge) {
    Forest forest = requireNonNull(Forest.of(edge.soleLink()));
    int node = edge.end();
    for (int step = 0;
        step < DEPTH && node != NONE && !forest.roots().containsAll(graph.kinds(node));
        step++) {
      int below = node;
      node =
          graph.edgesAt(node).stream()
              .filter(up -> forest.toParent().equals(up.soleLink()) && up.start() == below)
              .mapToInt(PatternEdge::end)
              .findFirst()
              .orElse(NONE);
    }
    return node != NONE && forest.roots().containsAll(graph.kinds(node)) ? node : NONE;
  }

  /** Notes that two variables, or one property of both, cannot be equal. */
  private void note(Expr condition) {
    Expr.Compare compare = excludingEquality(condition);
    if (compare != null) {
      pairs.add(
          compare.left() instanceof Expr.Property one
                  && compare.right() instanceof Expr.Property other
                  && one.key().equals(other.key())
              ? variables(one.subject(), other.subject())
              : variables(compare.left(), compare.right()));
    }
  }

  /** The comparison in a condition that equal values fail, or null. */
  private static Expr.@Nullable Compare excludingEquality(Expr condition) {
    Expr positive = condition instanceof Expr.Not not ? not.operand() : condition;
    return positive instanceof Expr.Compare compare
            && compare.comparison().holds(0) == (condition instanceof Expr.Not)
        ? compare
        : null;
  }

  private static BitSet variables(Expr left, Expr right) {
    return left instanceof Expr.Variable one && right instanceof Expr.Variable other
        ? Slots.of(one.slot(), other.slot())
        : new BitSet();
  }
}

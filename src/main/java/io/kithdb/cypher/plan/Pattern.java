package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.syntax.Selector;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.path.Paths;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, relationships and conditions of some MATCH clauses, as one graph in which the order
 * and the direction of writing no longer show.
 */
final class Pattern {
  /** The kinds that each node may have, in the order of writing. */
  final Map<Integer, NodeKinds> nodes = new LinkedHashMap<>();

  final List<PatternEdge> hops = new ArrayList<>();
  final List<Test> tests = new ArrayList<>();
  final List<Shortest> shortest = new ArrayList<>();

  /** The variables that follow from others, and are computed only if they are read. */
  final Map<Integer, Derived> derived = new LinkedHashMap<>();

  private final Planning planning;
  private final BitSet relationships;

  Pattern(Pipeline pipeline, List<Clause.Match> clauses) {
    planning = pipeline.planning();
    relationships = pipeline.scope().bound();
    for (int clause = 0; clause < clauses.size(); clause++) {
      Clause.Match match = clauses.get(clause);
      for (PathPattern path : match.patterns()) {
        path.nodes().forEach(node -> addNode(node, pipeline.scope()));
        addPath(path, clause);
      }
      for (Expr condition : Exprs.conjuncts(match.where())) {
        addCondition(condition, match.at(), clause);
      }
    }
  }

  GraphModel model() {
    return planning.estimates().model();
  }

  NodeKinds kinds(int node) {
    return requireNonNull(nodes.get(node));
  }

  /** Returns whether that ruled any kind out. */
  boolean narrow(int node, NodeKinds allowed) {
    NodeKinds before = kinds(node);
    nodes.put(node, before.and(allowed));
    return !allowed.containsAll(before);
  }

  /** The slots that steps must have bound before some can be read. */
  BitSet sources(BitSet slots) {
    BitSet sources = new BitSet();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      Derived from = derived.get(slot);
      sources.or(from == null ? Slots.of(slot) : sources(from.reads));
    }
    return sources;
  }

  /**
   * The slots that later clauses or the tests that are not done read, also through derived ones.
   */
  BitSet read(Needs later, Set<Test> done) {
    BitSet read = later.slots();
    tests.stream().filter(test -> !done.contains(test)).forEach(test -> read.or(test.reads));
    shortest.forEach(path -> read.or(Slots.of(path.hop.left(), path.hop.right())));
    return Slots.union(read, sources(read));
  }

  private void addNode(PathPattern.Node node, Scope scope) {
    nodes.putIfAbsent(
        node.slot(), Objects.requireNonNullElse(scope.kinds(node.slot()), NodeKinds.ANY));
    node.labels().forEach(label -> narrow(node.slot(), NodeKinds.labelled(label)));
  }

  private void addPath(PathPattern path, int clause) {
    List<Integer> steps = new ArrayList<>();
    for (int i = 0; i < path.relationships().size(); i++) {
      PathPattern.Relationship written = path.relationships().get(i);
      int left = path.nodes().get(i).slot();
      int right = path.nodes().get(i + 1).slot();
      int slot = relationshipSlot(written, List.of(left, right), path.at(), clause);
      PatternEdge hop = PatternEdge.of(left, right, slot, written, clause);
      steps.add(slot);
      if (path.selector() == Selector.EVERY) {
        hops.add(hop);
      } else {
        shortest.add(
            new Shortest(hop, path.slot(), path.selector() == Selector.ALL_SHORTEST, path.at()));
      }
      written
          .properties()
          .forEach((key, value) -> requireProperty(slot, key, value, path.at(), clause));
    }
    if (path.slot() != PathPattern.UNNAMED) {
      int start = path.nodes().get(0).slot();
      BitSet reads = Slots.union(Slots.of(start), Slots.of(steps));
      derived.put(path.slot(), new Derived(Paths.of(start, steps), reads, steps));
    }
  }

  /** A relationship that is bound already is matched afresh, from its ends, and then compared. */
  private int relationshipSlot(
      PathPattern.Relationship written, List<Integer> between, TextPosition at, int clause) {
    if (!relationships.get(written.slot())) {
      relationships.set(written.slot());
      return written.slot();
    }
    int slot = planning.newSlot(planning.name(written.slot()));
    Expr known = new Expr.Variable(written.slot());
    addCondition(new Expr.Compare(Comparison.EQUAL, new Expr.Variable(slot), known), at, clause);
    if (written.length() == null) {
      List<Expr> ends =
          List.of(
              new Expr.Call(Function.START_NODE, List.of(known), at),
              new Expr.Call(Function.END_NODE, List.of(known), at));
      Expr list = new Expr.ListOf(ends, at);
      between.forEach(
          node ->
              addCondition(
                  new Expr.Binary(BinaryOperation.IN, new Expr.Variable(node), list, at),
                  at,
                  clause));
    } else {
      // This follows from the comparison, and keeps the walk from trying every other trail.
      requireOfEach(slot, each -> new Expr.Binary(BinaryOperation.IN, each, known, at), at, clause);
    }
    return slot;
  }

  private void requireProperty(int list, String key, Expr value, TextPosition at, int clause) {
    requireOfEach(
        list,
        each -> new Expr.Compare(Comparison.EQUAL, new Expr.Property(each, key, at), value),
        at,
        clause);
  }

  private void requireOfEach(int list, UnaryOperator<Expr> condition, TextPosition at, int clause) {
    int each = planning.newSlot("each");
    Expr where = condition.apply(new Expr.Variable(each));
    addCondition(
        new Expr.Quantified(Quantifier.ALL, each, new Expr.Variable(list), where, at), at, clause);
  }

  private void addCondition(Expr condition, TextPosition at, int clause) {
    BitSet reads = Exprs.reads(condition);
    int node = reads.cardinality() == 1 ? reads.nextSetBit(0) : NONE;
    NodeKinds allowed =
        nodes.containsKey(node) && !planning.isPlain() ? labelsAllowedBy(condition) : null;
    if (allowed != null) {
      narrow(node, allowed);
    } else {
      boolean waits = !cannotFail(condition) && !planning.riskEarlyFailure();
      tests.add(new Test(condition, at, clause, waits || !Exprs.isDeterministic(condition)));
    }
  }

  /** Whether a condition only compares variables, their properties and given values. */
  private boolean cannotFail(Expr condition) {
    if (condition instanceof Expr.And
        || condition instanceof Expr.Or
        || condition instanceof Expr.Not) {
      return Exprs.children(condition).stream().allMatch(this::cannotFail);
    }
    return (condition instanceof Expr.Compare || condition instanceof Expr.IsNull)
        && Exprs.children(condition).stream().allMatch(this::isPlainOperand);
  }

  private boolean isPlainOperand(Expr operand) {
    return operand instanceof Expr.Property property
        ? property.subject() instanceof Expr.Variable node && nodes.containsKey(node.slot())
        : operand instanceof Expr.Variable
            || operand instanceof Expr.Literal
            || operand instanceof Expr.Parameter;
  }

  /** The kinds for which a condition holds, if it is made only of label tests of one variable. */
  private static @Nullable NodeKinds labelsAllowedBy(Expr condition) {
    if (condition instanceof Expr.HasLabel test && test.subject() instanceof Expr.Variable) {
      return NodeKinds.labelled(test.label());
    }
    boolean any = condition instanceof Expr.Or;
    if (!any && !(condition instanceof Expr.And) && !(condition instanceof Expr.Not)) {
      return null;
    }
    NodeKinds allowed = any ? NodeKinds.EMPTY : NodeKinds.ANY;
    for (Expr operand : Exprs.children(condition)) {
      NodeKinds own = labelsAllowedBy(operand);
      if (own == null) {
        return null;
      }
      allowed = any ? allowed.or(own) : allowed.and(own);
    }
    return condition instanceof Expr.Not ? allowed.complement() : allowed;
  }

  /**
   * A condition that every match must satisfy.
   *
   * @param last whether to test it only when the whole pattern has matched
   */
  record Test(Expr condition, TextPosition at, int clause, boolean last, BitSet reads) {
    Test(Expr condition, TextPosition at, int clause, boolean last) {
      this(condition, at, clause, last, Exprs.reads(condition));
    }
  }

  /** A hop of which only the shortest paths count. The path's slot is -1 if it has no name. */
  record Shortest(PatternEdge hop, int path, boolean all, TextPosition at) {}

  /**
   * How a variable follows from others.
   *
   * @param steps for a path, the slots of its hops
   */
  record Derived(VectorExpr formula, BitSet reads, List<Integer> steps) {}
}

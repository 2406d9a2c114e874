package io.kithdb.cypher.logical;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operator on the rows of its input. Every chain of inputs ends in {@link #ARGUMENT}. An
 * operator may hold further plans, such as the build side of a join, and so may its expressions.
 *
 * <p>A node never changes, but it remembers what was worked out about it, so it belongs to the one
 * thread that is planning.
 */
public final class PlanNode {
  /** The rows that a plan runs for: one without variables, or those of the plan around it. */
  public static final PlanNode ARGUMENT =
      new PlanNode(null, new LogicalOperator.Argument(), null, null);

  private final @Nullable PlanNode input;
  private final LogicalOperator operator;
  private final @Nullable Estimate estimate;
  private @Nullable Uses uses;
  private @Nullable Facts knownArgument;
  private @Nullable Facts knownFacts;

  private PlanNode(
      @Nullable PlanNode input,
      LogicalOperator operator,
      @Nullable Estimate estimate,
      @Nullable Uses uses) {
    this.input = input;
    this.operator = operator;
    this.estimate = estimate;
    this.uses = uses;
  }

  /** An operator on this node's rows. */
  public PlanNode then(LogicalOperator next) {
    return new PlanNode(this, next, null, null);
  }

  /** The same, with an estimate that is better than what follows from the operator alone. */
  public PlanNode then(LogicalOperator next, Estimate known) {
    return new PlanNode(this, next, known, null);
  }

  /** The operators of some nodes, one after the other, on this node's rows. */
  public PlanNode thenAll(List<PlanNode> nodes) {
    PlanNode plan = this;
    for (PlanNode node : nodes) {
      plan = node.withInput(plan);
    }
    return plan;
  }

  /** A projection on this node's rows, unless it has nothing to compute. */
  public PlanNode project(Map<Integer, Expr> values) {
    return values.isEmpty() ? this : then(new LogicalOperator.Project(values));
  }

  public PlanNode withInput(PlanNode other) {
    return other == input ? this : new PlanNode(other, operator, estimate, uses);
  }

  /** Another operator with this node's input and estimate. */
  public PlanNode withOperator(LogicalOperator other) {
    return new PlanNode(input, other, estimate, null);
  }

  /** This node with a rule applied to every part of its expressions; itself if none changes. */
  @SuppressWarnings("ReferenceEquality")
  public PlanNode rewrite(UnaryOperator<Expr> rule) {
    boolean[] changed = {false};
    LogicalOperator rewritten =
        operator.map(
            expr ->
                Exprs.rewrite(
                    expr,
                    part -> {
                      Expr replacement = rule.apply(part);
                      changed[0] |= replacement != part;
                      return replacement;
                    }));
    return changed[0] ? withOperator(rewritten) : this;
  }

  public boolean isArgument() {
    return input == null;
  }

  /** The input; for the argument, itself. */
  public PlanNode input() {
    return input == null ? this : input;
  }

  public LogicalOperator operator() {
    return operator;
  }

  /** The nodes from just after the argument to this one, in the order in which rows pass them. */
  public List<PlanNode> chain() {
    List<PlanNode> nodes = new ArrayList<>();
    for (PlanNode node = this; !node.isArgument(); node = node.input()) {
      nodes.add(node);
    }
    Collections.reverse(nodes);
    return nodes;
  }

  /** Whether every operator up to this one treats each row by itself. */
  public boolean isStreaming() {
    return chain().stream().allMatch(node -> node.operator.isStreaming());
  }

  /** What the operator reads. */
  public Uses uses() {
    if (uses == null) {
      uses = Uses.of(operator);
    }
    return uses;
  }

  /** The slots that any operator up to this one reads or matches. */
  public BitSet readsOfChain() {
    BitSet slots = new BitSet();
    chain().forEach(node -> slots.or(node.uses().slots()));
    return slots;
  }

  /** What is known of this node's rows, given what is known of the argument's. */
  public Facts facts(Facts argument, Statistics statistics) {
    Deque<PlanNode> unknown = new ArrayDeque<>(4);
    PlanNode node = this;
    for (; !node.isArgument() && node.knownArgument != argument; node = node.input()) {
      unknown.push(node);
    }
    Facts facts = node.isArgument() ? argument : requireNonNull(node.knownFacts);
    for (PlanNode next : unknown) {
      facts = FactsDerivation.of(next.operator, next.estimate, facts, statistics);
      next.knownFacts = facts;
      next.knownArgument = argument;
    }
    return facts;
  }
}

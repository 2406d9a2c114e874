package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Slot;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.kernel.VectorCompiler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the planning of one statement shares. Closing it lets go of the graph, which a plan
 * outlives.
 */
final class Planning implements AutoCloseable {
  private final Statement statement;
  private final List<Slot> slots;
  private final Strategy strategy;
  private final boolean deterministic;
  private final VectorCompiler formulas;
  private @Nullable Estimates estimates;
  private boolean mayFailEarly;

  /** The pipeline whose expression is being compiled, and so whose variables a subquery sees. */
  private @Nullable Pipeline compiling;

  Planning(Statement checked, Estimates estimates, Strategy strategy) {
    this.slots = new ArrayList<>(checked.slots());
    this.statement =
        new Statement(
            checked.text(),
            checked.mode(),
            checked.query(),
            checked.columns(),
            checked.parameters(),
            slots,
            checked.vocabulary());
    this.strategy = strategy;
    this.deterministic = checked.query().expressions().stream().allMatch(Exprs::isDeterministic);
    this.estimates = estimates;
    this.formulas =
        new VectorCompiler(
            estimates.model().isInteractive(),
            () -> newSlot("operand"),
            subquery -> SubqueryPlanner.plan(requireNonNull(compiling), subquery));
  }

  boolean isPlain() {
    return strategy == Strategy.PLAIN;
  }

  /** Asks whether a condition that can fail may be planned with the clauses above it. */
  boolean riskEarlyFailure() {
    mayFailEarly = strategy == Strategy.FASTEST;
    return mayFailEarly;
  }

  boolean mayFailEarly() {
    return mayFailEarly;
  }

  /**
   * Whether equal rows may be merged or dropped, as they may not if {@code rand()} tells them
   * apart.
   */
  boolean mayMergeRows() {
    return deterministic && !isPlain();
  }

  boolean isProfiled() {
    return statement.mode() == Mode.PROFILE;
  }

  Estimates estimates() {
    return requireNonNull(estimates);
  }

  int slotCount() {
    return slots.size();
  }

  int newSlot(String name) {
    slots.add(new Slot(name, Type.ANY));
    return slots.size() - 1;
  }

  String name(int slot) {
    return slots.get(slot).name();
  }

  /** An expression as a plan shows it. A statement that only runs needs no such text. */
  String print(Expr expr) {
    return statement.mode() == Mode.RUN ? "" : statement.print(expr);
  }

  /** Compiles something in the scope of a pipeline. */
  <T> T compile(Pipeline scope, java.util.function.Function<VectorCompiler, T> how) {
    Pipeline outer = compiling;
    compiling = scope;
    T compiled = how.apply(formulas);
    compiling = outer;
    return compiled;
  }

  @Override
  public void close() {
    estimates = null;
  }
}

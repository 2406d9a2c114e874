package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Puts the values of a projection in the place of the variables that it binds. */
final class Inlining {
  /** The most operations of a value that is computed twice rather than kept. */
  private static final int MAX_PARTS = 12;

  private Inlining() {}

  /** Whether computing a value again costs little and gives the same. */
  static boolean isRepeatable(Expr value) {
    int[] parts = {0};
    return Exprs.isDeterministic(value)
        && !Exprs.contains(
            value,
            part ->
                ++parts[0] > MAX_PARTS || part instanceof Expr.Subquery || CostModel.isLoop(part));
  }

  /** The expression on the projection's input; null if it reads a value that cannot be inlined. */
  static @Nullable Expr below(Project project, Expr expr) {
    BitSet read = Slots.common(Exprs.reads(expr), project.binds());
    if (read.isEmpty()) {
      return expr;
    } else if (Subplans.occurIn(expr)
        || !read.stream()
            .allMatch(slot -> isRepeatable(requireNonNull(project.values().get(slot))))) {
      return null;
    }
    Expr inlined =
        Exprs.rewrite(
            expr,
            part ->
                part instanceof Expr.Variable known
                    ? project.values().getOrDefault(known.slot(), part)
                    : part);
    // Values that read each other twice would double the expression at each projection.
    int[] parts = {0};
    return Exprs.contains(inlined, part -> ++parts[0] > MAX_PARTS * MAX_PARTS) ? null : inlined;
  }
}

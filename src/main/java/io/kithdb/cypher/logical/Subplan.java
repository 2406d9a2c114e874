package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A plan with the slots of its columns.
 *
 * @param memoized whether its value as a subquery is computed once for equal imports
 */
public record Subplan(PlanNode root, List<Integer> results, boolean memoized)
    implements Expr.Query {
  public Subplan(PlanNode root, List<Integer> results) {
    this(root, results, false);
  }

  /** The plan of a subquery that has been translated. */
  public static Subplan of(Expr.Subquery subquery) {
    return (Subplan) subquery.query();
  }

  /**
   * Whether a plan has any row, or how many, as an expression over the variables that are bound.
   */
  public static Expr.Subquery asExpr(
      SubqueryKind kind, PlanNode root, BitSet bound, TextPosition at) {
    List<Integer> imports = Slots.common(root.readsOfChain(), bound).stream().boxed().toList();
    return new Expr.Subquery(kind, imports, new Subplan(root, List.of()), at);
  }

  /** A subquery with this as its plan. */
  public Expr.Subquery in(Expr.Subquery subquery) {
    return new Expr.Subquery(subquery.kind(), subquery.imports(), this, subquery.at());
  }

  /** Whether all that it does is to look its rows up in a hash table. */
  public boolean isOneJoin() {
    return root.input().isArgument() && root.operator() instanceof HashJoin;
  }

  public Subplan withRoot(PlanNode other) {
    return other == root ? this : new Subplan(other, results, memoized);
  }

  @Override
  public List<Expr> expressions() {
    List<Expr> all = new ArrayList<>();
    for (PlanNode node : root.chain()) {
      all.addAll(node.operator().expressions());
      node.operator()
          .bodies()
          .forEach(body -> all.addAll(new Subplan(body, List.of()).expressions()));
    }
    return all;
  }

  @Override
  public boolean isDeterministic() {
    return root.chain().stream().allMatch(node -> node.uses().isDeterministic());
  }
}

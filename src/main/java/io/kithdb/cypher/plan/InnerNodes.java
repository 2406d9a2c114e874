package io.kithdb.cypher.plan;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import java.util.ArrayList;
import java.util.List;

/** Lets a search test at each step a condition on a path's nodes that leaves out its ends. */
final class InnerNodes {
  private static final Expr FIRST = new Expr.Literal(0L);
  private static final Expr SECOND = new Expr.Literal(1L);
  private static final Expr BEFORE_LAST = new Expr.Literal(-1L);
  private static final Expr END = new Expr.Literal(Long.MAX_VALUE);

  private InnerNodes() {}

  /**
   * For {@code all} or {@code none} of {@code nodes(p)[1..-1]} and its like, a condition on all of
   * {@code nodes(p)} that follows from it if the path is this hop. Any other is left as it is.
   */
  static Expr widen(Expr condition, PatternEdge hop) {
    if (!(condition instanceof Expr.Quantified each)
        || !(asSlice(each.list()) instanceof Expr.Slice slice)
        || !(slice.list() instanceof Expr.Call nodes && nodes.function() == Function.NODES)
        || !List.of(FIRST, SECOND).contains(slice.from())
        || !List.of(BEFORE_LAST, END).contains(slice.to())) {
      return condition;
    }
    boolean all = each.quantifier() == Quantifier.ALL;
    Comparison exemption = all ? Comparison.EQUAL : Comparison.NOT_EQUAL;
    Expr node = new Expr.Variable(each.slot());
    List<Expr> operands = new ArrayList<>();
    if (slice.from().equals(SECOND)) {
      operands.add(new Expr.Compare(exemption, node, new Expr.Variable(hop.left())));
    }
    if (slice.to().equals(BEFORE_LAST)) {
      operands.add(new Expr.Compare(exemption, node, new Expr.Variable(hop.right())));
    }
    operands.addAll(all ? List.of(each.where()) : Exprs.conjuncts(each.where()));
    Expr where =
        operands.size() == 1
            ? operands.get(0)
            : all ? new Expr.Or(operands, each.at()) : new Expr.And(operands, each.at());
    return new Expr.Quantified(each.quantifier(), each.slot(), nodes, where, each.at());
  }

  private static Expr asSlice(Expr list) {
    return list instanceof Expr.Call call && call.function() == Function.TAIL
        ? new Expr.Slice(call.arguments().get(0), SECOND, END, call.at())
        : list;
  }
}

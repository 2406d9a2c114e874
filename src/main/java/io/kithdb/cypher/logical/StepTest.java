package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a search tests at each step: on the node that it leads to, or on the
 * relationship and its ends.
 *
 * @param slot where the condition finds that relationship or node
 * @param left where it finds the relationship's end that comes first in the pattern, or -1
 * @param right the same for the other end
 * @param truth the value that it must have
 * @param required false if a condition of the pattern repeats it, so that a search may leave it out
 */
public record StepTest(
    boolean ofNode,
    int slot,
    int left,
    int right,
    Expr condition,
    boolean truth,
    boolean required) {
  private static final Expr FIRST = new Expr.Literal(0L);
  private static final Expr SECOND = new Expr.Literal(1L);
  private static final Expr BEFORE_LAST = new Expr.Literal(-1L);
  private static final Expr END = new Expr.Literal(Long.MAX_VALUE);

  /**
   * The test that follows from {@code all} or {@code none} of an edge's relationships, or of the
   * nodes or relationships of a path through it; null for any other condition.
   *
   * @param path the slot of such a path, or -1
   */
  public static @Nullable StepTest impliedBy(Expr condition, PatternEdge edge, int path) {
    if (!(condition instanceof Expr.Quantified each)
        || (each.quantifier() != Quantifier.ALL && each.quantifier() != Quantifier.NONE)
        || Subplans.occurIn(each.where())
        || !Exprs.isDeterministic(each.where())) {
      return null;
    }
    boolean ofNode = isCall(each.list(), Function.NODES, path);
    return ofNode
            || isCall(each.list(), Function.RELATIONSHIPS, path)
            || each.list().equals(new Expr.Variable(edge.slot()))
        ? new StepTest(
            ofNode,
            each.slot(),
            NONE,
            NONE,
            each.where(),
            each.quantifier() == Quantifier.ALL,
            false)
        : null;
  }

  /**
   * For {@code all} or {@code none} of {@code nodes(p)[1..-1]} and its like, a condition on all of
   * {@code nodes(p)} that follows from it if the path is this edge. Any other is left as it is.
   */
  public static Expr widen(Expr condition, PatternEdge edge) {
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
      operands.add(new Expr.Compare(exemption, node, new Expr.Variable(edge.left())));
    }
    if (slice.to().equals(BEFORE_LAST)) {
      operands.add(new Expr.Compare(exemption, node, new Expr.Variable(edge.right())));
    }
    operands.addAll(all ? List.of(each.where()) : Exprs.conjuncts(each.where()));
    Expr where =
        operands.size() == 1
            ? operands.get(0)
            : all ? new Expr.Or(operands, each.at()) : new Expr.And(operands, each.at());
    return new Expr.Quantified(each.quantifier(), each.slot(), nodes, where, each.at());
  }

  /** The variables from outside that it reads. */
  public BitSet reads() {
    return Slots.without(Exprs.reads(condition), Slots.of(slot, left, right));
  }

  public StepTest asRequired() {
    return new StepTest(ofNode, slot, left, right, condition, truth, true);
  }

  /** A test that is not required stays as the condition that repeats it was written. */
  StepTest map(UnaryOperator<Expr> rewrite) {
    return required
        ? new StepTest(ofNode, slot, left, right, rewrite.apply(condition), truth, true)
        : this;
  }

  private static boolean isCall(Expr list, Function function, int path) {
    return list instanceof Expr.Call call
        && call.function() == function
        && call.arguments().get(0).equals(new Expr.Variable(path));
  }

  private static Expr asSlice(Expr list) {
    return list instanceof Expr.Call call && call.function() == Function.TAIL
        ? new Expr.Slice(call.arguments().get(0), SECOND, END, call.at())
        : list;
  }
}

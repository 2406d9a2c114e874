package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.NodeKinds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a list, or of a path as the list of its relationships.
 *
 * @param size the estimated number of items
 * @param kinds those of its items, if they are all nodes
 * @param distinct whether no item is null or comes twice
 * @param length an expression that gives its size without reading it
 */
public record ListFacts(
    double size, @Nullable NodeKinds kinds, boolean distinct, @Nullable Expr length) {
  private static final double USUAL_SIZE = 10;

  static final ListFacts UNKNOWN = ofSize(USUAL_SIZE);

  static ListFacts ofSize(double size) {
    return new ListFacts(size, null, false, null);
  }

  static ListFacts ofLength(Expr length) {
    return new ListFacts(USUAL_SIZE, null, false, length);
  }

  /** What is known of the value of an expression. */
  public static ListFacts of(Expr list, Facts facts) {
    if (list instanceof Expr.ListOf literal) {
      return ofSize(literal.items().size());
    } else if (list instanceof Expr.Variable variable) {
      return Objects.requireNonNullElse(facts.variable(variable.slot()).items(), UNKNOWN);
    } else if (list instanceof Expr.Binary joined) {
      ListFacts left = of(joined.left(), facts);
      ListFacts right = of(joined.right(), facts);
      NodeKinds kinds =
          left.kinds == null || right.kinds == null ? null : left.kinds.or(right.kinds);
      return new ListFacts(left.size + right.size, kinds, false, null);
    } else if (list instanceof Expr.Call call && call.function() == Function.RANGE) {
      double size =
          call.arguments().get(1) instanceof Expr.Literal last && last.value() instanceof Long end
              ? (double) end
              : sizeWithin(call.arguments().get(1), facts);
      return new ListFacts(Math.max(1, size), null, true, null);
    }
    return UNKNOWN;
  }

  /** The size of the longest list that an expression reads. */
  private static double sizeWithin(Expr expr, Facts facts) {
    return Exprs.reads(expr).stream()
        .mapToDouble(slot -> of(new Expr.Variable(slot), facts).size)
        .max()
        .orElse(USUAL_SIZE);
  }
}

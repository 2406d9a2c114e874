package io.kithdb.engine.scalar;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Callee;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Arithmetic;
import io.kithdb.value.Kind;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles checked expressions into trees of closures. A part that reads nothing of the row, such
 * as {@code $date + duration({days: 1})}, is computed once for each frame, when it is first needed.
 */
public final class ScalarCompiler {
  /** Lets the caller compile some expressions itself. It must do so for every subquery. */
  @FunctionalInterface
  public interface Overrides {
    /** The scalar for an expression, or null to leave it to the compiler. */
    @Nullable Scalar override(Expr expr);
  }

  private final boolean nullMatchesNull;
  private final Overrides overrides;

  /** False within a constant, whose parts need not be kept as well. */
  private final boolean keepsConstants;

  /**
   * Makes a compiler.
   *
   * @param nullMatchesNull whether {@code CASE null WHEN null} takes that branch
   */
  public ScalarCompiler(boolean nullMatchesNull, Overrides overrides) {
    this(nullMatchesNull, overrides, true);
  }

  private ScalarCompiler(boolean nullMatchesNull, Overrides overrides, boolean keepsConstants) {
    this.keepsConstants = keepsConstants;
    this.nullMatchesNull = nullMatchesNull;
    this.overrides = overrides;
  }

  /** The rows that UNWIND makes of a value. */
  public static List<?> unwound(@Nullable Object value) {
    return value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
  }

  /** Compiles an expression. */
  public Scalar compile(Expr expr) {
    Scalar supplied = overrides.override(expr);
    if (supplied != null) {
      return supplied;
    } else if (expr instanceof Expr.Literal literal) {
      Object value = literal.value();
      return frame -> value;
    } else if (expr instanceof Expr.Variable variable) {
      int slot = variable.slot();
      return frame -> frame.slots()[slot];
    } else if (expr instanceof Expr.Parameter parameter) {
      String name = parameter.name();
      return frame -> frame.bindings().parameters().get(name);
    }
    if (!keepsConstants
        || !Exprs.reads(expr).isEmpty()
        || Exprs.contains(expr, ScalarCompiler::varies)) {
      return composite(expr);
    }
    // The body of a loop runs many times, so its constant parts are still worth keeping.
    boolean loops = Exprs.contains(expr, Expr.Variable.class::isInstance);
    Scalar scalar = new ScalarCompiler(nullMatchesNull, overrides, loops).composite(expr);
    return frame -> frame.constant(scalar);
  }

  private static boolean varies(Expr expr) {
    return expr instanceof Expr.Subquery
        || expr instanceof Expr.UserCall
        || (expr instanceof Expr.Call call && !call.function().isDeterministic());
  }

  /** Compiles a condition, whose scalar refuses any value but a boolean and null. */
  public Scalar condition(Expr expr, TextPosition at) {
    Scalar scalar = compile(expr);
    if (expr instanceof Expr.Compare || expr instanceof Expr.And || expr instanceof Expr.Not) {
      return scalar;
    }
    return frame -> {
      Object value = scalar.evaluate(frame);
      if (value != null && !(value instanceof Boolean)) {
        throw at.error("expected a boolean but found " + Kind.of(value).phrase());
      }
      return value;
    };
  }

  /** The number after SKIP or LIMIT, which is refused unless it is an integer from 0 up. */
  public long rowCount(RowCount count, Frame frame) {
    Object value = compile(count.expr()).evaluate(frame);
    if (!(value instanceof Long rows)) {
      throw count.at().error("expected an integer but found " + Kind.of(value).phrase());
    } else if (rows < 0) {
      throw count.at().error("SKIP and LIMIT cannot be negative");
    }
    return (Long) value;
  }

  Scalar[] compileAll(List<Expr> exprs) {
    Scalar[] scalars = new Scalar[exprs.size()];
    for (int i = 0; i < scalars.length; i++) {
      scalars[i] = compile(exprs.get(i));
    }
    return scalars;
  }

  Scalar[] conditions(List<Expr> exprs, TextPosition at) {
    Scalar[] scalars = new Scalar[exprs.size()];
    for (int i = 0; i < scalars.length; i++) {
      scalars[i] = condition(exprs.get(i), at);
    }
    return scalars;
  }

  private Scalar composite(Expr expr) {
    if (expr instanceof Expr.And e) {
      return ScalarLogic.junction(conditions(e.operands(), e.at()), false);
    } else if (expr instanceof Expr.Or e) {
      return ScalarLogic.junction(conditions(e.operands(), e.at()), true);
    } else if (expr instanceof Expr.Not e) {
      Scalar operand = condition(e.operand(), e.at());
      return frame -> operand.evaluate(frame) instanceof Boolean truth ? !truth : null;
    } else if (expr instanceof Expr.IsNull e) {
      Scalar operand = compile(e.operand());
      return frame -> operand.evaluate(frame) == null;
    } else if (expr instanceof Expr.HasType e) {
      Scalar operand = compile(e.operand());
      return frame -> {
        Object value = operand.evaluate(frame);
        frame.workOn(value);
        return e.type().holds(value);
      };
    } else if (expr instanceof Expr.Compare e) {
      return ScalarLogic.comparison(e.comparison(), compile(e.left()), compile(e.right()));
    } else if (expr instanceof Expr.Case e) {
      Scalar[] thens = compileAll(e.thens());
      Scalar otherwise = compile(e.otherwise());
      return e.subject() == null
          ? ScalarLogic.firstTrue(conditions(e.whens(), e.at()), thens, otherwise)
          : ScalarLogic.firstEqual(
              compile(e.subject()), compileAll(e.whens()), thens, otherwise, nullMatchesNull);
    } else if (expr instanceof Expr.Binary e) {
      return BinaryOperations.binary(e.operator(), compile(e.left()), compile(e.right()), e.at());
    } else if (expr instanceof Expr.Negate e) {
      return Scalars.unary(
          compile(e.operand()), e.at(), (value, frame) -> Arithmetic.negate(value));
    } else if (expr instanceof Expr.Call e) {
      return Functions.compile(e.function(), compileAll(e.arguments()), e.at());
    }
    return expr instanceof Expr.UserCall call ? userCall(call) : structural(expr);
  }

  /** The frame's attachment makes the call. */
  private Scalar userCall(Expr.UserCall call) {
    Scalar[] arguments = compileAll(call.arguments());
    return frame -> {
      @Nullable Object[] values = Scalar.evaluateAll(arguments, frame);
      try {
        return ((Callee.CallHost) requireNonNull(frame.attachment())).call(call.function(), values);
      } catch (ValueException e) {
        throw call.at().error(e);
      }
    };
  }

  /** Compiles an expression that builds, reads or walks a list, a map or an entity. */
  private Scalar structural(Expr expr) {
    if (expr instanceof Expr.Property e) {
      return Access.property(compile(e.subject()), e.key(), e.at());
    } else if (expr instanceof Expr.HasLabel e) {
      return Access.hasLabel(compile(e.subject()), e.label(), e.at());
    } else if (expr instanceof Expr.Index e) {
      return Scalars.binary(compile(e.subject()), compile(e.index()), e.at(), Access::index);
    } else if (expr instanceof Expr.Slice e) {
      return Scalars.strict(compileAll(List.of(e.list(), e.from(), e.to())), e.at(), Lists::slice);
    } else if (expr instanceof Expr.ListOf e) {
      return Scalars.placed(e.at(), Lists.literal(compileAll(e.items())));
    } else if (expr instanceof Expr.MapOf e) {
      Scalar[] values = compileAll(e.values());
      return Scalars.placed(e.at(), frame -> Access.map(Map.of(), e.keys(), values, frame));
    } else if (expr instanceof Expr.MapProjection e) {
      Scalar[] values = compileAll(e.entries().values());
      return Scalars.unary(
          compile(e.subject()),
          e.at(),
          (subject, frame) ->
              Access.map(
                  e.all() ? Access.properties(subject) : Map.of(),
                  e.entries().keys(),
                  values,
                  frame));
    } else if (expr instanceof Expr.Comprehension e) {
      Scalars.Unary loop =
          Loops.comprehension(e.slot(), condition(e.where(), e.at()), compile(e.value()));
      return Scalars.unary(compile(e.list()), e.at(), loop);
    } else if (expr instanceof Expr.Quantified e) {
      Scalars.Unary loop = Loops.quantified(e.quantifier(), e.slot(), condition(e.where(), e.at()));
      return Scalars.unary(compile(e.list()), e.at(), loop);
    } else if (expr instanceof Expr.Reduce e) {
      Scalars.Unary loop =
          Loops.reduce(e.total(), compile(e.initial()), e.slot(), compile(e.step()));
      return Scalars.unary(compile(e.list()), e.at(), loop);
    }
    throw new IllegalArgumentException("no override compiled " + expr.getClass().getSimpleName());
  }
}

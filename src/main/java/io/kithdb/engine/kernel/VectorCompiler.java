package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one plan. */
public final class VectorCompiler {
  private final ScalarCompiler scalars;
  private final IntSupplier newSlot;
  private final Subqueries subqueries;

  /** The slots in which an operation finds its operands. No two operations run at once. */
  private final IntList operandSlots = new IntArrayList();

  public VectorCompiler(boolean nullMatchesNull, IntSupplier newSlot, Subqueries subqueries) {
    this.scalars = new ScalarCompiler(nullMatchesNull, this::override);
    this.newSlot = newSlot;
    this.subqueries = subqueries;
  }

  /** Whether an expression has one value for a whole run. */
  public static boolean isConstant(Expr expr) {
    return Exprs.reads(expr).isEmpty() && Exprs.isDeterministic(expr);
  }

  public VectorExpr compile(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return VectorExpr.of(variable.slot());
    } else if (expr instanceof Expr.Literal literal) {
      Vector value = Vectors.repeat(literal.value(), 1);
      return new Constant(worker -> value);
    } else if (expr instanceof Expr.Parameter parameter) {
      return new Constant(
          worker ->
              Vectors.repeat(worker.execution().bindings().parameters().get(parameter.name()), 1));
    } else if (isConstant(expr)) {
      VectorExpr once = rowwise(expr);
      return new Constant(
          worker -> worker.state(once, Vector.class, () -> once.evaluate(Chunk.UNIT, worker)));
    }
    VectorExpr lazy = compileLazy(expr);
    return lazy != null ? lazy : compileOperation(expr);
  }

  /** An expression that must be true, false or null. */
  public VectorPredicate condition(Expr expr, TextPosition at) {
    return VectorPredicate.of(compile(expr), at);
  }

  /** An expression for a step that tests one row at a time. */
  public Rowwise rowwise(Expr expr) {
    int[] reads = Exprs.reads(expr).stream().toArray();
    return new Rowwise(scalars.compile(expr), reads, Exprs.isDeterministic(expr));
  }

  /** The number after SKIP or LIMIT. */
  public ToLongFunction<Worker> rowCount(RowCount count) {
    if (count.expr() instanceof Expr.Literal literal
        && literal.value() instanceof Long rows
        && rows >= 0) {
      return worker -> rows;
    }
    return worker -> scalars.rowCount(count, worker.frame());
  }

  /** The expressions that compute some of their parts for only some rows; null for the others. */
  private @Nullable VectorExpr compileLazy(Expr expr) {
    if (expr instanceof Expr.Subquery subquery) {
      return subqueries.compile(subquery);
    } else if (expr instanceof Expr.Not not) {
      return VectorLogic.not(condition(not.operand(), not.at()));
    } else if (expr instanceof Expr.And and) {
      return VectorLogic.junction(conditions(and.operands(), and.at()), 0);
    } else if (expr instanceof Expr.Or or) {
      return VectorLogic.junction(conditions(or.operands(), or.at()), 1);
    } else if (expr instanceof Expr.Case choice && choice.subject() == null) {
      List<VectorExpr> thens = choice.thens().stream().map(this::compile).toList();
      return new CaseWhen(
          conditions(choice.whens(), choice.at()), thens, compile(choice.otherwise()));
    } else if (expr instanceof Expr.Comprehension each
        && Exprs.contains(each, Expr.Subquery.class::isInstance)) {
      VectorExpr list = compile(each.list());
      VectorPredicate where = condition(each.where(), each.at());
      return new ListComprehension(each.slot(), list, where, compile(each.value()), each.at());
    }
    boolean isLazy =
        expr instanceof Expr.Case
            || expr instanceof Expr.Comprehension
            || expr instanceof Expr.Quantified
            || expr instanceof Expr.Reduce
            || (expr instanceof Expr.Call call
                && (call.function() == Function.COALESCE || !call.function().isDeterministic()));
    return isLazy ? rowwise(expr) : null;
  }

  private List<VectorPredicate> conditions(List<Expr> exprs, TextPosition at) {
    return exprs.stream().map(expr -> condition(expr, at)).toList();
  }

  private VectorExpr compileOperation(Expr expr) {
    List<VectorExpr> operands = new ArrayList<>();
    UnaryOperator<Expr> lift =
        operand -> {
          operands.add(compile(operand));
          if (operandSlots.size() < operands.size()) {
            operandSlots.add(newSlot.getAsInt());
          }
          return new Expr.Variable(operandSlots.getInt(operands.size() - 1));
        };
    Expr operation =
        expr instanceof Expr.IsNull test && test.operand() instanceof Expr.Property property
            ? new Expr.IsNull(Exprs.mapChildren(property, lift))
            : Exprs.mapChildren(expr, lift);
    int[] reads = operandSlots.subList(0, operands.size()).toIntArray();
    Rowwise general = new Rowwise(scalars.compile(operation), reads, true);
    return new KernelCall(List.copyOf(operands), kernelOf(operation), general);
  }

  private static @Nullable Kernel kernelOf(Expr expr) {
    if (expr instanceof Expr.Property property) {
      return PropertyReads.values(property.key());
    } else if (expr instanceof Expr.IsNull test) {
      return test.operand() instanceof Expr.Property property
          ? PropertyReads.absence(property.key())
          : (operands, worker) -> PropertyReads.nulls(operands[0]);
    } else if (expr instanceof Expr.Compare compare) {
      return Comparisons.compare(compare.comparison());
    } else if (expr instanceof Expr.Binary binary) {
      return Calculations.of(binary.operator());
    } else if (expr instanceof Expr.HasLabel test) {
      return KindTest.of(test.label());
    } else if (expr instanceof Expr.Call call && call.arguments().size() == 1) {
      return Calculations.of(call.function());
    }
    return null;
  }

  /** Within a row, a subquery runs on a chunk of that one row. */
  private @Nullable Scalar override(Expr expr) {
    if (!(expr instanceof Expr.Subquery subquery)) {
      return null;
    }
    VectorExpr formula = subqueries.compile(subquery);
    int[] imports = subquery.imports().stream().mapToInt(Integer::intValue).toArray();
    return frame -> {
      Vector[] values = new Vector[imports.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = Vectors.repeat(frame.slots()[imports[i]], 1);
      }
      Worker worker = Worker.of(frame);
      long mark = worker.inFlight().mark();
      Object value = formula.evaluate(Chunk.UNIT.with(imports, values), worker).get(0);
      worker.inFlight().releaseTo(mark);
      return value;
    };
  }

  /** Plans the queries that stand inside expressions. */
  @FunctionalInterface
  public interface Subqueries {
    VectorExpr compile(Expr.Subquery subquery);
  }
}

package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one plan. */
public final class VectorCompiler {
  private final GraphModel model;
  private final ScalarCompiler scalars;
  private final IntSupplier newSlot;
  private final Surroundings context;

  /** The slots in which an operation finds its operands. No two operations run at once. */
  private final IntList operandSlots = new IntArrayList();

  private final Map<Expr, CommonExpression> operations = new HashMap<>();
  private final CaseCompiler cases;

  /** The variables of the memo around the part that is being compiled. */
  private BitSet memoized = new BitSet();

  public VectorCompiler(GraphModel model, IntSupplier newSlot, Surroundings context) {
    boolean nullMatchesNull = model.isInteractive();
    this.model = model;
    this.cases = new CaseCompiler(this, newSlot, nullMatchesNull);
    this.scalars = new ScalarCompiler(nullMatchesNull, this::override);
    this.newSlot = newSlot;
    this.context = context;
  }

  /** Whether an expression has one value for a whole run. */
  public static boolean isConstant(Expr expr) {
    return Exprs.reads(expr).isEmpty() && Exprs.isDeterministic(expr);
  }

  public VectorExpr compile(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return VectorExpr.of(variable.slot());
    } else if (expr instanceof Expr.Literal literal) {
      return Constant.of(Vectors.repeat(literal.value(), 1));
    } else if (expr instanceof Expr.Parameter parameter) {
      return new Constant(
          worker ->
              Vectors.repeat(worker.execution().bindings().parameters().get(parameter.name()), 1));
    } else if (isConstant(expr)) {
      VectorExpr once = rowwise(expr);
      return new Constant(
          worker -> worker.state(once, Vector.class, () -> once.evaluate(Chunk.UNIT, worker)));
    }
    int cost = NodeMemo.costOf(expr);
    BitSet outer = memoized;
    BitSet reads = cost == 0 ? outer : Exprs.reads(expr);
    memoized = reads;
    VectorExpr lazy = compileLazy(expr);
    VectorExpr formula = lazy != null ? lazy : compileOperation(expr);
    memoized = outer;
    VectorExpr plain = reads.equals(outer) ? formula : new NodeMemo(formula, reads, cost);
    return model.whole().isExtended() ? PresenceTest.around(expr, plain) : plain;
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
    Expr.Quantified search = AnySearch.recognize(expr, newSlot);
    if (search != null) {
      return anySearch(search);
    } else if (expr instanceof Expr.Subquery subquery) {
      return context.compile(subquery);
    } else if (expr instanceof Expr.UserCall) {
      return rowwise(expr);
    } else if (expr instanceof Expr.Not not) {
      return VectorLogic.not(condition(not.operand(), not.at()));
    } else if (expr instanceof Expr.And and) {
      return VectorLogic.and(conditions(and.operands(), and.at()));
    } else if (expr instanceof Expr.Or or) {
      return VectorLogic.or(conditions(or.operands(), or.at()));
    } else if (expr instanceof Expr.Case choice) {
      return cases.compile(choice);
    } else if (expr instanceof Expr.Comprehension each) {
      return comprehension(each, true);
    } else if (expr instanceof Expr.Quantified each) {
      return quantification(each);
    } else if (expr instanceof Expr.Reduce loop) {
      return reduction(loop);
    } else if (expr instanceof Expr.MapProjection map
        && !map.all()
        && map.subject() instanceof Expr.Variable) {
      // The entries of a node's projection are its properties, which have kernels.
      Expr entity = new Expr.Not(new Expr.IsNull(map.subject()), map.at());
      return cases.compile(
          new Expr.Case(
              null, List.of(entity), List.of(map.entries()), new Expr.Literal(null), map.at()));
    }
    return expr instanceof Expr.Call call ? lazyCall(call) : null;
  }

  private @Nullable VectorExpr lazyCall(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (call.function() == Function.COALESCE
        && !(arguments.size() == 2 && arguments.get(1) instanceof Expr.Literal)) {
      return new Coalesce(arguments.stream().map(this::compile).toList());
    } else if (call.function() == Function.SIZE
        && arguments.get(0) instanceof Expr.Comprehension each
        && each.value() instanceof Expr.Variable) {
      return comprehension(each, false);
    }
    return call.function().isDeterministic() ? null : rowwise(call);
  }

  private VectorExpr comprehension(Expr.Comprehension each, boolean listed) {
    VectorExpr list = compile(each.list());
    VectorPredicate where = condition(each.where(), each.at());
    return new ListComprehension(
        each.slot(), list, where, listed ? compile(each.value()) : null, each.at());
  }

  private VectorExpr quantification(Expr.Quantified each) {
    Expr.Variable list = new Expr.Variable(newSlot.getAsInt());
    Rowwise singly =
        mayRepeat(each.where())
            ? rowwise(
                new Expr.Quantified(each.quantifier(), each.slot(), list, each.where(), each.at()))
            : null;
    return new Quantification(
        each, compile(each.list()), condition(each.where(), each.at()), list.slot(), singly);
  }

  private VectorExpr anySearch(Expr.Quantified any) {
    Expr.Binary search = (Expr.Binary) any.where();
    Expr read = AnySearch.textOf(search);
    Expr.Variable text = new Expr.Variable(newSlot.getAsInt());
    Expr.Variable list = new Expr.Variable(newSlot.getAsInt());
    Expr where = Exprs.rewrite(search, part -> part.equals(read) ? text : part);
    Rowwise general =
        rowwise(new Expr.Quantified(any.quantifier(), any.slot(), list, where, any.at()));
    return new KernelCall(
        List.of(compile(read), compile(any.list())),
        new AnySearch(search, general),
        general,
        new CommonExpression());
  }

  private VectorExpr reduction(Expr.Reduce loop) {
    if (!mayRepeat(loop.initial()) || !mayRepeat(loop.step())) {
      return rowwise(loop);
    }
    Expr.Variable list = new Expr.Variable(newSlot.getAsInt());
    Rowwise singly =
        rowwise(
            new Expr.Reduce(
                loop.total(), loop.initial(), loop.slot(), list, loop.step(), loop.at()));
    return new Reduction(
        loop,
        compile(loop.list()),
        compile(loop.initial()),
        compile(loop.step()),
        list.slot(),
        singly);
  }

  /** Whether an expression may be compiled twice, and computed twice for a row. */
  static boolean mayRepeat(Expr expr) {
    return !Exprs.contains(expr, Expr.Subquery.class::isInstance) && Exprs.isDeterministic(expr);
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
    Expr first = Kernels.absorbsFirstOperand(expr) ? Exprs.children(expr).get(0) : null;
    Expr operation =
        Exprs.mapChildren(
            expr,
            child ->
                child == first && operands.isEmpty()
                    ? Exprs.mapChildren(child, lift)
                    : lift.apply(child));
    int[] reads = operandSlots.subList(0, operands.size()).toIntArray();
    Rowwise general = new Rowwise(scalars.compile(operation), reads, true);
    CommonExpression common =
        mayRepeat(expr)
            ? operations.computeIfAbsent(expr, any -> new CommonExpression())
            : new CommonExpression();
    NodeKinds known =
        expr instanceof Expr.Property property && property.subject() instanceof Expr.Variable node
            ? context.kindsOf(node.slot())
            : NodeKinds.ANY;
    return new KernelCall(
        operands, Kernels.of(operation, known, general, model), general, common.use());
  }

  /** Within a row, a subquery runs on a chunk of that one row. */
  private @Nullable Scalar override(Expr expr) {
    if (!(expr instanceof Expr.Subquery subquery)) {
      return null;
    }
    VectorExpr formula = context.compile(subquery);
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

  /** What the plan knows at the place of the expression that is being compiled. */
  public interface Surroundings {
    /** Plans a query that stands inside the expression. */
    VectorExpr compile(Expr.Subquery subquery);

    /** The kinds that a variable may have, if it holds a node. */
    NodeKinds kindsOf(int slot);
  }
}

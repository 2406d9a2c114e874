package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.TypeSet;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the kernel of an operation whose operands are variables. */
final class Kernels {
  private Kernels() {}

  /**
   * The kernel, if there is one.
   *
   * @param first the kinds that its first operand may have, if that is a node
   * @param general computes the operation a row at a time
   */
  static @Nullable Kernel of(Expr operation, NodeKinds first, Rowwise general, GraphModel model) {
    if (operation instanceof Expr.Property property) {
      return new PropertyReads(property.key(), first);
    } else if (operation instanceof Expr.IsNull) {
      return (operands, count, worker) -> nulls(operands[0], worker);
    } else if (operation instanceof Expr.HasType test) {
      return (operands, count, worker) -> hasType(operands[0], test.type(), worker);
    } else if (operation instanceof Expr.Compare compare) {
      return compare.left() instanceof Expr.Property
          ? new YearComparison(compare)
          : Comparisons.of(compare.comparison());
    } else if (operation instanceof Expr.Binary binary) {
      return of(binary, general);
    } else if (operation instanceof Expr.Negate) {
      return NumberFunctions::negate;
    } else if (operation instanceof Expr.HasLabel test) {
      return KindTest.of(test.label(), model);
    } else if (operation instanceof Expr.Index index) {
      return index.subject() instanceof Expr.Call ? TextFunctions.splitPart() : ListKernels::index;
    } else if (operation instanceof Expr.Slice) {
      return ListKernels::slice;
    } else if (operation instanceof Expr.ListOf) {
      return ListKernels.literal(null);
    } else if (operation instanceof Expr.MapOf map) {
      return ListKernels.literal(map.keys());
    }
    return operation instanceof Expr.Call call ? of(call, model) : null;
  }

  /**
   * Whether the kernel of an operation also does the work of its first operand, whose own operands
   * then take its place.
   */
  static boolean absorbsFirstOperand(Expr operation) {
    if (operation instanceof Expr.Index index) {
      return index.subject() instanceof Expr.Call call
          && call.function() == Function.SPLIT
          && index.index() instanceof Expr.Literal;
    } else if (operation instanceof Expr.Compare compare) {
      return YearComparison.fits(compare);
    } else if (operation instanceof Expr.Call call) {
      return ZoneMove.fits(call);
    }
    return operation instanceof Expr.Binary binary
        && TextSearch.OPERATORS.contains(binary.operator())
        && TextSearch.caseOf(binary.left()) != LetterCase.AS_IS;
  }

  private static @Nullable Kernel of(Expr.Call call, GraphModel model) {
    Kernel plain = of(call.function(), model);
    return plain != null && ZoneMove.fits(call) ? new ZoneMove(call, plain) : plain;
  }

  private static @Nullable Kernel of(Function function, GraphModel model) {
    if (function == Function.COALESCE) {
      return Coalesce::orElse;
    }
    return Stream.of(
            NumberFunctions.of(function),
            TimeKernels.of(function),
            ZoneKernels.of(function),
            DurationKernels.of(function),
            TextFunctions.of(function),
            ListKernels.of(function),
            EntityKernels.of(function, model))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Kernel of(Expr.Binary binary, Rowwise general) {
    BinaryOperation operator = binary.operator();
    Object owner = new Object();
    return switch (operator) {
      case IN -> new InList();
      case XOR ->
          (operands, count, worker) ->
              Kernel.longs(operands[0], LongVector.Meaning.BOOLEAN) != null
                      && Vectors.areAlike(operands[0], operands[1])
                  ? Comparisons.of(Comparison.NOT_EQUAL).apply(operands, count, worker)
                  : null;
      case STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES ->
          new TextSearch(operator, TextSearch.caseOf(binary.left()), general);
      case CONCATENATE ->
          (operands, count, worker) -> TextFunctions.concatenate(operands, count, false, worker);
      case ADD -> (operands, count, worker) -> add(operands, count, owner, worker);
      case SUBTRACT ->
          (operands, count, worker) ->
              TimeKernels.isTime(operands[0])
                  ? DurationKernels.shift(
                      (LongVector) operands[0], -1, operands[1], count, owner, worker)
                  : Calculations.calculate(operator, operands[0], operands[1], count, worker);
      case MULTIPLY, DIVIDE, REMAINDER, POWER ->
          (operands, count, worker) ->
              Calculations.calculate(operator, operands[0], operands[1], count, worker);
    };
  }

  private static @Nullable Vector add(Vector[] operands, int count, Object owner, Worker worker) {
    int time = TimeKernels.isTime(operands[0]) ? 0 : 1;
    Vector sums =
        TimeKernels.isTime(operands[time])
            ? DurationKernels.shift(
                (LongVector) operands[time], 1, operands[1 - time], count, owner, worker)
            : Calculations.calculate(BinaryOperation.ADD, operands[0], operands[1], count, worker);
    return sums != null ? sums : TextFunctions.concatenate(operands, count, true, worker);
  }

  /** In a vector of numbers or of texts, all values but the nulls are of one type. */
  private static @Nullable Vector hasType(Vector values, TypeSet type, Worker worker) {
    if (!(values instanceof LongVector || values instanceof TextVector)) {
      return null;
    }
    int first = 0;
    while (first < values.size && values.isNull(first)) {
      first++;
    }
    long ofValue = first < values.size && type.holds(values.get(first)) ? 1 : 0;
    long ofNull = type.holds(null) ? 1 : 0;
    LongVector truths = nulls(values, worker);
    for (int i = 0; i < values.size; i++) {
      truths.values[i] = ofValue ^ (truths.values[i] & (ofValue ^ ofNull));
    }
    return truths;
  }

  private static LongVector nulls(Vector values, Worker worker) {
    long[] truths = worker.pool().longs(values.size);
    if (values instanceof LongVector numbers) {
      for (int i = 0; i < values.size; i++) {
        truths[i] = (numbers.values[i] & -numbers.values[i]) >>> 63;
      }
    } else if (values instanceof StoredTextVector texts) {
      for (int i = 0; i < values.size; i++) {
        truths[i] = Comparisons.isZero(texts.references[i] ^ StoredTextVector.NULL);
      }
    } else if (values instanceof NodeVector nodes) {
      for (int i = 0; i < values.size; i++) {
        truths[i] = (long) nodes.rows[i] >>> 63;
      }
    } else {
      for (int i = 0; i < values.size; i++) {
        truths[i] = values.isNull(i) ? 1 : 0;
      }
    }
    return Truths.vector(truths, values.size);
  }
}

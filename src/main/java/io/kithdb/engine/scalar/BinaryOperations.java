package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Arithmetic;
import io.kithdb.value.Equality;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators between two values, other than comparisons, AND and OR. */
final class BinaryOperations {
  private BinaryOperations() {}

  static Scalar binary(BinaryOperation operator, Scalar left, Scalar right, TextPosition at) {
    return operator == BinaryOperation.IN
        ? in(left, right, at)
        : Scalars.binary(left, right, at, operation(operator));
  }

  private static Scalars.BinaryFunction operation(BinaryOperation operator) {
    return switch (operator) {
      case ADD -> BinaryOperations::add;
      case CONCATENATE -> BinaryOperations::concatenate;
      case SUBTRACT -> (a, b, frame) -> Arithmetic.subtract(a, b);
      case MULTIPLY -> (a, b, frame) -> Arithmetic.multiply(a, b);
      case DIVIDE -> (a, b, frame) -> Arithmetic.divide(a, b);
      case REMAINDER -> (a, b, frame) -> Arithmetic.remainder(a, b);
      case POWER -> (a, b, frame) -> Arithmetic.power(a, b);
      case XOR -> (a, b, frame) -> truth(a) != truth(b);
      case STARTS_WITH -> onStrings((a, b, frame) -> ((String) a).startsWith((String) b));
      case ENDS_WITH -> onStrings((a, b, frame) -> ((String) a).endsWith((String) b));
      case CONTAINS ->
          onStrings((a, b, frame) -> Strings.find((String) a, (String) b, 0, frame) >= 0);
      case MATCHES -> onStrings(new Regex()::matches);
      case IN -> throw new IllegalArgumentException("IN looks at null operands");
    };
  }

  private static boolean truth(Object value) {
    return Expect.instance(Boolean.class, Kind.BOOLEAN, value);
  }

  /** A predicate on strings is null for any other operands. */
  private static Scalars.BinaryFunction onStrings(Scalars.BinaryFunction test) {
    return (a, b, frame) ->
        a instanceof String && b instanceof String ? test.apply(a, b, frame) : null;
  }

  private static Scalar in(Scalar item, Scalar list, TextPosition at) {
    return Scalars.placed(
        at,
        frame -> {
          Object value = item.evaluate(frame);
          Object items = list.evaluate(frame);
          // A search for a plain value soon takes O(1), in however long a list.
          if (value instanceof List || value instanceof Map || !(items instanceof ListValue)) {
            frame.workOn(items);
          }
          frame.work(16);
          return items == null ? null : Equality.in(value, Expect.list(items));
        });
  }

  private static @Nullable Object add(Object left, Object right, Frame frame) {
    if (left instanceof Number && right instanceof Number) {
      return Arithmetic.add(left, right);
    } else if (left instanceof List || right instanceof List) {
      return Lists.concatenate(ScalarCompiler.unwound(left), ScalarCompiler.unwound(right), frame);
    } else if (left instanceof String || right instanceof String) {
      String a = Texts.of(left);
      String b = Texts.of(right);
      if (a != null && b != null) {
        Strings.reserve((long) a.length() + b.length(), frame);
        return a.concat(b);
      }
    }
    return Arithmetic.add(left, right);
  }

  private static @Nullable Object concatenate(Object left, Object right, Frame frame) {
    if ((left instanceof String && right instanceof String)
        || (left instanceof List && right instanceof List)) {
      return add(left, right, frame);
    }
    throw Arithmetic.refusal(left, "||", right);
  }
}

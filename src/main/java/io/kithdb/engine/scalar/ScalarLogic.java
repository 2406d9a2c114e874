package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Equality;
import io.kithdb.value.Ordering;
import io.kithdb.value.ValueSizes;
import org.jspecify.annotations.Nullable;

/**
 * Three-valued logic, comparisons and CASE. Operands are computed only until the answer is known.
 */
final class ScalarLogic {
  private ScalarLogic() {}

  /** OR if true decides it, and AND if false does. */
  static Scalar junction(Scalar[] operands, boolean deciding) {
    return frame -> {
      boolean open = false;
      for (Scalar operand : operands) {
        Object value = operand.evaluate(frame);
        if (value == null) {
          open = true;
        } else if ((Boolean) value == deciding) {
          return deciding;
        }
      }
      return open ? null : !deciding;
    };
  }

  static Scalar comparison(Comparison comparison, Scalar left, Scalar right) {
    if (comparison == Comparison.EQUAL || comparison == Comparison.NOT_EQUAL) {
      boolean wanted = comparison == Comparison.EQUAL;
      return frame -> {
        Object a = left.evaluate(frame);
        frame.workOn(a);
        Boolean equal = Equality.equal(a, frame.evaluateBeside(ValueSizes.held(a), right));
        return equal == null ? null : equal == wanted;
      };
    }
    return frame -> {
      Object a = left.evaluate(frame);
      frame.workOn(a);
      int order = Ordering.partial(a, frame.evaluateBeside(ValueSizes.held(a), right));
      // Durations have no order, although equal ones satisfy <= and >=.
      if (order == Ordering.UNKNOWN || (a instanceof DurationValue && !comparison.holds(0))) {
        return null;
      }
      return order != Ordering.UNORDERED && comparison.holds(order);
    };
  }

  static Scalar firstTrue(Scalar[] whens, Scalar[] thens, Scalar otherwise) {
    return frame -> {
      for (int i = 0; i < whens.length; i++) {
        if (whens[i].holds(frame)) {
          return thens[i].evaluate(frame);
        }
      }
      return otherwise.evaluate(frame);
    };
  }

  static Scalar firstEqual(
      Scalar subject, Scalar[] whens, Scalar[] thens, Scalar otherwise, boolean nullMatchesNull) {
    return frame -> {
      Object value = subject.evaluate(frame);
      for (int i = 0; i < whens.length; i++) {
        Object candidate = whens[i].evaluate(frame);
        frame.workOn(candidate);
        if (isEqual(value, candidate) || (nullMatchesNull && value == null && candidate == null)) {
          return thens[i].evaluate(frame);
        }
      }
      return otherwise.evaluate(frame);
    };
  }

  static Scalar coalesce(Scalar[] operands) {
    return frame -> {
      for (Scalar operand : operands) {
        Object value = operand.evaluate(frame);
        if (value != null) {
          return value;
        }
      }
      return null;
    };
  }

  static Scalar nullIf(Scalar left, Scalar right) {
    return frame -> {
      Object value = left.evaluate(frame);
      frame.workOn(value);
      return isEqual(value, right.evaluate(frame)) ? null : value;
    };
  }

  private static boolean isEqual(@Nullable Object left, @Nullable Object right) {
    Boolean equal = Equality.equal(left, right);
    return equal != null && equal;
  }
}

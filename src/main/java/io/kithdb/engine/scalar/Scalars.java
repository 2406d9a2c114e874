package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import org.jspecify.annotations.Nullable;

/**
 * Makes scalars of operations on values. Unless it says otherwise, each gives null if an operand is
 * null, counts long operands as work, and adds its place to a {@link ValueException}.
 */
final class Scalars {
  /** An operation on one value. */
  interface Unary {
    @Nullable Object apply(Object value, Frame frame);
  }

  /** An operation on two values. */
  interface BinaryFunction {
    @Nullable Object apply(Object left, Object right, Frame frame);
  }

  /** An operation on any number of values. */
  interface Nary {
    @Nullable Object apply(Object[] values, Frame frame);
  }

  private Scalars() {}

  static Scalar unary(Scalar operand, TextPosition at, Unary operation) {
    return frame -> {
      Object value = operand.evaluate(frame);
      try {
        frame.workOn(value);
        return value == null ? null : operation.apply(value, frame);
      } catch (ValueException e) {
        throw at.error(e.problem());
      }
    };
  }

  static Scalar binary(Scalar left, Scalar right, TextPosition at, BinaryFunction operation) {
    return frame -> {
      Object a = left.evaluate(frame);
      Object b = frame.evaluateBeside(ValueSizes.held(a), right);
      try {
        frame.workOn(a);
        frame.workOn(b);
        return a == null || b == null ? null : operation.apply(a, b, frame);
      } catch (ValueException e) {
        throw at.error(e.problem());
      }
    };
  }

  static Scalar strict(Scalar[] operands, TextPosition at, Nary operation) {
    return placed(
        at,
        frame -> {
          Object[] values = new Object[operands.length];
          long bytes = 0;
          boolean anyNull = false;
          for (int i = 0; i < values.length; i++) {
            Object value = frame.evaluateBeside(bytes, operands[i]);
            if (value == null) {
              anyNull = true;
              continue;
            }
            frame.workOn(value);
            values[i] = value;
            bytes += ValueSizes.held(value);
          }
          return anyNull ? null : operation.apply(values, frame);
        });
  }

  /** Only adds the place to the failures of a scalar. */
  static Scalar placed(TextPosition at, Scalar scalar) {
    return frame -> {
      try {
        return scalar.evaluate(frame);
      } catch (ValueException e) {
        throw at.error(e.problem());
      }
    };
  }
}

package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** The loops of arithmetic on integers and times, and of the conversions that plans meet most. */
final class Calculations {
  private Calculations() {}

  /** The kernel of an operator, if it has one. */
  static @Nullable Kernel of(BinaryOperation operator) {
    return switch (operator) {
      case IN -> new InList();
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER ->
          (operands, worker) -> calculate(operator, operands[0], operands[1]);
      default -> null;
    };
  }

  /** The kernel of a function of one argument, if it has one. */
  static @Nullable Kernel of(Function function) {
    return switch (function) {
      case TO_INTEGER ->
          (operands, worker) -> means(operands[0], LongVector.Meaning.INTEGER) ? operands[0] : null;
      case DATE ->
          (operands, worker) ->
              means(operands[0], LongVector.Meaning.DATETIME)
                  ? days((LongVector) operands[0])
                  : null;
      default -> null;
    };
  }

  /** A field of the calendar date of each time, if the name is one. */
  static @Nullable Vector field(LongVector times, String name) {
    ChronoField field =
        switch (name) {
          case "year" -> ChronoField.YEAR;
          case "month" -> ChronoField.MONTH_OF_YEAR;
          case "day" -> ChronoField.DAY_OF_MONTH;
          default -> null;
        };
    boolean timed = times.meaning == LongVector.Meaning.DATETIME;
    if (field == null || !(timed || times.meaning == LongVector.Meaning.DATE)) {
      return null;
    }
    LongVector days = timed ? days(times) : times;
    long[] fields = new long[days.size];
    for (int i = 0; i < fields.length; i++) {
      if (i > 0 && days.repeats(i)) {
        fields[i] = fields[i - 1];
      } else {
        fields[i] =
            days.isNull(i) ? LongVector.NULL : LocalDate.ofEpochDay(days.values[i]).get(field);
      }
    }
    return LongVector.integers(fields);
  }

  private static boolean means(Vector values, LongVector.Meaning meaning) {
    return values instanceof LongVector numbers && numbers.meaning == meaning;
  }

  private static LongVector days(LongVector times) {
    long[] days = new long[times.size];
    for (int i = 0; i < days.length; i++) {
      long time = times.values[i];
      days[i] = time == LongVector.NULL ? time : Math.floorDiv(time, PropertyType.MILLIS_PER_DAY);
    }
    return new LongVector(LongVector.Meaning.DATE, days, days.length);
  }

  private static @Nullable Vector calculate(BinaryOperation operator, Vector left, Vector right) {
    if (!means(left, LongVector.Meaning.INTEGER) || !means(right, LongVector.Meaning.INTEGER)) {
      return null;
    }
    long[] lefts = ((LongVector) left).values;
    long[] rights = ((LongVector) right).values;
    long[] results = new long[left.size];
    for (int i = 0; i < results.length; i++) {
      long a = lefts[i];
      long b = rights[i];
      if (a == LongVector.NULL || b == LongVector.NULL) {
        results[i] = LongVector.NULL;
      } else if (mayFail(operator, a, b)) {
        return null;
      } else {
        results[i] =
            switch (operator) {
              case ADD -> a + b;
              case SUBTRACT -> a - b;
              case MULTIPLY -> a * b;
              case DIVIDE -> a / b;
              default -> a % b;
            };
      }
    }
    return LongVector.integers(results);
  }

  /** False only if the result is defined and far from overflowing. */
  private static boolean mayFail(BinaryOperation operator, long a, long b) {
    int spareBits = Long.numberOfLeadingZeros(Math.abs(a) | Math.abs(b));
    return switch (operator) {
      case ADD, SUBTRACT -> spareBits < 2;
      case MULTIPLY -> spareBits <= Integer.SIZE;
      default -> b == 0;
    };
  }
}

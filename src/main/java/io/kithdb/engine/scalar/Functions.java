package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.NodeValue;
import io.kithdb.value.Range;
import io.kithdb.value.TypeSet;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What each {@link Function} computes. All but coalesce, nullIf and valueType give null for a null.
 */
final class Functions {
  private Functions() {}

  static Scalar compile(Function function, Scalar[] arguments, TextPosition at) {
    Scalar ofTime = TimeFunctions.compile(function, arguments, at);
    if (ofTime != null) {
      return ofTime;
    } else if (arguments.length == 0) {
      return withoutArguments(function);
    } else if (function == Function.COALESCE) {
      return ScalarLogic.coalesce(arguments);
    } else if (function == Function.NULL_IF) {
      return ScalarLogic.nullIf(arguments[0], arguments[1]);
    } else if (function == Function.VALUE_TYPE) {
      return frame -> {
        Object value = arguments[0].evaluate(frame);
        frame.workOn(value);
        return TypeSet.ofValue(value).toString();
      };
    }
    Scalars.Nary ofSeveral = ofSeveral(function);
    return ofSeveral != null
        ? Scalars.strict(arguments, at, ofSeveral)
        : Scalars.unary(arguments[0], at, ofOne(function));
  }

  private static Scalar withoutArguments(Function function) {
    return switch (function) {
      case RAND -> frame -> ThreadLocalRandom.current().nextDouble();
      case RANDOM_UUID -> frame -> UUID.randomUUID().toString();
      case E -> frame -> Math.E;
      case PI -> frame -> Math.PI;
      default -> throw new IllegalArgumentException(function + " needs arguments");
    };
  }

  private static Scalars.Unary ofOne(Function function) {
    return switch (function) {
      case ID -> (x, frame) -> Expect.entity(x).number();
      case ELEMENT_ID -> (x, frame) -> Expect.entity(x).elementId();
      case LABELS -> (x, frame) -> Expect.instance(NodeValue.class, Kind.NODE, x).labels();
      case TYPE -> (x, frame) -> Expect.relationship(x).type();
      case START_NODE -> (x, frame) -> Expect.relationship(x).start();
      case END_NODE -> (x, frame) -> Expect.relationship(x).end();
      case PROPERTIES -> (x, frame) -> Access.properties(x);
      case KEYS -> (x, frame) -> ListValue.copyOf(Access.properties(x).keySet());
      case LENGTH -> (x, frame) -> (long) Expect.path(x).relationships().size();
      case NODES -> (x, frame) -> ListValue.ofEntities(Expect.path(x).nodes());
      case RELATIONSHIPS -> (x, frame) -> ListValue.ofEntities(Expect.path(x).relationships());
      case SIZE -> (x, frame) -> size(x);
      case IS_EMPTY -> (x, frame) -> x instanceof Map<?, ?> map ? map.isEmpty() : size(x) == 0;
      case HEAD -> (x, frame) -> Access.index(Expect.list(x), 0L, frame);
      case LAST -> (x, frame) -> Access.index(Expect.list(x), -1L, frame);
      case TAIL -> (x, frame) -> Lists.tail(Expect.list(x));
      case REVERSE -> Functions::reverse;
      case TO_BOOLEAN -> (x, frame) -> Conversions.toBoolean(x);
      case TO_INTEGER -> (x, frame) -> Conversions.toInteger(x);
      case TO_FLOAT -> (x, frame) -> Conversions.toFloat(x);
      case TO_STRING -> (x, frame) -> Conversions.toText(x);
      case TO_BOOLEAN_OR_NULL -> Conversions.orNull(ofOne(Function.TO_BOOLEAN));
      case TO_INTEGER_OR_NULL -> Conversions.orNull(ofOne(Function.TO_INTEGER));
      case TO_FLOAT_OR_NULL -> Conversions.orNull(ofOne(Function.TO_FLOAT));
      case TO_STRING_OR_NULL -> Conversions.orNull(ofOne(Function.TO_STRING));
      case TO_BOOLEAN_LIST -> Conversions.each(ofOne(Function.TO_BOOLEAN));
      case TO_INTEGER_LIST -> Conversions.each(ofOne(Function.TO_INTEGER));
      case TO_FLOAT_LIST -> Conversions.each(ofOne(Function.TO_FLOAT));
      case TO_STRING_LIST -> Conversions.each(ofOne(Function.TO_STRING));
      case TO_LOWER, LOWER -> (x, frame) -> Strings.withCase(Expect.string(x), false, frame);
      case TO_UPPER, UPPER -> (x, frame) -> Strings.withCase(Expect.string(x), true, frame);
      case CHAR_LENGTH, CHARACTER_LENGTH -> (x, frame) -> Strings.length(Expect.string(x));
      case ABS -> (x, frame) -> Maths.abs(x);
      case SIGN -> (x, frame) -> (long) Math.signum(Expect.number(x));
      case IS_NAN -> (x, frame) -> Double.isNaN(Expect.number(x));
      default -> Maths.ofFloat(function);
    };
  }

  /** The operation of a function that may take more than one argument, or null for any other. */
  private static Scalars.@Nullable Nary ofSeveral(Function function) {
    return switch (function) {
      case RANGE -> (x, frame) -> Range.of(Expect.integer(x[0]), Expect.integer(x[1]), third(x, 1));
      case TRIM, BTRIM -> Strings.trim(true, true);
      case LTRIM -> Strings.trim(true, false);
      case RTRIM -> Strings.trim(false, true);
      case LEFT -> (x, frame) -> Strings.substring(Expect.string(x[0]), 0, Expect.integer(x[1]));
      case RIGHT -> (x, frame) -> Strings.right(Expect.string(x[0]), Expect.integer(x[1]));
      case SUBSTRING ->
          (x, frame) ->
              Strings.substring(
                  Expect.string(x[0]), Expect.integer(x[1]), third(x, Long.MAX_VALUE));
      case REPLACE -> Strings::replace;
      case SPLIT -> (x, frame) -> Strings.split(x[0], x[1], frame);
      case NORMALIZE -> (x, frame) -> Strings.normalize(Expect.string(x[0]), x[1], frame);
      case IS_NORMALIZED ->
          (x, frame) ->
              x[0] instanceof String text
                  ? text.equals(Strings.normalize(text, x[1], frame))
                  : null;
      case ROUND -> Maths::round;
      case ATAN2 -> (x, frame) -> Math.atan2(Expect.number(x[0]), Expect.number(x[1]));
      default -> null;
    };
  }

  private static long third(Object[] arguments, long otherwise) {
    return arguments.length > 2 ? Expect.integer(arguments[2]) : otherwise;
  }

  private static long size(Object value) {
    if (value instanceof String text) {
      return Strings.length(text);
    } else if (value instanceof List<?> list) {
      return list.size();
    }
    throw ValueException.expected("a list or a string", value);
  }

  private static Object reverse(Object value, Frame frame) {
    if (value instanceof String text) {
      return new StringBuilder(text).reverse().toString();
    } else if (value instanceof List<?> list) {
      return Lists.reverse(list, frame);
    }
    throw ValueException.expected("a list or a string", value);
  }
}

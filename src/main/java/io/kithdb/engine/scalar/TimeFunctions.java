package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.DurationMaker;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Kind;
import io.kithdb.value.TimeMaker;
import io.kithdb.value.TimeSpan;
import io.kithdb.value.Times;
import io.kithdb.value.Truncation;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that make, round and measure times. Each kind of time has the same five. */
final class TimeFunctions {
  private TimeFunctions() {}

  /** The scalar of a function, or null if it is not one of these. */
  static @Nullable Scalar compile(Function function, Scalar[] arguments, TextPosition at) {
    Scalars.Nary operation = of(function);
    return operation == null ? null : Scalars.strict(arguments, at, operation);
  }

  private static Scalars.@Nullable Nary of(Function function) {
    Kind kind = kindOf(function);
    return switch (function) {
      case DATE, DATETIME, LOCAL_DATETIME, TIME, LOCAL_TIME ->
          (x, frame) ->
              x.length == 0 ? present(kind, x, now(frame)) : TimeMaker.make(kind, x[0], now(frame));
      case DATE_TRUNCATE,
          DATETIME_TRUNCATE,
          LOCAL_DATETIME_TRUNCATE,
          TIME_TRUNCATE,
          LOCAL_TIME_TRUNCATE ->
          (x, frame) -> truncate(kind, x, now(frame));
      case DATE_TRANSACTION,
          DATETIME_TRANSACTION,
          LOCAL_DATETIME_TRANSACTION,
          TIME_TRANSACTION,
          LOCAL_TIME_TRANSACTION,
          DATE_STATEMENT,
          DATETIME_STATEMENT,
          LOCAL_DATETIME_STATEMENT,
          TIME_STATEMENT,
          LOCAL_TIME_STATEMENT ->
          (x, frame) -> present(kind, x, now(frame));
      case DATE_REALTIME,
          DATETIME_REALTIME,
          LOCAL_DATETIME_REALTIME,
          TIME_REALTIME,
          LOCAL_TIME_REALTIME ->
          (x, frame) -> present(kind, x, Instant.now());
      case TIMESTAMP -> (x, frame) -> now(frame).toEpochMilli();
      case DATETIME_FROM_EPOCH ->
          (x, frame) -> Times.fromEpoch(Expect.integer(x[0]), Expect.integer(x[1]));
      case DATETIME_FROM_EPOCH_MILLIS -> (x, frame) -> Instant.ofEpochMilli(Expect.integer(x[0]));
      case DURATION -> (x, frame) -> DurationMaker.duration(x[0]);
      case DURATION_BETWEEN -> measuring(TimeSpan::inAllUnits);
      case DURATION_IN_MONTHS -> measuring(TimeSpan::inMonths);
      case DURATION_IN_DAYS -> measuring(TimeSpan::inDays);
      case DURATION_IN_SECONDS -> measuring(TimeSpan::inSeconds);
      default -> null;
    };
  }

  /** The kind that a function gives, if it is named after one of time. */
  private static Kind kindOf(Function function) {
    return switch (function.spelling().replaceFirst("\\..*", "")) {
      case "date" -> Kind.DATE;
      case "localdatetime" -> Kind.LOCAL_DATETIME;
      case "time" -> Kind.TIME;
      case "localtime" -> Kind.LOCAL_TIME;
      default -> Kind.DATETIME;
    };
  }

  private static Instant now(Frame frame) {
    return frame.bindings().now();
  }

  private static Object present(Kind kind, Object[] arguments, Instant now) {
    return TimeMaker.present(kind, arguments.length == 0 ? "Z" : arguments[0], now);
  }

  private static Object truncate(Kind kind, Object[] arguments, Instant now) {
    return Truncation.truncate(
        kind,
        Expect.string(arguments[0]),
        arguments.length > 1 ? arguments[1] : now,
        arguments.length > 2 ? Access.properties(arguments[2]) : Map.of(),
        now);
  }

  private static Scalars.Nary measuring(Measure measure) {
    return (x, frame) -> Times.checked(() -> measure.of(new TimeSpan(x[0], x[1])));
  }

  private interface Measure {
    DurationValue of(TimeSpan span);
  }
}

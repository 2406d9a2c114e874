package io.kithdb.frontend;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.CypherException;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.value.JavaValues;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads parameters that are written as NAME=VALUE, or as NAME:TYPE=VALUE with a type of SNB's
 * parameter files. A mistake is an {@link IllegalArgumentException}.
 */
public record Assignments(
    BiFunction<Cypher, Duration, CypherResult> reader,
    Function<String, Cypher> preparer,
    Conventions conventions,
    Duration timeout) {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)\\$?([\\p{L}\\p{N}_]+)(?::([\\w\\[\\]]+))?=(.*)");
  private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\S*)?");

  /** A number with a leading zero, such as a postal code, is text. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "(?s)true|false|null|-?(0|[1-9]\\d*)(\\.\\d+)?|[\\[{'\"].*|(date|(local)?(date)?time|duration)\\(.*");

  /** Evaluates expressions on the newest state of a database. */
  public Assignments(
      Kith db, Function<String, Cypher> preparer, Conventions conventions, Duration timeout) {
    this(db::query, preparer, conventions, timeout);
  }

  /** Evaluates them elsewhere, such as in a transaction. */
  public Assignments readingBy(BiFunction<Cypher, Duration, CypherResult> other) {
    return new Assignments(other, preparer, conventions, timeout);
  }

  /** The values for a built-in query, whose parameters have types of their own. */
  public static Map<String, String> forBuiltIn(QueryType type, List<String> arguments) {
    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 0 || !type.hasParameter(argument.substring(0, equals))) {
        throw new IllegalArgumentException(
            "found "
                + Records.show(argument)
                + ", expected NAME=VALUE; "
                + type.name()
                + " takes "
                + String.join(" ", type.signature()));
      }
      if (values.put(argument.substring(0, equals), argument.substring(equals + 1)) != null) {
        throw new IllegalArgumentException(argument.substring(0, equals) + " is given twice");
      }
    }
    return values;
  }

  /** Binds values as they were written, with their zones. */
  public static Cypher bind(Cypher query, Map<String, ?> values) {
    Map<String, Object> exact = new HashMap<>();
    values.forEach((name, value) -> exact.put(name, new JavaValues.Exact(value)));
    return query.with(exact);
  }

  /** The values for a Cypher text. */
  public Map<String, @Nullable Object> parseAll(List<String> arguments) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (String argument : arguments) {
      Matcher parts = ASSIGNMENT.matcher(argument);
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "found " + Records.show(argument) + ", expected NAME=VALUE");
      }
      String name = parts.group(1);
      String text = parts.group(3);
      if (values.containsKey(name)) {
        throw new IllegalArgumentException(name + " is given twice");
      }
      try {
        values.put(name, parts.group(2) == null ? guess(name, text) : typed(parts.group(2), text));
      } catch (BadValue e) {
        throw mistake(name, text, e);
      }
    }
    return values;
  }

  /** The value of one parameter whose type is not stated. */
  public @Nullable Object parse(String name, String text) {
    try {
      return guess(name, text);
    } catch (BadValue e) {
      throw mistake(name, text, e);
    }
  }

  /** The value of an expression. It is a statement of its own, and no part of any other text. */
  public @Nullable Object evaluate(String expression, Map<String, ?> parameters) {
    List<CypherResult.Row> rows =
        reader.apply(bind(preparer.apply("RETURN " + expression), parameters), timeout).rows();
    if (rows.size() != 1 || rows.get(0).size() != 1) {
      throw new IllegalArgumentException(
          "found " + Records.show(expression) + ", expected one value");
    }
    return requireNonNull(rows.get(0).as(ZonedRow.class)).values().get(0);
  }

  private @Nullable Object guess(String name, String text) {
    if (TIME.matcher(text).matches()) {
      return time(text);
    }
    try {
      return LITERAL.matcher(text).matches() ? evaluate(text, Map.of()) : text;
    } catch (CypherException e) {
      String problem = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IllegalArgumentException(
          "%s: %s is no Cypher literal: %s; for a string, write %s:STRING=VALUE"
              .formatted(name, Records.show(text), problem.replaceFirst(" \\(line .*", ""), name),
          e);
    }
  }

  private Object typed(String type, String text) {
    return switch (type.toUpperCase(Locale.ROOT)) {
      case "STRING" -> text;
      case "STRING[]" -> Values.parse(text, List.class);
      case "ID", "INT" -> Values.parse(text, long.class);
      case "DATETIME" -> time(text);
      case "DATE" -> isInteractive() ? time(text) : Values.day(text);
      default ->
          throw new IllegalArgumentException(
              "found the type "
                  + Records.show(type)
                  + ", expected STRING, STRING[], ID, INT, DATE or DATETIME");
    };
  }

  /** In the form of the graph's own creation dates, so that the two compare. */
  private Object time(String text) {
    long millis = Dates.parse(text);
    return isInteractive() ? millis : Instant.ofEpochMilli(millis);
  }

  private static IllegalArgumentException mistake(String name, String text, BadValue cause) {
    return new IllegalArgumentException(
        name + ": found " + Records.show(text) + ", expected " + cause.getMessage(), cause);
  }

  private boolean isInteractive() {
    return conventions == Conventions.INTERACTIVE;
  }
}

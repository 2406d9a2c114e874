package io.kithdb.snb.workload.catalog;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Numbers;
import io.kithdb.schema.RecordShape;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Parameters and result values, to and from the text and JSON of SNB's files. */
public final class Values {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private Values() {}

  /** Parses a value of a parameter's type, or throws {@link BadValue}. */
  public static Object parse(String text, Class<?> type) {
    if (type == String.class) {
      return text;
    } else if (type == List.class) {
      return Stream.of(text.split(";", -1)).filter(item -> !item.isEmpty()).toList();
    } else if (type == Instant.class) {
      return Instant.ofEpochMilli(Dates.parse(text));
    } else if (type == LocalDate.class) {
      return day(text);
    }
    long number = number(text, type == long.class ? "an id" : "a number");
    if (type == long.class) {
      return number;
    }
    if (number != (int) number) {
      throw new BadValue("a number that fits in 32 bits");
    }
    return (int) number;
  }

  /** Parses a date, which may be written as the time at which it starts. */
  public static LocalDate day(String text) {
    long millis = Dates.parse(text);
    if (millis % Dates.DAY != 0) {
      throw new BadValue("a date such as 2012-06-01, or a time of 00:00 UTC");
    }
    return Dates.day(millis);
  }

  /** A value as SNB's files write it, with semicolons between the items of a list. */
  public static String text(Object value) {
    if (value instanceof Instant time) {
      return Dates.format(time);
    } else if (value instanceof Double number) {
      return BigDecimal.valueOf(number).toPlainString();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Values::text).collect(Collectors.joining(";"));
    } else if (value instanceof Record) {
      return RecordShape.valuesOf(value).stream()
          .map(Values::text)
          .collect(Collectors.joining(","));
    }
    return value.toString();
  }

  /** A result as an array of objects, keyed by column name. */
  public static ArrayNode json(QueryType type, Object result, boolean epochDates) {
    ArrayNode rows = JSON.arrayNode();
    QueryType.rows(result).forEach(row -> rows.add(object(type.columns(), row, epochDates)));
    return rows;
  }

  /** A record as an object, keyed by the names of its components. */
  public static ObjectNode json(Object instance, boolean epochDates) {
    return object(
        RecordShape.of(instance.getClass()).names(), RecordShape.valuesOf(instance), epochDates);
  }

  /** The values of an array or an object. Jackson's own method for this needs version 2.19. */
  public static Stream<JsonNode> items(JsonNode container) {
    return StreamSupport.stream(container.spliterator(), false);
  }

  static String typeName(Class<?> type) {
    return requireNonNull(
        Map.of(
                long.class,
                "ID",
                int.class,
                "INT",
                String.class,
                "STRING",
                List.class,
                "STRING[]",
                LocalDate.class,
                "DATE",
                Instant.class,
                "DATETIME")
            .get(type));
  }

  private static long number(String text, String what) {
    try {
      return Numbers.parse(text);
    } catch (BadValue e) {
      throw new BadValue(what + e.getMessage());
    }
  }

  private static ObjectNode object(List<String> names, List<Object> values, boolean epochDates) {
    ObjectNode object = JSON.objectNode();
    for (int i = 0; i < names.size(); i++) {
      object.set(names.get(i), node(values.get(i), epochDates));
    }
    return object;
  }

  private static JsonNode node(Object value, boolean epochDates) {
    if (value instanceof Double number) {
      return JSON.numberNode(number);
    } else if (value instanceof Number number) {
      return JSON.numberNode(number.longValue());
    } else if (value instanceof Boolean flag) {
      return JSON.booleanNode(flag);
    } else if (value instanceof List<?> list) {
      return JSON.arrayNode().addAll(list.stream().map(item -> node(item, epochDates)).toList());
    } else if (value instanceof Record) {
      return json(value, epochDates);
    } else if (epochDates && value instanceof Instant time) {
      return JSON.numberNode(time.toEpochMilli());
    } else if (epochDates && value instanceof LocalDate day) {
      return JSON.numberNode(day.toEpochDay() * Dates.DAY);
    }
    return JSON.textNode(text(value));
  }
}

package io.kithdb.cypher;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives results a form that Jackson writes without a module for {@code java.time}. */
final class JsonValues {
  private JsonValues() {}

  /** The value with each time and duration in it as its ISO 8601 text. */
  static @Nullable Object of(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return ofAll(items);
    } else if (value instanceof Map<?, ?> entries) {
      Map<Object, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach((key, item) -> map.put(String.valueOf(key), of(item)));
      return map;
    }
    if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    return value instanceof Temporal || value instanceof TemporalAmount ? value.toString() : value;
  }

  static List<@Nullable Object> ofAll(List<?> values) {
    List<@Nullable Object> list = new ArrayList<>(values.size());
    values.forEach(item -> list.add(of(item)));
    return list;
  }

  /** A JSON object with a field for each name, in their order. */
  static Map<String, @Nullable Object> object(List<String> names, @Nullable Object... values) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      fields.put(names.get(i), values[i]);
    }
    return fields;
  }
}

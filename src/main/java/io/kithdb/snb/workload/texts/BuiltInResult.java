package io.kithdb.snb.workload.texts;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.QueryType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds the result of a built-in query from the rows of its text, as LDBC's drivers read them:
 * columns by position, times also from epoch milliseconds, and a null list or string as empty.
 */
final class BuiltInResult {
  private static final int NO_PATH = -1;

  private final String name;
  private final Path file;
  private final Type result;

  BuiltInResult(QueryType query, Path file) {
    this.name = query.name();
    this.file = file;
    this.result = argument(query.type().getGenericInterfaces()[0]);
  }

  Object of(List<? extends List<?>> rows) {
    if (raw(result) == List.class) {
      return convert(rows, result);
    } else if (rows.size() == 1) {
      return raw(result) == Optional.class
          ? Optional.of(convert(rows.get(0), argument(result)))
          : convert(rows.get(0).get(0), result);
    } else if (rows.isEmpty() && raw(result) == Optional.class) {
      return Optional.empty();
    } else if (rows.isEmpty() && name.equals("ic-13")) {
      return NO_PATH;
    }
    throw new DataException(file.toString(), "found " + rows.size() + " rows, expected one");
  }

  private Object convert(@Nullable Object value, Type type) {
    Class<?> target = raw(type);
    if (value == null && (target == List.class || target == String.class)) {
      return target == List.class ? List.of() : "";
    } else if (value instanceof List<?> items && target == List.class) {
      return items.stream().map(item -> convert(item, argument(type))).toList();
    } else if (value instanceof List<?> items
        && target.isRecord()
        && items.size() == RecordShape.of(target).components().size()) {
      Iterator<?> item = items.iterator();
      return RecordShape.of(target).create(each -> convert(item.next(), each.getGenericType()));
    } else if (value instanceof Number number
        && (target == double.class || target == Double.class)) {
      return number.doubleValue();
    } else if (value instanceof Long number) {
      return convertInteger(number, target);
    } else if (value != null
        && (target == boolean.class ? Boolean.class : target).isInstance(value)) {
      return value;
    }
    throw mismatch(value, target);
  }

  private Object convertInteger(long number, Class<?> target) {
    if (target == long.class || target == Long.class) {
      return number;
    } else if ((target == int.class || target == Integer.class) && number == (int) number) {
      return (int) number;
    } else if (target == Instant.class) {
      return Instant.ofEpochMilli(number);
    } else if (target == LocalDate.class && number % Dates.DAY == 0) {
      return Dates.day(number);
    }
    throw mismatch(number, target);
  }

  private DataException mismatch(@Nullable Object value, Class<?> target) {
    return new DataException(
        file.toString(),
        "found the value "
            + Records.show(String.valueOf(value))
            + " where "
            + name
            + " has the type "
            + target.getSimpleName());
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Type argument(Type type) {
    return ((ParameterizedType) type).getActualTypeArguments()[0];
  }
}

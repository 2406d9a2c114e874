package io.kithdb.cypher;

import io.kithdb.engine.value.DurationValue;
import io.kithdb.format.csv.Records;
import io.kithdb.schema.RecordShape;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a value of a result the Java type that a program asks for, if nothing is lost by it. */
final class Conversion {
  private Conversion() {}

  /** Throws {@link IllegalArgumentException}, which starts with the place, if it does not fit. */
  static @Nullable Object convert(@Nullable Object value, Type type, Supplier<String> place) {
    Class<?> target = erase(type);
    if (target == Optional.class) {
      return Optional.ofNullable(convert(value, argument(type, 0), place));
    } else if (value == null && target.isPrimitive()) {
      throw new IllegalArgumentException(
          place.get()
              + ": found null, which no "
              + target
              + " can hold; use "
              + box(target).getSimpleName()
              + ", or coalesce() in the text");
    } else if (value == null) {
      return null;
    }
    Object converted = tryToConvert(value, type, box(target), place);
    if (converted == null && box(target) == Float.class && value instanceof Number) {
      throw new IllegalArgumentException(place.get() + ": a float has 64 bits here; use double");
    } else if (converted == null) {
      throw new IllegalArgumentException(
          place.get() + ": found " + describe(value) + ", which is no " + target.getSimpleName());
    }
    return converted;
  }

  private static @Nullable Object tryToConvert(
      Object value, Type type, Class<?> target, Supplier<String> place) {
    if (value instanceof List<?> items
        && (target == List.class || target == Set.class || target == Collection.class)) {
      List<@Nullable Object> list = new ArrayList<>(items.size());
      items.forEach(
          item -> list.add(convert(item, argument(type, 0), () -> place.get() + ", an item")));
      return target == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(list))
          : Collections.unmodifiableList(list);
    } else if (value instanceof Map<?, ?> entries && target == Map.class) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach(
          (key, item) ->
              map.put(
                  convert(key, argument(type, 0), () -> place.get() + ", a key"),
                  convert(item, argument(type, 1), () -> place.get() + ", key " + key)));
      return Collections.unmodifiableMap(map);
    } else if (target.isInstance(value)) {
      return value;
    } else if (value instanceof Long number) {
      return number(number, target);
    } else if (value instanceof Instant instant) {
      return instant(instant, target);
    } else if (value instanceof DurationValue time) {
      return duration(time, target);
    } else if (value instanceof String name && target.isEnum()) {
      return Stream.of(target.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(name))
          .findFirst()
          .orElse(null);
    }
    return isOwnRecord(target) ? record(value, target, place) : null;
  }

  /** Whether a class is a record, other than those that stand for parts of the graph. */
  static boolean isOwnRecord(Class<?> type) {
    return type.isRecord()
        && type != Node.class
        && type != Relationship.class
        && type != GraphPath.class;
  }

  private static @Nullable Object number(long number, Class<?> target) {
    if (target == Integer.class && number == (int) number) {
      return (int) number;
    }
    return target == Double.class ? Double.valueOf((double) number) : null;
  }

  private static @Nullable Object instant(Instant instant, Class<?> target) {
    if (target == OffsetDateTime.class) {
      return instant.atOffset(ZoneOffset.UTC);
    } else if (target == ZonedDateTime.class) {
      return instant.atZone(ZoneOffset.UTC);
    }
    return target == LocalDateTime.class ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : null;
  }

  /** Every datetime is in UTC, where a day always has 24 hours. */
  private static @Nullable Object duration(DurationValue time, Class<?> target) {
    if (target == Duration.class && time.months() == 0) {
      return Duration.ofDays(time.days()).plusSeconds(time.seconds()).plusNanos(time.nanos());
    }
    boolean fits = time.months() == (int) time.months() && time.days() == (int) time.days();
    return target == Period.class && fits && time.seconds() == 0 && time.nanos() == 0
        ? Period.of(0, (int) time.months(), (int) time.days()).normalized()
        : null;
  }

  private static @Nullable Object record(Object value, Class<?> target, Supplier<String> place) {
    Object source =
        value instanceof Node node
            ? node.properties()
            : value instanceof Relationship relationship ? relationship.properties() : value;
    if (!(source instanceof Map<?, ?> fields)) {
      return null;
    }
    return RecordShape.of(target)
        .create(
            component ->
                convert(
                    fields.get(component.getName()),
                    component.getGenericType(),
                    () -> place.get() + ", for " + name(component)));
  }

  static String name(RecordComponent component) {
    return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
  }

  private static String describe(Object value) {
    String kind = "the " + CypherResult.Type.of(value).name().toLowerCase(Locale.ROOT) + " ";
    return kind + (value instanceof Number ? value : Records.show(value.toString()));
  }

  private static Class<?> box(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  private static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    }
    return type instanceof Class<?> plain ? plain : Object.class;
  }

  private static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }
}

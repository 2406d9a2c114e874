package io.kithdb.cypher;

import io.kithdb.format.csv.Records;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Kind;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a value of a result the Java type that a program asks for, if nothing is lost by it. */
final class Conversion {
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private Conversion() {}

  /** Throws {@link IllegalArgumentException}, which starts with the place, if it does not fit. */
  static @Nullable Object convert(@Nullable Object value, Type type, Supplier<String> place) {
    Class<?> target = erase(type);
    if (target == Optional.class) {
      return Optional.ofNullable(convert(value, argument(type, 0), place));
    } else if (target == OptionalLong.class) {
      return convert(value, Long.class, place) instanceof Long number
          ? OptionalLong.of(number)
          : OptionalLong.empty();
    } else if (target == OptionalInt.class) {
      return convert(value, Integer.class, place) instanceof Integer number
          ? OptionalInt.of(number)
          : OptionalInt.empty();
    } else if (target == OptionalDouble.class) {
      return convert(value, Double.class, place) instanceof Double number
          ? OptionalDouble.of(number)
          : OptionalDouble.empty();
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
    } else if (value instanceof ZonedDateTime time
        && (target == ZonedDateTime.class || target == OffsetDateTime.class)) {
      return target == ZonedDateTime.class ? time : time.toOffsetDateTime();
    } else if (value instanceof ZonedDateTime time) {
      return tryToConvert(time.toInstant(), type, target, place);
    } else if (target.isInstance(value)) {
      return withoutZones(value);
    } else if (value instanceof String text && target == UUID.class) {
      return UUID_TEXT.matcher(text).matches() ? UUID.fromString(text) : null;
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
    ObjectShape shape = ObjectShape.of(target);
    return shape == null ? null : object(value, shape, place);
  }

  /** A value with each datetime in it as an instant. */
  static @Nullable Object withoutZones(@Nullable Object value) {
    if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof List<?> items && hasZones(items)) {
      return items.stream().map(Conversion::withoutZones).toList();
    } else if (value instanceof Map<?, ?> entries && hasZones(entries)) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach((key, item) -> map.put(key, withoutZones(item)));
      return Collections.unmodifiableMap(map);
    }
    return value;
  }

  private static boolean hasZones(@Nullable Object value) {
    Collection<?> parts =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof List<?> list ? list : List.of();
    for (Object part : parts) {
      if (hasZones(part)) {
        return true;
      }
    }
    return value instanceof ZonedDateTime;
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

  /** A day is taken to have 24 hours, as it has in UTC. */
  private static @Nullable Object duration(DurationValue time, Class<?> target) {
    if (target == Duration.class && time.months() == 0) {
      return Duration.ofDays(time.days()).plusSeconds(time.seconds()).plusNanos(time.nanos());
    }
    boolean fits = time.months() == (int) time.months() && time.days() == (int) time.days();
    return target == Period.class && fits && time.seconds() == 0 && time.nanos() == 0
        ? Period.of(0, (int) time.months(), (int) time.days()).normalized()
        : null;
  }

  private static @Nullable Object object(Object value, ObjectShape shape, Supplier<String> place) {
    Object source =
        value instanceof Node node
            ? node.properties()
            : value instanceof Relationship relationship ? relationship.properties() : value;
    if (!(source instanceof Map<?, ?> fields)) {
      return null;
    }
    return shape.create(
        fields::containsKey,
        member ->
            convert(
                fields.get(member.name()), member.type(), () -> place.get() + ", for " + member));
  }

  private static String describe(Object value) {
    String kind =
        "the "
            + (value instanceof Temporal ? Kind.of(value) : CypherResult.Type.of(value))
                .toString()
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ')
            + " ";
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

package io.kithdb.engine.scalar;

import io.kithdb.value.Entity;
import io.kithdb.value.Kind;
import io.kithdb.value.PathValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.ValueException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Casts values, with an error that a user can read. */
final class Expect {
  private Expect() {}

  static <T> T instance(Class<T> type, Kind kind, @Nullable Object value) {
    if (!type.isInstance(value)) {
      throw ValueException.expected(kind.phrase(), value);
    }
    return type.cast(Objects.requireNonNull(value));
  }

  static String string(@Nullable Object value) {
    return instance(String.class, Kind.STRING, value);
  }

  static long integer(@Nullable Object value) {
    return instance(Long.class, Kind.INTEGER, value);
  }

  static double number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw ValueException.expected("a number", value);
  }

  static List<?> list(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw ValueException.expected("a list", value);
  }

  static Entity entity(Object value) {
    if (value instanceof Entity entity) {
      return entity;
    }
    throw ValueException.expected("a node or a relationship", value);
  }

  static RelationshipValue relationship(Object value) {
    return instance(RelationshipValue.class, Kind.RELATIONSHIP, value);
  }

  static PathValue path(Object value) {
    return instance(PathValue.class, Kind.PATH, value);
  }
}

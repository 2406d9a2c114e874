package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.DurationValue;
import io.kithdb.value.Entity;
import io.kithdb.value.Kind;
import io.kithdb.value.MapValue;
import io.kithdb.value.NodeValue;
import io.kithdb.value.TimeAccess;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parts of entities, maps, lists and times, and builds maps. */
final class Access {
  private Access() {}

  static Scalar property(Scalar subject, String key, TextPosition at) {
    String field = key.toLowerCase(Locale.ROOT);
    return frame -> {
      Object value = subject.evaluate(frame);
      if (value instanceof Map<?, ?> map) {
        return map.get(key);
      } else if (value == null) {
        return null;
      } else if (!(value instanceof Entity
          || value instanceof Temporal
          || value instanceof DurationValue)) {
        throw at.error(
            "expected a map, a node, a relationship or a time but found "
                + Kind.of(value).phrase());
      }
      try {
        return value instanceof Entity entity
            ? entity.property(key)
            : TimeAccess.field(value, field, key);
      } catch (ValueException e) {
        throw at.error(e.problem());
      }
    };
  }

  static Scalar hasLabel(Scalar subject, String label, TextPosition at) {
    return Scalars.unary(
        subject,
        at,
        (value, frame) ->
            Expect.entity(value) instanceof NodeValue node
                ? node.hasLabel(label)
                : Expect.relationship(value).type().equals(label) || label.isEmpty());
  }

  /** An item of a list, counted from the end if the index is negative, or a property. */
  static @Nullable Object index(Object subject, Object index, Frame frame) {
    if (subject instanceof List<?> list) {
      long written = Expect.integer(index);
      long position = written < 0 ? written + list.size() : written;
      return position >= 0 && position < list.size() ? list.get((int) position) : null;
    } else if (subject instanceof Map<?, ?> map) {
      return map.get(Expect.string(index));
    } else if (subject instanceof Entity entity) {
      return entity.property(Expect.string(index));
    }
    throw ValueException.expected("a list, a map, a node or a relationship", subject);
  }

  static Map<?, ?> properties(Object subject) {
    if (subject instanceof Entity entity) {
      return entity.properties();
    } else if (subject instanceof Map<?, ?> map) {
      return map;
    }
    throw ValueException.expected("a map, a node or a relationship", subject);
  }

  /** A map of some entries, and then of computed ones. */
  static MapValue map(Map<?, ?> first, List<String> keys, Scalar[] values, Frame frame) {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    first.forEach((key, value) -> entries.put(String.valueOf(key), value));
    long bytes = 0;
    for (int i = 0; i < values.length; i++) {
      Object value = frame.evaluateBeside(bytes, values[i]);
      bytes += ValueSizes.of(value);
      frame.reserve(bytes);
      entries.put(keys.get(i), value);
    }
    return new MapValue(entries);
  }
}

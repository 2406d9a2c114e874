package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.limits.Checks;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Items;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.ValueType;
import io.kithdb.store.RowReader;
import io.kithdb.value.Kind;
import io.kithdb.value.Times;
import io.kithdb.value.ValueException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks the values that a statement gives to declared properties, and turns them into the store's.
 */
final class DeclaredValues {
  private DeclaredValues() {}

  /** The declared property of a table with a name, if there is one. */
  static @Nullable NodeProperty find(GraphModel model, NodeTable table, String name) {
    NodeProperty property = model.property(table, name);
    return property != null && RowReader.isDeclared(model.schema(), table, name) ? property : null;
  }

  /** A value as it will read once it is stored. An empty string or list is null. */
  static @Nullable Object checked(NodeType kind, NodeProperty property, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    String name = "the property " + property.name() + " of " + kind.name();
    if (!property.owners().contains(kind)) {
      throw new ValueException(
          name + " cannot be set: only a node with the label " + property.owners() + " has it");
    }
    Attribute attribute = property.attribute();
    try {
      if (attribute == null) {
        return property.name().equals(NodeProperty.ID)
            ? integer(name, value, 0, Long.MAX_VALUE)
            : time(name, property.type(), value);
      }
      return switch (attribute.type()) {
        case ITEMS -> items(name, value);
        case DAY -> day(name, property, value);
        case COUNT -> integer(name, value, 0, Integer.MAX_VALUE);
        case CONSTANT -> constant(name, attribute.constants(), value);
        default -> text(name, value);
      };
    } catch (IllegalArgumentException e) {
      throw new ValueException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The same for a property of a declared relationship. It is null for a creation date where the
   * schema keeps none, which SNB's files and texts give to every relationship and nothing reads.
   */
  static @Nullable Object checked(
      GraphModel model, Link link, String property, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    String name = "the property " + property + " of " + link.type();
    RelationshipProperty own = model.property(link);
    try {
      if (own != null && own.names().contains(property)) {
        return requireNonNull(requireNonNull(link.edge()).payload()).isTime()
            ? time(name, own.type(), value)
            : integer(name, value, Integer.MIN_VALUE, Integer.MAX_VALUE);
      } else if (property.equals(NodeProperty.CREATION_DATE)) {
        time(name, model.timeType(), value);
        return null;
      }
    } catch (IllegalArgumentException e) {
      throw new ValueException(String.valueOf(e.getMessage()));
    }
    throw new ValueException(
        name
            + " cannot be set: "
            + Wording.pattern(link)
            + " has "
            + (own == null ? "no properties" : "only " + own.name())
            + "; use a relationship of another type for more");
  }

  /** The value that an attribute has by its fallback, for a value of that fallback's source. */
  static Object fallback(Attribute attribute, @Nullable Object source) {
    long number =
        requireNonNull(attribute.fallback())
            .rule()
            .applyAsLong(source == null ? "" : (String) source);
    return attribute.type() == ValueType.CONSTANT
        ? attribute.constants().get((int) number)
        : (Object) number;
  }

  /** Adds a checked value to those of a change. Only a string may be absent. */
  static void put(AttributeValues values, NodeProperty property, @Nullable Object value) {
    Attribute attribute = requireNonNull(property.attribute());
    if (value instanceof List<?> items) {
      values.set(attribute, Items.join(items.stream().map(String.class::cast).toList()));
    } else if (attribute.type().isString()) {
      values.set(attribute, value == null ? "" : (String) value);
    } else {
      values.set(
          attribute,
          value instanceof String word
              ? attribute.constants().indexOf(word)
              : number(requireNonNull(value)) / property.scale());
    }
  }

  /** The number that a checked integer, date or datetime stands for. */
  static long number(Object value) {
    return value instanceof Instant time
        ? time.toEpochMilli()
        : value instanceof LocalDate day ? day.toEpochDay() : (Long) value;
  }

  private static Object integer(String name, Object value, long least, long most) {
    if (!(value instanceof Long number)) {
      throw mismatch(name, "an integer", value);
    }
    if (number < least || number > most) {
      throw new ValueException(
          name + " must be from " + least + " to " + most + ", but is " + number);
    }
    return number;
  }

  private static Object time(String name, PropertyType type, Object value) {
    boolean isMillis = type == PropertyType.INTEGER;
    if (Kind.of(value) != Kind.DATETIME && !(isMillis && value instanceof Long)) {
      throw mismatch(name, isMillis ? "epoch milliseconds" : "a datetime", value);
    }
    Instant time =
        value instanceof Long millis
            ? Instant.ofEpochMilli(millis)
            : Times.complete(value).toInstant();
    return type.box(Checks.instant(time, name).toEpochMilli());
  }

  private static Object day(String name, NodeProperty property, Object value) {
    boolean isMillis = property.type() == PropertyType.INTEGER;
    LocalDate day;
    if (value instanceof LocalDate date) {
      day = date;
    } else if (isMillis && value instanceof Long millis && millis % property.scale() == 0) {
      day = LocalDate.ofEpochDay(millis / property.scale());
    } else {
      throw mismatch(
          name, isMillis ? "the epoch milliseconds of a midnight in UTC" : "a date", value);
    }
    Checks.date(day, name);
    return property.type().box(day.toEpochDay() * property.scale());
  }

  private static @Nullable Object text(String name, Object value) {
    if (!(value instanceof String text)) {
      throw mismatch(name, "a string", value);
    }
    Checks.text(text, name);
    return text.isEmpty() ? null : text;
  }

  private static Object constant(String name, List<String> constants, Object value) {
    if (!(value instanceof String word && constants.contains(word))) {
      throw new ValueException(name + " must be one of '" + String.join("', '", constants) + "'");
    }
    return value;
  }

  private static @Nullable Object items(String name, Object value) {
    if (!(value instanceof List<?> list)) {
      throw mismatch(name, "a list of strings", value);
    }
    List<String> items = new ArrayList<>();
    for (Object item : list) {
      if (!(item instanceof String text)) {
        throw mismatch("each item of " + name, "a string", item);
      }
      items.add(text);
    }
    return items.isEmpty() ? null : Items.split(Items.join(Checks.items(items, name)));
  }

  private static ValueException mismatch(String name, String expected, @Nullable Object found) {
    return new ValueException(
        name + " must be " + expected + ", but is " + Kind.of(found).phrase());
  }
}

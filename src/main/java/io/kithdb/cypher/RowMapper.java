package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.value.Kind;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes an object of each row: from its columns by their names, or from its only column. */
final class RowMapper {
  private final Class<?> type;
  private final List<String> columns;

  /** Whether the only column may hold a map. */
  private final boolean mayBeMap;

  /** How the type is made, if that is from the columns. */
  private final @Nullable ObjectShape shape;

  /** The column of each member that has one. */
  private final Map<String, Integer> sources = new HashMap<>();

  /** The column types are those that are known before the query runs. */
  RowMapper(List<String> columns, List<Type> columnTypes, Class<?> type) {
    this.type = type;
    this.columns = columns;
    this.mayBeMap = columns.size() == 1 && columnTypes.get(0).kinds().contains(Kind.MAP);
    ObjectShape own = ObjectShape.of(type);
    this.shape = own == null || isWholeObject(own, columnTypes) ? null : own;
    if (shape != null) {
      findSources(shape);
    } else if (columns.size() != 1 && type != Map.class) {
      throw new IllegalArgumentException(
          "the columns "
              + String.join(", ", columns)
              + " need a record, a bean, a data class or a Map, not "
              + type.getSimpleName());
    }
  }

  Class<?> type() {
    return type;
  }

  /** The object for the values of a row. The place is what an error starts with. */
  @Nullable Object map(@Nullable Object[] values, Supplier<String> place) {
    if (shape != null) {
      return shape.create(
          sources::containsKey,
          member -> {
            int column = requireNonNull(sources.get(member.name()));
            return Conversion.convert(
                values[column],
                member.type(),
                () -> place.get() + "column " + columns.get(column) + ", for " + member);
          });
    } else if (type == Map.class
        && !(mayBeMap && (values[0] == null || values[0] instanceof Map))) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      for (int i = 0; i < values.length; i++) {
        row.put(columns.get(i), Conversion.withoutZones(values[i]));
      }
      return Collections.unmodifiableMap(row);
    }
    return Conversion.convert(values[0], type, () -> place.get() + "column " + columns.get(0));
  }

  /** Whether the only column has the members within it, and is not one of them. */
  private boolean isWholeObject(ObjectShape own, List<Type> columnTypes) {
    return columns.size() == 1
        && Stream.of(Kind.NODE, Kind.RELATIONSHIP, Kind.MAP).anyMatch(columnTypes.get(0)::is)
        && own.members().stream().allMatch(each -> columnsFor(each).isEmpty());
  }

  private List<String> columnsFor(ObjectShape.ShapeMember member) {
    String name = member.name();
    return columns.contains(name)
        ? List.of(name)
        : columns.stream().filter(column -> column.endsWith("." + name)).toList();
  }

  private void findSources(ObjectShape own) {
    for (ObjectShape.ShapeMember member : own.members()) {
      List<String> found = columnsFor(member);
      if (found.size() == 1) {
        sources.put(member.name(), columns.indexOf(found.get(0)));
      } else if (!found.isEmpty() || own.needsAll()) {
        throw new IllegalArgumentException(
            member
                + (found.isEmpty() ? " has no column among " : " could be any of ")
                + String.join(", ", found.isEmpty() ? columns : found)
                + "; name one with AS "
                + member.name());
      }
    }
    if (sources.isEmpty() && !own.needsAll()) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " has no setter for any of the columns "
              + String.join(", ", columns));
    }
  }
}

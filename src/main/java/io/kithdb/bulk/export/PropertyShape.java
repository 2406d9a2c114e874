package io.kithdb.bulk.export;

import io.kithdb.format.parquet.ColumnType;
import io.kithdb.value.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * The type of a value, or of a column of values.
 *
 * @param kind for a list that of its items, which is {@link Kind#NULL} if it has none
 * @param isNative whether Parquet has a type that holds the values exactly
 */
record PropertyShape(Kind kind, boolean isList, boolean isNative) {
  /** The milliseconds of a time within so many seconds of the epoch fit a long. */
  private static final long MAX_SECONDS = Long.MAX_VALUE / 1000;

  static PropertyShape of(Object value) {
    if (value instanceof List<?> items) {
      return new PropertyShape(items.isEmpty() ? Kind.NULL : Kind.of(items.get(0)), true, false);
    }
    boolean isNative =
        value instanceof Number
            || value instanceof Boolean
            || (value instanceof LocalDate day && day.toEpochDay() == (int) day.toEpochDay())
            || (value instanceof Instant time
                && time.getNano() % 1_000_000 == 0
                && Math.abs(time.getEpochSecond()) < MAX_SECONDS);
    return new PropertyShape(Kind.of(value), false, isNative);
  }

  /** Whether one column can hold the values of both. */
  boolean agreesWith(PropertyShape other) {
    return isList == other.isList
        && (kind == other.kind || kind == Kind.NULL || other.kind == Kind.NULL);
  }

  /** The shape of such a column. */
  PropertyShape and(PropertyShape other) {
    return new PropertyShape(
        kind == Kind.NULL ? other.kind : kind, isList, isNative && other.isNative);
  }

  /** The type as a heading of {@code neo4j-admin} names it. */
  String heading() {
    String item =
        switch (kind) {
          case INTEGER -> "long";
          case FLOAT -> "double";
          case NULL -> "string";
          default -> kind.name().toLowerCase(Locale.ROOT).replace("_", "");
        };
    return isList ? item + "[]" : item;
  }

  ColumnType columnType() {
    return !isNative
        ? ColumnType.TEXT
        : switch (kind) {
          case INTEGER -> ColumnType.LONG;
          case FLOAT -> ColumnType.DOUBLE;
          case BOOLEAN -> ColumnType.BOOLEAN;
          case DATE -> ColumnType.DAY;
          default -> ColumnType.TIME;
        };
  }
}

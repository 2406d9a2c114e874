package io.kithdb.engine.model;

import java.time.Instant;
import java.time.LocalDate;

/** What the values of a property are. */
public enum PropertyType {
  INTEGER,
  STRING,
  STRING_LIST,
  DATE,
  DATETIME;

  public static final long MILLIS_PER_DAY = 86_400_000;

  /** The value of a stored number: days for a date, and epoch milliseconds for a datetime. */
  public Object box(long number) {
    return switch (this) {
      case DATE -> LocalDate.ofEpochDay(number);
      case DATETIME -> Instant.ofEpochMilli(number);
      default -> number;
    };
  }
}

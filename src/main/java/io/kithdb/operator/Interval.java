package io.kithdb.operator;

import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import java.time.Instant;
import java.time.LocalDate;

/**
 * The epoch milliseconds {@code [from, to)}. A date stands for the first millisecond of its day in
 * UTC, as a lower and as an upper bound. Bounds too far out for a long mean "always" or "never".
 */
public record Interval(long from, long to) {
  /** All of time. */
  public static final Interval ALL = new Interval(Long.MIN_VALUE, Long.MAX_VALUE);

  private static final long DAY = 86_400_000;

  /** Far past any stored date, and far from overflow. */
  private static final long MAX_DAYS = 1L << 35;

  /** Before a date. */
  public static Interval before(LocalDate end) {
    return new Interval(Long.MIN_VALUE, millis(end));
  }

  /** Before an instant. */
  public static Interval before(Instant end) {
    long seconds = Math.max(-MAX_DAYS * 86_400, Math.min(MAX_DAYS * 86_400, end.getEpochSecond()));
    return new Interval(Long.MIN_VALUE, seconds * 1000 + (end.getNano() + 999_999) / 1_000_000);
  }

  /** Strictly after a date. */
  public static Interval after(LocalDate start) {
    return new Interval(millis(start) + 1, Long.MAX_VALUE);
  }

  /** Between two dates, both included. */
  public static Interval closed(LocalDate start, LocalDate end) {
    return new Interval(millis(start), millis(end) + 1);
  }

  /** Between two dates, neither included. */
  public static Interval open(LocalDate start, LocalDate end) {
    return new Interval(millis(start) + 1, millis(end));
  }

  /** A number of whole days from a date. Empty if the number is not positive. */
  public static Interval days(LocalDate start, int days) {
    return new Interval(millis(start), millis(start) + days * DAY);
  }

  /** Whether a time lies in the interval. */
  public boolean contains(long millis) {
    return millis >= from && millis < to;
  }

  /** The nodes of a table that were created in the interval. */
  public Window in(DatedTable table) {
    return table.createdBetween(from, to);
  }

  private static long millis(LocalDate date) {
    return Math.max(-MAX_DAYS, Math.min(MAX_DAYS, date.toEpochDay())) * DAY;
  }
}

package io.kithdb.value;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/**
 * Measures the time between two times of any kinds. One that lacks a date or a zone takes the
 * other's, and one that lacks a clock is at midnight.
 */
public final class TimeSpan {
  private final ZonedDateTime start;
  private final ZonedDateTime end;

  /** Months and days are counted only between two dates. */
  private final boolean hasDates;

  public TimeSpan(Object from, Object to) {
    this.start = completeFrom(from, to);
    this.end = completeFrom(to, from);
    this.hasDates = Kind.of(from).hasDate() && Kind.of(to).hasDate();
  }

  private static ZonedDateTime completeFrom(Object time, Object other) {
    ZonedDateTime own = Times.complete(time);
    ZonedDateTime others = Times.complete(other);
    own = Kind.of(time).hasDate() ? own : own.with(others.toLocalDate());
    return Kind.of(time).hasZone() ? own : own.withZoneSameLocal(others.getZone());
  }

  /** The whole months, then the whole days, then the rest. */
  public DurationValue inAllUnits() {
    long months = whole(ChronoUnit.MONTHS, start);
    long days = whole(ChronoUnit.DAYS, start.plusMonths(months));
    Duration rest = exact(start.plusMonths(months).plusDays(days));
    return DurationValue.of(months, days, rest.toSeconds(), rest.toNanosPart());
  }

  public DurationValue inMonths() {
    return DurationValue.of(whole(ChronoUnit.MONTHS, start), 0, 0, 0);
  }

  public DurationValue inDays() {
    return DurationValue.of(0, whole(ChronoUnit.DAYS, start), 0, 0);
  }

  public DurationValue inSeconds() {
    Duration all = exact(start);
    return DurationValue.of(0, 0, all.toSeconds(), all.toNanosPart());
  }

  private long whole(ChronoUnit unit, ZonedDateTime from) {
    return hasDates ? unit.between(from, end) : 0;
  }

  private Duration exact(ZonedDateTime from) {
    return Duration.ofSeconds(
        end.toEpochSecond() - from.toEpochSecond(), (long) end.getNano() - from.getNano());
  }
}

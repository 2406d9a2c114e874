package io.kithdb.engine.vector;

import io.kithdb.value.DurationValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Durations of whole milliseconds. As in {@link DurationValue}, months, days and the rest are kept
 * apart. Each part is small enough to be added to a time without overflow.
 */
public final class DurationVector extends Vector {
  /** Months and days are less than this, whatever their sign. */
  public static final long MAX_DAYS = 1L << 34;

  /** And milliseconds than this. */
  public static final long MAX_MILLIS = 1L << 61;

  /** A part without an array is 0 in all rows. */
  public final long @Nullable [] months;

  public final long @Nullable [] days;

  /** {@link LongVector#NULL} where the duration is null, and then the other parts mean nothing. */
  public final long[] millis;

  public DurationVector(long @Nullable [] months, long @Nullable [] days, long[] millis, int size) {
    super(size);
    this.months = months;
    this.days = days;
    this.millis = millis;
  }

  /** The values of any vector, or null unless all are durations that fit, or null. */
  public static @Nullable DurationVector of(Vector values) {
    if (!(values instanceof ObjectVector objects)) {
      return values instanceof DurationVector durations ? durations : null;
    }
    long[] months = new long[values.size];
    long[] days = new long[values.size];
    long[] millis = new long[values.size];
    boolean anyMonths = false;
    for (int i = 0; i < values.size; i++) {
      if (objects.values[i] instanceof DurationValue duration && fits(duration)) {
        months[i] = duration.months();
        days[i] = duration.days();
        millis[i] = duration.seconds() * 1000 + duration.nanos() / 1_000_000;
        anyMonths |= months[i] != 0;
      } else if (values.isNull(i)) {
        millis[i] = LongVector.NULL;
      } else {
        return null;
      }
    }
    return new DurationVector(anyMonths ? months : null, days, millis, values.size);
  }

  private static boolean fits(DurationValue duration) {
    return duration.nanos() % 1_000_000 == 0
        && Math.abs((double) duration.months()) < MAX_DAYS
        && Math.abs((double) duration.days()) < MAX_DAYS
        && Math.abs((double) duration.seconds() * 1000) < MAX_MILLIS;
  }

  public long months(int index) {
    return months == null ? 0 : months[index];
  }

  public long days(int index) {
    return days == null ? 0 : days[index];
  }

  @Override
  public @Nullable DurationValue get(int index) {
    return isNull(index)
        ? null
        : DurationValue.of(
            months(index), days(index), millis[index] / 1000, millis[index] % 1000 * 1_000_000);
  }

  @Override
  public boolean isNull(int index) {
    return millis[index] == LongVector.NULL;
  }

  @Override
  public boolean repeats(int index) {
    return millis[index] == millis[index - 1]
        && days(index) == days(index - 1)
        && months(index) == months(index - 1);
  }

  @Override
  public DurationVector gather(int[] indexes, int count) {
    return new DurationVector(
        months == null ? null : Selections.longs(months, indexes, count),
        days == null ? null : Selections.longs(days, indexes, count),
        Selections.longs(millis, indexes, count),
        count);
  }

  @Override
  public DurationVector repeat(int index, int count) {
    return gather(Selections.filled(index, count), count);
  }

  @Override
  public long bytes() {
    return (1L + (months == null ? 0 : 1) + (days == null ? 0 : 1)) * Long.BYTES * size;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof DurationVector;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    return new DurationVector(
        join(parts, total, part -> part.months),
        join(parts, total, part -> part.days),
        join(parts, total, part -> part.millis),
        total);
  }

  private static long[] join(
      List<Vector> parts, int total, Function<DurationVector, long @Nullable []> array) {
    return Selections.join(
        parts,
        part ->
            Objects.requireNonNullElseGet(
                array.apply((DurationVector) part), () -> new long[part.size]),
        new long[total]);
  }
}

package io.kithdb.engine.vector;

import io.kithdb.engine.value.Kind;
import io.kithdb.engine.value.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Instants of whole milliseconds, as the clocks of one zone show them. Their kind says which of a
 * date, a clock and that zone the values have. Datetimes in UTC are a {@link LongVector}.
 */
public final class ZonedVector extends Vector {
  public final Kind kind;
  public final ZoneId zone;
  public final LongVector instants;

  private ZonedVector(Kind kind, ZoneId zone, LongVector instants) {
    super(instants.size);
    this.kind = kind;
    this.zone = zone;
    this.instants = instants;
  }

  /** The values of a kind with a clock that some datetimes have in a zone. */
  public static Vector of(Kind kind, ZoneId zone, LongVector instants) {
    return kind == Kind.DATETIME && zone.equals(ZoneOffset.UTC)
        ? instants
        : new ZonedVector(kind, zone, instants);
  }

  /** The values of an array, if all fit and are datetimes of one zone or null; otherwise null. */
  static @Nullable Vector of(ZoneId zone, @Nullable Object[] values, int size) {
    long[] millis = new long[size];
    for (int i = 0; i < size; i++) {
      if (values[i] instanceof ZonedDateTime time
          && time.getZone().equals(zone)
          && LongVector.Meaning.holding(time.toInstant()) != null) {
        millis[i] = time.toInstant().toEpochMilli();
      } else if (values[i] == null) {
        millis[i] = LongVector.NULL;
      } else {
        return null;
      }
    }
    return of(Kind.DATETIME, zone, new LongVector(LongVector.Meaning.DATETIME, millis, size));
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index)
        ? null
        : Times.reduce(Instant.ofEpochMilli(instants.values[index]).atZone(zone), kind);
  }

  @Override
  public boolean isNull(int index) {
    return instants.isNull(index);
  }

  @Override
  public boolean repeats(int index) {
    return instants.repeats(index);
  }

  @Override
  public ZonedVector gather(int[] indexes, int count) {
    return new ZonedVector(kind, zone, instants.gather(indexes, count));
  }

  @Override
  public ZonedVector repeat(int index, int count) {
    return new ZonedVector(kind, zone, instants.repeat(index, count));
  }

  @Override
  public long bytes() {
    return instants.bytes();
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof ZonedVector times && times.kind == kind && times.zone.equals(zone);
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    List<Vector> all = parts.stream().<Vector>map(part -> ((ZonedVector) part).instants).toList();
    return new ZonedVector(kind, zone, (LongVector) instants.join(all, total));
  }
}

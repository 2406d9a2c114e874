package io.kithdb.engine.vector;

import io.kithdb.value.Kind;
import io.kithdb.value.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Instants of whole milliseconds, as the clocks of a few zones show them. Their kind says which of
 * a date, a clock and a zone the values have. Datetimes that are all in UTC are a {@link
 * LongVector}.
 */
public final class ZonedVector extends Vector {
  public final Kind kind;
  public final List<ZoneId> zones;

  /** The place of each row's zone among those, or null if there is only one. */
  public final int @Nullable [] places;

  public final LongVector instants;

  private ZonedVector(Kind kind, List<ZoneId> zones, int @Nullable [] places, LongVector instants) {
    super(instants.size);
    this.kind = kind;
    this.zones = zones;
    this.places = places;
    this.instants = instants;
  }

  /** The values of a kind with a clock that some datetimes have in a zone. */
  public static Vector of(Kind kind, ZoneId zone, LongVector instants) {
    return kind == Kind.DATETIME && zone.equals(ZoneOffset.UTC)
        ? instants
        : new ZonedVector(kind, List.of(zone), null, instants);
  }

  /** Datetimes, each in the one of some zones that is at its place. */
  public static Vector of(List<ZoneId> zones, int[] places, LongVector instants) {
    return zones.size() == 1
        ? of(Kind.DATETIME, zones.get(0), instants)
        : new ZonedVector(Kind.DATETIME, zones, places, instants);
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

  /** The values of another kind with a clock that these give, if they are datetimes. */
  public ZonedVector as(Kind other) {
    return new ZonedVector(other, zones, places, instants);
  }

  /** The zone of all rows, if they have one. */
  public @Nullable ZoneId onlyZone() {
    return places == null ? zones.get(0) : null;
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index)
        ? null
        : Times.reduce(
            Instant.ofEpochMilli(instants.values[index])
                .atZone(zones.get(places == null ? 0 : places[index])),
            kind);
  }

  @Override
  public boolean isNull(int index) {
    return instants.isNull(index);
  }

  @Override
  public boolean repeats(int index) {
    return instants.repeats(index) && (places == null || places[index] == places[index - 1]);
  }

  @Override
  public ZonedVector gather(int[] indexes, int count) {
    return new ZonedVector(
        kind,
        zones,
        places == null ? null : Selections.ints(places, indexes, count, 0),
        instants.gather(indexes, count));
  }

  @Override
  public ZonedVector repeat(int index, int count) {
    return gather(Selections.filled(index, count), count);
  }

  @Override
  public long bytes() {
    return instants.bytes() + (places == null ? 0 : (long) Integer.BYTES * size);
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof ZonedVector times
        && times.kind == kind
        && places == null
        && times.zones.equals(zones);
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    List<Vector> all = parts.stream().<Vector>map(part -> ((ZonedVector) part).instants).toList();
    return new ZonedVector(kind, zones, null, (LongVector) instants.join(all, total));
  }
}

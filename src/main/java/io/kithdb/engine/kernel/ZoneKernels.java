package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import io.kithdb.value.Kind;
import io.kithdb.value.Ordering;
import io.kithdb.value.Times;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loops for times in other zones than UTC. They add each instant's offset to it, and leave the
 * rest to {@link TimeKernels}, which takes the sums for times in UTC.
 */
final class ZoneKernels {
  private static final long NULL = LongVector.NULL;
  private static final long DAY = TimeKernels.DAY;

  /** In place of the offset of a day on which it changes. */
  private static final long CHANGES = Long.MAX_VALUE;

  private static final Set<String> SAME_IN_ALL_ZONES = Set.of("epochmillis", "epochseconds");

  private ZoneKernels() {}

  /** The kernel of a function, if it is one of these. */
  static @Nullable Kernel of(Function function) {
    Kind kind =
        switch (function) {
          case LOCAL_DATETIME -> Kind.LOCAL_DATETIME;
          case TIME -> Kind.TIME;
          case LOCAL_TIME -> Kind.LOCAL_TIME;
          default -> null;
        };
    return kind == null ? null : (operands, count, worker) -> convert(operands[0], kind);
  }

  /** The times of a kind with a clock that some datetimes give. */
  static @Nullable Vector convert(Vector source, Kind kind) {
    LongVector instants = instantsOf(source);
    if (instants == null) {
      return null;
    }
    return source instanceof ZonedVector zoned
        ? zoned.as(kind)
        : ZonedVector.of(kind, ZoneOffset.UTC, instants);
  }

  /** The instants of datetimes in any zone, or null for other values. */
  static @Nullable LongVector instantsOf(Vector times) {
    if (times instanceof ZonedVector zoned) {
      return zoned.kind == Kind.DATETIME ? zoned.instants : null;
    }
    return Kernel.longs(times, LongVector.Meaning.DATETIME) == null ? null : (LongVector) times;
  }

  private static @Nullable ZoneId zoneOf(Vector times) {
    return times instanceof ZonedVector zoned ? zoned.onlyZone() : ZoneOffset.UTC;
  }

  /** A field, whose name is in lower case. The owner keeps a cache. */
  static @Nullable Vector field(ZonedVector times, String name, Object owner, Worker worker) {
    if (SAME_IN_ALL_ZONES.contains(name)) {
      return times.kind == Kind.DATETIME
          ? TimeKernels.field(times.instants, name, owner, worker)
          : null;
    } else if (!times.kind.hasDate() && !TimeKernels.isClockUnit(name)) {
      return null;
    }
    LongVector local = local(times, worker);
    Vector fields = TimeKernels.field(local, name, owner, worker);
    worker.pool().recycle(local.values);
    return fields;
  }

  /** The datetimes at which the clocks of UTC show what the zone's do, in an array of the pool. */
  static LongVector local(ZonedVector times, Worker worker) {
    if (times.places != null) {
      return localInEach(times, times.places, worker);
    }
    ZoneRules rules = times.zones.get(0).getRules();
    long[] instants = times.instants.values;
    LongVector offsets =
        rules.isFixedOffset()
            ? LongVector.integers(new long[] {offsetAt(0, rules)})
            : offsetsByDay(rules, worker)
                .ofDays(times.instants, LongVector.Meaning.INTEGER, worker);
    int mask = Kernel.mask(offsets);
    long[] local = mask == 0 ? worker.pool().longs(times.size) : offsets.values;
    if (mask == 0 && offsets.values[0] != CHANGES) {
      shift(instants, offsets.values[0], local, times.size);
      return new LongVector(LongVector.Meaning.DATETIME, local, times.size);
    }
    for (int i = 0; i < times.size; i++) {
      long instant = instants[i];
      long offset = offsets.values[i & mask];
      local[i] =
          instant == NULL
              ? NULL
              : instant + (offset == CHANGES ? offsetAt(instant, rules) : offset);
    }
    return new LongVector(LongVector.Meaning.DATETIME, local, times.size);
  }

  private static LongVector localInEach(ZonedVector times, int[] places, Worker worker) {
    CalendarCache[] byDay =
        times.zones.stream()
            .map(zone -> offsetsByDay(zone.getRules(), worker))
            .toArray(CalendarCache[]::new);
    long[] local = worker.pool().longs(times.size);
    for (int i = 0; i < times.size; i++) {
      long instant = times.instants.values[i];
      long offset = instant == NULL ? 0 : byDay[places[i]].get(TimeKernels.dayOf(instant));
      local[i] =
          instant
              + (offset == CHANGES
                  ? offsetAt(instant, times.zones.get(places[i]).getRules())
                  : offset);
    }
    return new LongVector(LongVector.Meaning.DATETIME, local, times.size);
  }

  /**
   * The JDK has one object for the rules of a named zone, but may make a new one for each offset.
   */
  private static CalendarCache offsetsByDay(ZoneRules rules, Worker worker) {
    return rules.isFixedOffset()
        ? CalendarCache.unshared(day -> offsetAt(0, rules))
        : CalendarCache.of(rules, null, day -> offsetOn(day, rules), worker);
  }

  /** Leaves null as it is without a branch: {@code x & -x} is negative only for that. */
  private static void shift(long[] instants, long offset, long[] local, int count) {
    for (int i = 0; i < count; i++) {
      long instant = instants[i];
      local[i] = instant + (offset & (((instant & -instant) >>> 63) - 1));
    }
  }

  private static long offsetAt(long millis, ZoneRules rules) {
    return 1000L * rules.getOffset(Instant.ofEpochMilli(millis)).getTotalSeconds();
  }

  private static long offsetOn(long day, ZoneRules rules) {
    ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochMilli(day * DAY));
    return next != null && next.toEpochSecond() * 1000 < (day + 1) * DAY
        ? CHANGES
        : offsetAt(day * DAY, rules);
  }

  /** The datetimes at which the clocks of a zone show what those of UTC show at some. */
  static Vector sameClockIn(ZoneId zone, LongVector local, Object owner, Worker worker) {
    CalendarCache instants =
        CalendarCache.of(
            owner,
            zone,
            seconds ->
                LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC)
                    .atZone(zone)
                    .toEpochSecond(),
            worker);
    long[] millis = new long[local.size];
    for (int i = 0; i < millis.length; i++) {
      long time = local.values[i];
      millis[i] =
          i > 0 && local.repeats(i)
              ? millis[i - 1]
              : time == NULL
                  ? NULL
                  : 1000 * instants.get(Math.floorDiv(time, 1000)) + Math.floorMod(time, 1000);
    }
    return ZonedVector.of(
        Kind.DATETIME, zone, new LongVector(LongVector.Meaning.DATETIME, millis, millis.length));
  }

  /** Compares times with one that all rows share. */
  static @Nullable Vector compare(
      Comparison comparison, Vector times, @Nullable Object limit, Worker worker) {
    Kind kind = times instanceof ZonedVector zoned ? zoned.kind : Kind.DATETIME;
    ZoneId zone = zoneOf(times);
    if (Kind.of(limit) != kind || kind == Kind.TIME || (kind == Kind.DATETIME && zone == null)) {
      return null;
    }
    Instant instant = Times.complete(limit).toInstant();
    LongVector keys =
        kind == Kind.DATETIME ? instantsOf(times) : local((ZonedVector) times, worker);
    if (keys == null || LongVector.Meaning.holding(instant) == null) {
      return null;
    }
    for (int i = 0; kind == Kind.LOCAL_TIME && i < keys.size; i++) {
      keys.values[i] = keys.values[i] == NULL ? NULL : Math.floorMod(keys.values[i], DAY);
    }
    // At the limit's own instant, the zones decide.
    int tie =
        kind == Kind.DATETIME
            ? Ordering.compare(Times.reduce(instant.atZone(requireNonNull(zone)), kind), limit)
            : 0;
    Comparison ofKeys =
        Stream.of(Comparison.values())
            .filter(
                any ->
                    any.holds(-1) == comparison.holds(-1)
                        && any.holds(0) == comparison.holds(tie)
                        && any.holds(1) == comparison.holds(1))
            .findFirst()
            .orElse(null);
    return ofKeys == null
        ? null
        : Comparisons.longs(
            ofKeys, keys.values, keys.size, new long[] {instant.toEpochMilli()}, 1, worker);
  }
}

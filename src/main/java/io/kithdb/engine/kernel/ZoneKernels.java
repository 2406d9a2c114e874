package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.value.Kind;
import io.kithdb.engine.value.Ordering;
import io.kithdb.engine.value.Times;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.ZonedVector;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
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

  private static final Set<Set<String>> MOVES =
      Set.of(Set.of("datetime", "timezone"), Set.of("epochMillis", "timezone"));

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

  /**
   * The keys of the map in {@code datetime({datetime: t, timezone: z})} and its like; none for any
   * other operation.
   */
  static List<String> keysOfMove(Expr operation) {
    return operation instanceof Expr.Call call
            && call.function() == Function.DATETIME
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expr.MapOf map
            && MOVES.contains(Set.copyOf(map.keys()))
        ? map.keys()
        : List.of();
  }

  /**
   * The kernel of such a call, whose operands are the values of its map. All rows must have one
   * zone.
   */
  static Kernel move(List<String> keys) {
    int zonePlace = keys.indexOf("timezone");
    boolean ofMillis = keys.contains("epochMillis");
    return (operands, count, worker) -> {
      Vector times = operands[1 - zonePlace];
      LongVector instants =
          ofMillis
              ? TimeKernels.scaled(
                  Kernel.longs(times, LongVector.Meaning.INTEGER),
                  times.size,
                  1,
                  new long[times.size])
              : instantsOf(times);
      return instants != null
              && !TimeKernels.anyNull(instants.values, instants.size)
              && Kernel.scalar(operands[zonePlace]) instanceof String zone
          ? ZonedVector.of(Kind.DATETIME, Times.zone(zone), instants)
          : null;
    };
  }

  /** The times of a kind with a clock that some datetimes give. */
  static @Nullable Vector convert(Vector source, Kind kind) {
    LongVector instants = instantsOf(source);
    return instants == null ? null : ZonedVector.of(kind, zoneOf(source), instants);
  }

  /** The instants of datetimes in any zone, or null for other values. */
  static @Nullable LongVector instantsOf(Vector times) {
    if (times instanceof ZonedVector zoned) {
      return zoned.kind == Kind.DATETIME ? zoned.instants : null;
    }
    return Kernel.longs(times, LongVector.Meaning.DATETIME) == null ? null : (LongVector) times;
  }

  private static ZoneId zoneOf(Vector times) {
    return times instanceof ZonedVector zoned ? zoned.zone : ZoneOffset.UTC;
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
    ZoneRules rules = times.zone.getRules();
    long[] instants = times.instants.values;
    LongVector offsets =
        rules.isFixedOffset()
            ? LongVector.integers(new long[] {offsetAt(0, rules)})
            : CalendarCache.of(rules, null, day -> offsetOn(day, rules), worker)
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
          time == NULL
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
    if (Kind.of(limit) != kind || kind == Kind.TIME) {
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
            ? Ordering.compare(Times.reduce(instant.atZone(zoneOf(times)), kind), limit)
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

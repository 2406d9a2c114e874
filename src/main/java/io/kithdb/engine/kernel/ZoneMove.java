package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.engine.vector.ZonedVector;
import io.kithdb.value.Kind;
import io.kithdb.value.Times;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of {@code datetime({datetime: t, timezone: z})}, {@code localtime({time: t})} and
 * their like, which take a whole time and perhaps move it to a zone. Its operands are the values of
 * the map.
 */
final class ZoneMove implements Kernel {
  private static final String ZONE = "timezone";

  /** The maps that each function takes in this way. */
  private static final Map<Function, Set<Set<String>>> FORMS =
      Map.of(
          Function.DATETIME,
              Set.of(Set.of("datetime"), Set.of("datetime", ZONE), Set.of("epochMillis", ZONE)),
          Function.LOCAL_DATETIME, Set.of(Set.of("datetime"), Set.of("datetime", ZONE)),
          Function.DATE, Set.of(Set.of("date"), Set.of("date", ZONE), Set.of("datetime", ZONE)),
          Function.LOCAL_TIME, Set.of(Set.of("time"), Set.of("datetime", ZONE)));

  private final int zonePlace;
  private final boolean ofMillis;

  /** The same function of a datetime. */
  private final Kernel reduction;

  ZoneMove(Expr.Call call, Kernel reduction) {
    List<String> keys = ((Expr.MapOf) call.arguments().get(0)).keys();
    this.zonePlace = keys.indexOf(ZONE);
    this.ofMillis = keys.contains("epochMillis");
    this.reduction = reduction;
  }

  static boolean fits(Expr.Call call) {
    return call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expr.MapOf map
        && FORMS.getOrDefault(call.function(), Set.of()).contains(Set.copyOf(map.keys()));
  }

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    Vector given = operands[zonePlace == 0 ? 1 : 0];
    LongVector instants =
        ofMillis
            ? TimeKernels.scaled(
                Kernel.longs(given, LongVector.Meaning.INTEGER),
                given.size,
                1,
                new long[given.size])
            : ZoneKernels.instantsOf(given);
    if (instants == null || TimeKernels.anyNull(instants.values, instants.size)) {
      return null;
    }
    Vector moved = zonePlace < 0 ? given : in(operands[zonePlace], instants);
    return moved == null ? null : reduction.apply(new Vector[] {moved}, moved.size, worker);
  }

  /** Some instants in the zones with some names, or null if one of those is no string. */
  private static @Nullable Vector in(Vector names, LongVector instants) {
    if (Kernel.scalar(names) instanceof String name) {
      return ZonedVector.of(Kind.DATETIME, Times.zone(name), instants);
    }
    DictionaryVector words =
        names instanceof DictionaryVector own ? own : DictionaryVector.encode(names);
    if (words == null) {
      return null;
    }
    List<ZoneId> zones = new ArrayList<>();
    Int2IntOpenHashMap placeOfWord = new Int2IntOpenHashMap();
    int[] places = new int[words.size];
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOfWord.getOrDefault(words.codes[i], zones.size());
      if (places[i] == zones.size()) {
        placeOfWord.put(words.codes[i], zones.size());
        zones.add(Times.zone(words.get(i)));
      }
    }
    return ZonedVector.of(zones, places, (LongVector) Vectors.broadcast(instants, places.length));
  }
}

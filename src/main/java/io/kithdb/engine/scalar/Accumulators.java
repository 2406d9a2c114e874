package io.kithdb.engine.scalar;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Keys;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.Ordering;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the accumulators of aggregates. Those that keep values count them against the budget. */
public final class Accumulators {
  private Accumulators() {}

  /** A source of empty accumulators for an aggregate. Any thread may call it. */
  public static Supplier<Accumulator> of(AggregateCall aggregate) {
    TextPosition at = aggregate.at();
    Supplier<Accumulator> plain =
        switch (aggregate.function()) {
          case COUNT -> Count::new;
          case SUM -> () -> new Total(false, at);
          case AVG -> () -> new Total(true, at);
          case MIN -> () -> new Extreme(-1);
          case MAX -> () -> new Extreme(1);
          case COLLECT -> () -> new Collect(at);
          case ST_DEV -> () -> new Deviation(true, at);
          case ST_DEV_P -> () -> new Deviation(false, at);
          case PERCENTILE_CONT -> () -> new Percentile(true, at);
          case PERCENTILE_DISC -> () -> new Percentile(false, at);
        };
    return aggregate.distinct() ? () -> new Distinct(plain.get()) : plain;
  }

  /** The value as a number, which is refused at a place if it is none. */
  public static Number number(@Nullable Object value, TextPosition at) {
    if (value instanceof Number number) {
      return number;
    }
    throw at.error("expected a number but found " + Kind.of(value).phrase());
  }

  private static final class Count implements Accumulator {
    private long count;

    @Override
    public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
      count += value == null ? 0 : 1;
    }

    @Override
    public void merge(Accumulator later, Guard guard) {
      count += ((Count) later).count;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /** The least or the greatest value in the order of ORDER BY, and the first of equal ones. */
  private static final class Extreme implements Accumulator {
    private final int sign;
    private @Nullable Object best;
    private long retained = ValueSizes.ITEM;

    Extreme(int sign) {
      this.sign = sign;
    }

    @Override
    public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
      if (value != null
          && (best == null || Integer.signum(Ordering.compare(value, best)) == sign)) {
        long bytes = ValueSizes.of(value);
        if (bytes > retained) {
          guard.retain(bytes - retained);
          retained = bytes;
        }
        best = value;
      }
    }

    @Override
    public void merge(Accumulator later, Guard guard) {
      add(later.result(), null, guard);
    }

    @Override
    public @Nullable Object result() {
      return best;
    }
  }

  private static final class Collect implements Accumulator {
    private final List<Object> items = new ArrayList<>();
    private final TextPosition at;

    Collect(TextPosition at) {
      this.at = at;
    }

    @Override
    public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
      if (value != null) {
        guard.retain(ValueSizes.of(value));
        items.add(value);
      }
    }

    @Override
    public void merge(Accumulator later, Guard guard) {
      items.addAll(((Collect) later).items);
    }

    @Override
    public Object result() {
      try {
        return ListValue.copyOf(items);
      } catch (ValueException e) {
        throw at.error(e.problem());
      }
    }
  }

  /** Passes the first of equal values on to another accumulator. */
  private static final class Distinct implements Accumulator {
    private static final int ENTRY_BYTES = 48;

    /** The values by their keys, in order, so that a merge can replay them. */
    private final Map<Object, Object> seen = new LinkedHashMap<>();

    private final Accumulator target;
    private @Nullable Object lastPercentile;

    Distinct(Accumulator target) {
      this.target = target;
    }

    @Override
    public void add(@Nullable Object value, @Nullable Object percentile, Guard guard) {
      if (value != null && seen.putIfAbsent(Keys.of(value), value) == null) {
        guard.retain(ENTRY_BYTES + ValueSizes.of(value));
        lastPercentile = percentile;
        target.add(value, percentile, guard);
      }
    }

    @Override
    public void merge(Accumulator later, Guard guard) {
      Distinct other = (Distinct) later;
      int count = 0;
      for (Map.Entry<Object, Object> entry : other.seen.entrySet()) {
        if (++count % 1024 == 0) {
          guard.tick();
        }
        if (seen.putIfAbsent(entry.getKey(), entry.getValue()) == null) {
          lastPercentile = other.lastPercentile;
          target.add(entry.getValue(), lastPercentile, guard);
        }
      }
    }

    @Override
    public @Nullable Object result() {
      return target.result();
    }
  }
}

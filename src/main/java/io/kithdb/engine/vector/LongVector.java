package io.kithdb.engine.vector;

import io.kithdb.engine.model.PropertyType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values of one type that each fit a long. */
public final class LongVector extends Vector {
  /** Stands for null. The least integer itself is held only in {@link ObjectVector}. */
  public static final long NULL = Long.MIN_VALUE;

  /** Later or earlier instants are held only in {@link ObjectVector}. It is 18 million years. */
  public static final long MAX_MILLIS = 1L << 59;

  public final Meaning meaning;
  public final long[] values;

  public LongVector(Meaning meaning, long[] values, int size) {
    super(size);
    this.meaning = meaning;
    this.values = values;
  }

  /** Conditions, as 1, 0 or {@link #NULL}. */
  public static LongVector booleans(long[] truths) {
    return new LongVector(Meaning.BOOLEAN, truths, truths.length);
  }

  public static LongVector integers(long[] values) {
    return new LongVector(Meaning.INTEGER, values, values.length);
  }

  /** The same longs with another meaning. */
  public LongVector as(Meaning other) {
    return new LongVector(other, values, size);
  }

  @Override
  public @Nullable Object get(int index) {
    return values[index] == NULL ? null : meaning.box(values[index]);
  }

  @Override
  public boolean isNull(int index) {
    return values[index] == NULL;
  }

  @Override
  public boolean repeats(int index) {
    return values[index] == values[index - 1];
  }

  @Override
  public LongVector gather(int[] indexes, int count) {
    return new LongVector(meaning, Selections.longs(values, indexes, count), count);
  }

  @Override
  public LongVector repeat(int index, int count) {
    return new LongVector(meaning, Selections.filled(values[index], count), count);
  }

  @Override
  public long bytes() {
    return (long) Long.BYTES * size;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof LongVector numbers && numbers.meaning == meaning;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    long[] all = Selections.join(parts, part -> ((LongVector) part).values, new long[total]);
    return new LongVector(meaning, all, total);
  }

  /** What the longs stand for. Each keeps the order of its values. */
  public enum Meaning {
    INTEGER,
    BOOLEAN,
    /** Days since the epoch. */
    DATE,
    /** Milliseconds since the epoch. */
    DATETIME,
    /** The same, until the clocks of UTC show a time that has no zone. */
    LOCAL_DATETIME;

    /** The meaning of the numbers that a property of a type stores. */
    public static Meaning of(PropertyType type) {
      return type == PropertyType.DATE ? DATE : type == PropertyType.DATETIME ? DATETIME : INTEGER;
    }

    /** The meaning under which a long stands for a value exactly, if there is one. */
    public static @Nullable Meaning holding(@Nullable Object value) {
      if (value instanceof Long number) {
        return number == NULL ? null : INTEGER;
      } else if (value instanceof Instant time) {
        boolean fits = Math.abs(time.getEpochSecond()) < MAX_MILLIS / 1000;
        return fits && time.getNano() % 1_000_000 == 0 ? DATETIME : null;
      } else if (value instanceof LocalDateTime time) {
        return holding(time.toInstant(ZoneOffset.UTC)) == null ? null : LOCAL_DATETIME;
      }
      return value instanceof Boolean ? BOOLEAN : value instanceof LocalDate ? DATE : null;
    }

    Object box(long number) {
      return switch (this) {
        case INTEGER -> number;
        case BOOLEAN -> number != 0;
        case DATE -> LocalDate.ofEpochDay(number);
        case DATETIME -> Instant.ofEpochMilli(number);
        case LOCAL_DATETIME ->
            LocalDateTime.ofInstant(Instant.ofEpochMilli(number), ZoneOffset.UTC);
      };
    }

    /** The long for a value that this meaning is {@link #holding}. */
    public long unbox(Object value) {
      return switch (this) {
        case INTEGER -> (Long) value;
        case BOOLEAN -> (Boolean) value ? 1 : 0;
        case DATE -> ((LocalDate) value).toEpochDay();
        case DATETIME -> ((Instant) value).toEpochMilli();
        case LOCAL_DATETIME -> ((LocalDateTime) value).toInstant(ZoneOffset.UTC).toEpochMilli();
      };
    }
  }
}

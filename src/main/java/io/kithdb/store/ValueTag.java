package io.kithdb.store;

import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * What the number of a value in a {@link PropertyColumn} stands for. The numbers of one tag ascend
 * with their values, except for the last three. Checkpoints store the ordinal.
 */
public enum ValueTag {
  /** Any integer but the least. */
  INTEGER,
  /** See {@link #ofFloat}. */
  FLOAT,
  BOOLEAN,
  /** Days since the epoch. */
  DATE,
  /** Whole milliseconds since the epoch, in UTC. */
  DATETIME,
  /** The same, for a time without a zone. */
  LOCAL_DATETIME,
  /** A code of the column's dictionary. */
  WORD,
  /** A reference into the column's heap; {@link TextHeap#RESERVED} for the empty string. */
  TEXT,
  /** A reference into that heap, to the bytes that {@link PropertyValues} gives any other value. */
  ENCODED;

  private static final ValueTag[] ALL = values();

  /** Times within this many seconds of the epoch fit the engine's vectors. */
  private static final long MAX_SECONDS = (1L << 59) / 1000;

  public static ValueTag of(int code) {
    return ALL[code];
  }

  /** The tag of a value. That of a string is {@link #TEXT}, though a column may make it a word. */
  public static ValueTag holding(Object value) {
    if (value instanceof Long number) {
      return number == TaggedColumn.NULL ? ENCODED : INTEGER;
    } else if (value instanceof String) {
      return TEXT;
    } else if (value instanceof Double) {
      return FLOAT;
    } else if (value instanceof Instant time) {
      return fits(time.getEpochSecond(), time.getNano()) ? DATETIME : ENCODED;
    } else if (value instanceof LocalDateTime time) {
      Instant inUtc = time.toInstant(ZoneOffset.UTC);
      return fits(inUtc.getEpochSecond(), inUtc.getNano()) ? LOCAL_DATETIME : ENCODED;
    }
    return value instanceof Boolean ? BOOLEAN : value instanceof LocalDate ? DATE : ENCODED;
  }

  /** The bits of a float, changed so that they ascend with it. */
  public static long ofFloat(double value) {
    return flipped(Double.doubleToLongBits(value));
  }

  public static double toFloat(long number) {
    return Double.longBitsToDouble(flipped(number));
  }

  public byte code() {
    return (byte) ordinal();
  }

  /** Its bit in {@link TaggedColumn#tagMask}. */
  public int bit() {
    return 1 << ordinal();
  }

  /** Whether a number is the whole of its value. */
  public boolean isPlain() {
    return ordinal() < WORD.ordinal();
  }

  /** The number of a value that a plain tag is {@link #holding}. */
  public long unbox(Object value) {
    return switch (this) {
      case FLOAT -> ofFloat((Double) value);
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case DATE -> ((LocalDate) value).toEpochDay();
      case DATETIME -> ((Instant) value).toEpochMilli();
      case LOCAL_DATETIME -> ((LocalDateTime) value).toInstant(ZoneOffset.UTC).toEpochMilli();
      default -> (Long) value;
    };
  }

  /** The value of a number of a plain tag. */
  Object box(long number) {
    return switch (this) {
      case FLOAT -> toFloat(number);
      case BOOLEAN -> number != 0;
      case DATE -> LocalDate.ofEpochDay(number);
      case DATETIME -> Instant.ofEpochMilli(number);
      case LOCAL_DATETIME -> LocalDateTime.ofInstant(Instant.ofEpochMilli(number), ZoneOffset.UTC);
      default -> number;
    };
  }

  private static long flipped(long bits) {
    return bits ^ (bits >> 63 & Long.MAX_VALUE);
  }

  private static boolean fits(long seconds, int nanos) {
    return Math.abs(seconds) < MAX_SECONDS && nanos % 1_000_000 == 0;
  }
}

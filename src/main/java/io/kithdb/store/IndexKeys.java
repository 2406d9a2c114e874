package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.value.Kind;
import io.kithdb.value.Ordering;
import io.kithdb.value.Times;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The key of a value in an index: its kind above 58 bits of the value. Keys never descend where
 * values ascend by {@link Ordering#compare}, so only values with equal keys need to be read.
 */
public final class IndexKeys {
  private static final int VALUE_BITS = 58;
  private static final long MOST = (1L << VALUE_BITS) - 1;

  private IndexKeys() {}

  public static long of(@Nullable Object value) {
    Kind kind = Kind.of(value);
    long rest =
        switch (kind) {
          case INTEGER, FLOAT ->
              (ValueTag.ofFloat(((Number) requireNonNull(value)).doubleValue() + 0.0)
                      ^ Long.MIN_VALUE)
                  >>> (Long.SIZE - VALUE_BITS);
          case STRING -> start((String) requireNonNull(value));
          case BOOLEAN -> Boolean.TRUE.equals(value) ? 1 : 0;
          case DATE -> centred(((LocalDate) requireNonNull(value)).toEpochDay());
          case DATETIME, LOCAL_DATETIME -> centred(Times.complete(value).toEpochSecond());
          default -> 0;
        };
    return first(kind) | rest;
  }

  /**
   * No value of a kind has a lower key, and every value of an earlier kind has. Numbers are one
   * kind.
   */
  public static long first(Kind kind) {
    return (long) (kind == Kind.FLOAT ? Kind.INTEGER : kind).ordinal() << VALUE_BITS;
  }

  /** The same for the kind that comes after one. */
  public static long after(Kind kind) {
    return first(kind) + MOST + 1;
  }

  private static long centred(long number) {
    return Math.max(0, Math.min(MOST, number + MOST / 2));
  }

  /**
   * Eight characters of seven bits each. Any other character is as high as the last, and ends the
   * key.
   */
  private static long start(String text) {
    long key = 0;
    boolean isCut = false;
    for (int i = 0; i < 8; i++) {
      int character = isCut || i >= text.length() ? 0 : Math.min(text.charAt(i), 0x7F);
      isCut |= character == 0x7F;
      key = key << 7 | character;
    }
    return key;
  }
}

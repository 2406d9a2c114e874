package io.kithdb.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Keeps out of updates the values that could not be stored, exported and read back unchanged. */
public final class Checks {
  private static final int MAX_TEXT_BYTES = 1 << 20;
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999Z");

  private Checks() {}

  public static void text(String text, String name) {
    requireNonNull(text, name);
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        require(
            Character.isSupplementaryCodePoint(text.codePointAt(i++)),
            name,
            "holds half of a surrogate pair");
      }
    }
    require(
        text.length() <= MAX_TEXT_BYTES / 3 || text.getBytes(UTF_8).length <= MAX_TEXT_BYTES,
        name,
        "is longer than 1 MiB");
  }

  /** Checks a list that SNB files write as one field, with semicolons between the items. */
  public static List<String> items(List<String> items, String name) {
    List<String> copy = List.copyOf(requireNonNull(items, name));
    for (String item : copy) {
      require(!item.isEmpty() && item.indexOf(';') < 0, name, "holds an empty item or a semicolon");
    }
    text(String.join(";", copy), name);
    return copy;
  }

  public static Instant instant(Instant instant, String name) {
    Instant millis = requireNonNull(instant, name).truncatedTo(ChronoUnit.MILLIS);
    require(
        !millis.isBefore(FIRST) && !millis.isAfter(LAST), name, "is not in the years 1 to 9999");
    return millis;
  }

  public static void date(LocalDate date, String name) {
    instant(requireNonNull(date, name).atStartOfDay().toInstant(ZoneOffset.UTC), name);
  }

  public static void nonNegative(long value, String name) {
    require(value >= 0, name, "is negative");
  }

  private static void require(boolean condition, String name, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(name + " " + problem);
    }
  }
}

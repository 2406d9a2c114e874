package io.kithdb.testing;

import io.kithdb.value.DurationValue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values of every type that a property can have, with the extremes of each. */
public final class RandomValues {
  /** The values of one type, for each type. */
  public static final List<List<Object>> BY_TYPE =
      List.of(
          List.of(
              0L,
              1L,
              -1L,
              300L,
              Long.MIN_VALUE,
              Long.MIN_VALUE + 1,
              Long.MAX_VALUE,
              (1L << 53) + 1),
          List.of(
              "",
              "a",
              "a\0",
              "\0",
              "prefix-shared-1",
              "prefix-shared-2",
              "\u00e9",
              "\uffee",
              "\ud83d\ude00"),
          List.of(
              0.0, -0.0, 1.0, -2.5, 0x1p53, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE),
          List.of(true, false),
          List.of(LocalDate.EPOCH, LocalDate.MIN, LocalDate.MAX, LocalDate.of(2012, 2, 29)),
          List.of(
              Instant.EPOCH,
              Instant.ofEpochMilli(-1),
              Instant.ofEpochSecond(5, 1),
              Instant.ofEpochSecond(1L << 52),
              Instant.EPOCH.atZone(ZoneId.of("Europe/Oslo")),
              Instant.EPOCH.atZone(ZoneOffset.ofHours(-3))),
          List.of(LocalDateTime.MIN, LocalDateTime.MAX, LocalDateTime.of(1969, 7, 20, 20, 17)),
          List.of(LocalTime.MIDNIGHT, LocalTime.MAX),
          List.of(OffsetTime.MIN, OffsetTime.MAX, LocalTime.NOON.atOffset(ZoneOffset.UTC)),
          List.of(new DurationValue(0, 0, 0, 0), new DurationValue(14, -3, -1, 999_999_999)));

  private RandomValues() {}

  public static Object any(Random random) {
    List<Object> type = pick(random, BY_TYPE);
    return switch (random.nextInt(5)) {
      case 0 -> Stream.generate(() -> pick(random, type)).limit(random.nextInt(4)).toList();
      case 1 -> text(random);
      default -> pick(random, type);
    };
  }

  /** Mostly a text that is new, and that compresses. */
  static String text(Random random) {
    return random.nextInt(12) == 0
        ? ""
        : random
            .ints(1 + random.nextInt(12), 0, 40)
            .mapToObj(word -> "w" + word)
            .collect(Collectors.joining(" "));
  }

  static <T> T pick(Random random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}

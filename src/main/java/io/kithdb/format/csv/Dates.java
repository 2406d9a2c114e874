package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;

/**
 * Parses dates and times to UTC epoch milliseconds. An instance reads the generators' own spellings
 * straight from bytes, for one thread; every other spelling goes to {@link DateSpellings}.
 */
public final class Dates {
  public static final long DAY = 86_400_000;

  /** The start of the year 1, and the end of the year 9999. No date lies outside them. */
  public static final long FIRST = LocalDate.of(1, 1, 1).toEpochDay() * DAY;

  public static final long END = LocalDate.of(10_000, 1, 1).toEpochDay() * DAY;

  // The generators' spelling, eight bytes at a time.
  private static final long MONTH_PATTERN = pattern("0000-00-");
  private static final long MINUTE_PATTERN = pattern("00T00:00");
  private static final long SECOND_PATTERN = pattern(":00.000+");
  private static final long CLOCK_PATTERN = pattern("00:00:00");
  private static final long SPARK_END = pattern("00+00:00") >>> 16;
  private static final long HADOOP_END = pattern("000+0000") >>> 24;
  private static final int CACHED_MONTHS = 64;

  /** The first day and the length of recent months, keyed by their "yyyy-MM-". */
  private final long[] months = new long[CACHED_MONTHS];

  private final int[] firstDays = new int[CACHED_MONTHS];
  private final int[] lengths = new int[CACHED_MONTHS];

  Dates() {}

  /** Parses any spelling, or throws {@link BadValue}. */
  public static long parse(String text) {
    return DateSpellings.parse(text.strip(), DayOrder::new).millis();
  }

  /** Parses any spelling, also one whose day and month only the rest of its column tells apart. */
  public static long parse(String text, DayOrder column) {
    return DateSpellings.parse(text.strip(), () -> column).millis();
  }

  /** The day that a text names, as it is written there, whatever time of day and offset follow. */
  public static LocalDate parseDay(String text) {
    return LocalDate.ofEpochDay(DateSpellings.parse(text.strip(), DayOrder::new).epochDay());
  }

  /** Whether a text has the form of a date or a time, be it impossible or ambiguous. */
  public static boolean isSpelling(String text) {
    return DateSpellings.matches(text.strip());
  }

  /** The UTC day of a time. */
  public static LocalDate day(long millis) {
    return LocalDate.ofEpochDay(Math.floorDiv(millis, DAY));
  }

  /** A time as the Spark generator writes it. */
  public static String format(Instant time) {
    int millis = (int) Math.floorMod(time.toEpochMilli(), DAY);
    StringBuilder text =
        new StringBuilder(29).append(day(time.toEpochMilli())).append("T00:00:00.000+00:00");
    int at = text.length() - "00:00:00.000+00:00".length();
    putDigits(text, at + 1, millis / 3_600_000);
    putDigits(text, at + 4, millis / 60_000 % 60);
    putDigits(text, at + 7, millis / 1000 % 60);
    putDigits(text, at + 11, millis % 1000);
    return text.toString();
  }

  /** The epoch day of "2010-01-03" at a position, from 1970 on; negative for anything else. */
  public long plainDay(byte[] bytes, int at) {
    int month = month(Bytes.word(bytes, at));
    long day = Numbers.digits(bytes, at + 8, at + 10);
    return month >= 0 && day >= 1 && day <= lengths[month] ? firstDays[month] + day - 1 : -1;
  }

  /**
   * The epoch milliseconds of "2010-01-03T15:10:31", from 1970 on, with up to three decimals;
   * negative for anything else.
   */
  public long plainTime(byte[] bytes, int from, int to) {
    int decimals = Math.max(0, to - from - 20);
    if (to - from < 19
        || decimals > 3
        || (to - from > 19 && bytes[from + 19] != '.')
        || (bytes[from + 10] != 'T' && bytes[from + 10] != ' ')) {
      return -1;
    }
    long clock = Bytes.word(bytes, from + 11) ^ CLOCK_PATTERN;
    long day = plainDay(bytes, from);
    long fraction = to - from == 19 ? 0 : Numbers.digits(bytes, from + 20, to);
    boolean valid =
        strays(clock, 0x0000FF0000FF0000L) == 0
            && (day
                    | fraction
                    | (23 - pair(clock, 0))
                    | (59 - pair(clock, 3))
                    | (59 - pair(clock, 6)))
                >= 0;
    return valid
        ? day * DAY
            + ((pair(clock, 0) * 60 + pair(clock, 3)) * 60 + pair(clock, 6)) * 1000L
            + fraction * (decimals == 1 ? 100 : decimals == 2 ? 10 : 1)
        : -1;
  }

  /** Reads the generators' spellings; negative for anything else. */
  long parseGenerated(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length == 28 || length == 29) {
      return generated(bytes, from, length);
    }
    return length == 12 || length == 13 ? Numbers.digits(bytes, from, to) : -1;
  }

  /**
   * Reads "2010-01-03T15:10:31.499+00:00", or the same with "+0000"; negative for anything else.
   */
  private long generated(byte[] bytes, int at, int length) {
    long end = Bytes.word(bytes, at + length - 8);
    long minutes = Bytes.word(bytes, at + 8) ^ MINUTE_PATTERN;
    long seconds = Bytes.word(bytes, at + 16) ^ SECOND_PATTERN;
    int month = month(Bytes.word(bytes, at));
    int day = pair(minutes, 0);
    int hour = pair(minutes, 3);
    int minute = pair(minutes, 6);
    int second = pair(seconds, 1);
    int fraction = pair(seconds, 4) * 10 + (int) (seconds >>> 48);
    boolean valid =
        (length == 29 ? end >>> 16 == SPARK_END : end >>> 24 == HADOOP_END)
            && (strays(minutes, 0x0000FF0000FF0000L) | strays(seconds, 0xFF000000FF0000FFL)) == 0
            && month >= 0
            && ((day - 1) | (lengths[month] - day) | (23 - hour) | (59 - minute) | (59 - second))
                >= 0;
    return valid
        ? (firstDays[month] + day - 1) * DAY
            + ((hour * 60 + minute) * 60 + second) * 1000L
            + fraction
        : -1;
  }

  /** The cache slot of a "yyyy-MM-", or -1. */
  private int month(long word) {
    long digits = word ^ MONTH_PATTERN;
    int year = pair(digits, 0) * 100 + pair(digits, 2);
    int month = pair(digits, 5);
    int slot = (year * 12 + month) & (CACHED_MONTHS - 1);
    if (months[slot] != word) {
      if (strays(digits, 0xFF0000FF00000000L) != 0 || year < 1970 || month < 1 || month > 12) {
        return -1;
      }
      LocalDate first = LocalDate.of(year, month, 1);
      months[slot] = word;
      firstDays[slot] = (int) first.toEpochDay();
      lengths[slot] = first.lengthOfMonth();
    }
    return slot;
  }

  /** 0 if a word, less its pattern, has 0 under the punctuation and 0 to 9 elsewhere. */
  private static long strays(long values, long punctuation) {
    return (values & punctuation) | Numbers.aboveNine(values);
  }

  /** The two-digit number at an index of a word of digits. */
  private static int pair(long digits, int index) {
    return (int) ((digits * 10 + (digits >>> 8)) >>> (8 * index)) & 0xFF;
  }

  private static long pattern(String eightChars) {
    return Bytes.word(eightChars.getBytes(UTF_8), 0);
  }

  private static void putDigits(StringBuilder text, int last, int value) {
    for (int at = last, rest = value; rest > 0; at--, rest /= 10) {
      text.setCharAt(at, (char) ('0' + rest % 10));
    }
  }
}

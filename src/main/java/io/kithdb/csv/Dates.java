package io.kithdb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;

/**
 * Parses dates and times to UTC epoch milliseconds. An instance reads the generators' own spellings
 * straight from bytes, for one thread; every other spelling goes to {@link DateSpellings}.
 */
public final class Dates {
  public static final long DAY = 86_400_000;

  private static final long CLOCK_PATTERN = pattern("00:00:00");
  private static final long MONTH_PATTERN = pattern("0000-00-");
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
    return DateSpellings.parse(text.strip());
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

  long parse(byte[] bytes, int from, int to) {
    int length = to - from;
    long millis = -1;
    if (length == 28 || length == 29) {
      millis = generated(bytes, from, length);
    } else if (length == 12 || length == 13) {
      millis = Numbers.digits(bytes, from, to);
    }
    return millis >= 0 ? millis : parse(new String(bytes, from, length, UTF_8));
  }

  /**
   * Reads "2010-01-03T15:10:31.499+00:00", or the same with "+0000"; negative for anything else.
   */
  private long generated(byte[] bytes, int at, int length) {
    long end = Bytes.word(bytes, at + length - 8);
    long clock = Bytes.word(bytes, at + 11) ^ CLOCK_PATTERN;
    int month = month(Bytes.word(bytes, at));
    long day = Numbers.digits(bytes, at + 8, at + 10);
    long fraction = Numbers.digits(bytes, at + 20, at + 23);
    int hour = pair(clock, 0);
    int minute = pair(clock, 3);
    int second = pair(clock, 6);
    boolean valid =
        (length == 29 ? end >>> 16 == SPARK_END : end >>> 24 == HADOOP_END)
            && bytes[at + 10] == 'T'
            && bytes[at + 19] == '.'
            && isDigits(clock, 0x0000FF0000FF0000L)
            && month >= 0
            && day >= 1
            && day <= lengths[month]
            && fraction >= 0
            && hour < 24
            && minute < 60
            && second < 60;
    return valid
        ? (firstDays[month] + day - 1) * DAY
            + ((hour * 60L + minute) * 60 + second) * 1000
            + fraction
        : -1;
  }

  /** The cache slot of a "yyyy-MM-", or -1. */
  private int month(long word) {
    long digits = word ^ MONTH_PATTERN;
    int year = pair(digits, 0) * 100 + pair(digits, 2);
    int month = pair(digits, 5);
    int slot = (year * 12 + month) % CACHED_MONTHS;
    if (months[slot] != word) {
      if (!isDigits(digits, 0xFF0000FF00000000L) || year < 1970 || month < 1 || month > 12) {
        return -1;
      }
      LocalDate first = LocalDate.of(year, month, 1);
      months[slot] = word;
      firstDays[slot] = (int) first.toEpochDay();
      lengths[slot] = first.lengthOfMonth();
    }
    return slot;
  }

  /** Whether a word, less its pattern, has 0 under the punctuation and 0 to 9 elsewhere. */
  private static boolean isDigits(long values, long punctuation) {
    return (values & punctuation) == 0
        && ((values | (values + Bytes.repeated(6))) & Bytes.repeated(0xF0)) == 0;
  }

  private static int pair(long digits, int index) {
    return (int) (digits >>> (8 * index) & 0xFF) * 10 + (int) (digits >>> (8 * index + 8) & 0xFF);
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

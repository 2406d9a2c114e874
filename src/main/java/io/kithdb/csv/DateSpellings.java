package io.kithdb.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Every accepted spelling of a date or time. Neither the machine's zone nor its locale plays a
 * part.
 */
final class DateSpellings {
  private static final String EXPECTED =
      "a date such as 2010-01-03, 2010-01-03T15:10:31.499+00:00 or epoch milliseconds";
  private static final String TIME =
      "(?:(?:[Tt]|,? +)(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)? ?(?<zone>[Zz]|UTC|GMT|[+-]\\d\\d(?::?\\d\\d(?::\\d\\d)?)?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<one>\\d{1,2})[-/.](?<two>\\d{1,2})[-/.](?<year>\\d{4})" + TIME);
  private static final Pattern COMPACT =
      Pattern.compile(
          "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:T?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)(?<fraction>\\d{3})?)?(?<zone>Z)?");
  private static final Pattern EPOCH = Pattern.compile("-?\\d{1,14}");

  private static final long FIRST = LocalDate.of(1, 1, 1).toEpochDay() * Dates.DAY;
  private static final long END = LocalDate.of(10_000, 1, 1).toEpochDay() * Dates.DAY;

  private DateSpellings() {}

  static long parse(String text) {
    try {
      long millis = anySpelling(text);
      if (millis < FIRST || millis >= END) {
        throw new BadValue("a date in the years 1 to 9999");
      }
      return millis;
    } catch (DateTimeException e) {
      throw new BadValue("a date that exists (" + e.getMessage() + ")");
    }
  }

  private static long anySpelling(String text) {
    Matcher date = YEAR_FIRST.matcher(text);
    // Of all eight-digit times, only the second day of 1970 is a likely date.
    if (date.matches() || (date.usePattern(COMPACT).matches() && !text.equals("86400000"))) {
      return millis(date, number(date, "month"), number(date, "day"));
    }
    if (EPOCH.matcher(text).matches()) {
      long millis = Long.parseLong(text);
      if (millis >= 10_000 && millis < 100_000) {
        throw new BadValue(
            "a date; this looks like a spreadsheet's day number, so format the column as dates");
      }
      if (millis >= 100_000_000L && millis < 10_000_000_000L && millis % Dates.DAY != 0) {
        throw new BadValue("epoch milliseconds; this looks like seconds");
      }
      return millis;
    }
    if (date.usePattern(YEAR_LAST).matches()) {
      int one = number(date, "one");
      int two = number(date, "two");
      if (one != two && Math.max(one, two) <= 12) {
        throw new BadValue("a date as year-month-day; here day and month are ambiguous");
      }
      return millis(date, Math.min(one, two), Math.max(one, two));
    }
    throw new BadValue(EXPECTED);
  }

  private static long millis(Matcher date, int month, int day) {
    String zone = date.group("zone");
    ZoneOffset offset =
        zone == null || Character.isLetter(zone.charAt(0))
            ? ZoneOffset.UTC
            : ZoneOffset.of(zone.replace(":", ""));
    String fraction = date.group("fraction");
    LocalDateTime time =
        LocalDateTime.of(
            number(date, "year"),
            month,
            day,
            number(date, "hour"),
            number(date, "minute"),
            number(date, "second"));
    return time.toEpochSecond(offset) * 1000
        + (fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)));
  }

  private static int number(Matcher date, String group) {
    String digits = date.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}

package io.kithdb.format.csv;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Every accepted spelling of a date or time. Neither the machine's zone nor its locale plays a
 * part.
 */
final class DateSpellings {
  private static final String EXPECTED =
      "a date such as 2010-01-03, 2010-01-03T15:10:31.499+00:00 or epoch milliseconds";
  private static final String CLOCK =
      "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?:\\h?(?<half>[AP])M)?";
  private static final String ZONE =
      " ?(?:Z|(?:UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d(?::\\d\\d)?)?)?)";
  private static final String TIME = "(?:(?:T|,? +)" + CLOCK + ")?" + ZONE;
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";
  private static final String GAP = "[-/., ]{0,3}";

  static final Pattern YEAR_LAST =
      spelling("(?<one>\\d{1,2})(?<separator>[-/.])(?<two>\\d{1,2})[-/.]" + YEAR + TIME);

  /** The spellings that say which number is the month. */
  private static final List<Pattern> CERTAIN =
      List.of(
          spelling(YEAR + "[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})" + TIME),
          spelling(
              YEAR
                  + "(?<month>\\d\\d)(?<day>\\d\\d)(?:T?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)(?<fraction>\\d{3})?)?Z?(?<half>)(?<offset>)"),
          spelling(WEEKDAY + DAY + GAP + MONTH + GAP + YEAR + TIME),
          spelling(WEEKDAY + MONTH + GAP + DAY + "[-/., ]{1,3}" + YEAR + TIME),
          spelling(YEAR + GAP + MONTH + GAP + DAY + TIME),
          spelling(WEEKDAY + MONTH + " +" + DAY + " " + CLOCK + ZONE + " ?" + YEAR));

  /** Data frames add ".0" to a column with gaps. */
  private static final Pattern EPOCH = Pattern.compile("-?\\d{1,14}|-?\\d{12,13}\\.0+");

  /** Java adds the name of the zone in brackets, and Trino and ClickHouse after a space. */
  private static final Pattern REGION =
      Pattern.compile("\\[([\\w/+:-]+)]$| ([A-Z][A-Za-z]+/[\\w/+-]+)$");

  private static final Pattern ENDS_IN_OFFSET = spelling(".*:\\d\\d.*(Z|[+-]\\d\\d(:?\\d\\d)*)");

  private DateSpellings() {}

  /** The order of the column is asked for only where the text alone leaves two readings. */
  static Moment parse(String text, Supplier<DayOrder> column) {
    try {
      Moment moment = withRegion(text, column);
      if (moment.millis() < Dates.FIRST || moment.millis() >= Dates.END) {
        throw new BadValue("a date in the years 1 to 9999");
      }
      return moment;
    } catch (DateTimeException e) {
      throw new BadValue("a date that exists (" + e.getMessage() + ")");
    }
  }

  /** Whether a text has the form of a date, be it impossible or ambiguous. */
  static boolean matches(String spelt) {
    String text = mayNameRegion(spelt) ? REGION.matcher(spelt).replaceFirst("") : spelt;
    return EPOCH.matcher(text).matches()
        || YEAR_LAST.matcher(text).matches()
        || CERTAIN.stream().anyMatch(spelling -> spelling.matcher(text).matches());
  }

  private static boolean mayNameRegion(String text) {
    return text.endsWith("]") || text.indexOf('/') > 10;
  }

  /** An offset settles the time, so the region counts only where there is none. */
  private static Moment withRegion(String text, Supplier<DayOrder> column) {
    Matcher region = mayNameRegion(text) ? REGION.matcher(text) : null;
    if (region == null || !region.find()) {
      return anySpelling(text, column);
    }
    String rest = text.substring(0, region.start());
    Moment written = anySpelling(rest, column);
    if (ENDS_IN_OFFSET.matcher(rest).matches()) {
      return written;
    }
    LocalDateTime local =
        LocalDateTime.ofInstant(Instant.ofEpochMilli(written.millis()), ZoneOffset.UTC);
    ZonedDateTime zoned = local.atZone(ZoneId.of(region.group(region.group(1) != null ? 1 : 2)));
    return new Moment(zoned.toInstant().toEpochMilli(), zoned.getOffset().getTotalSeconds() * 1000);
  }

  private static Moment anySpelling(String text, Supplier<DayOrder> column) {
    Matcher date = EPOCH.matcher(text);
    // Only 8 and 14 digits can spell a date. Of such times, the second day of 1970 is a likely one.
    boolean isEpoch = date.matches();
    if (!isEpoch || ((text.length() == 8 || text.length() == 14) && !text.equals("86400000"))) {
      for (Pattern spelling : CERTAIN) {
        if (date.usePattern(spelling).matches()) {
          return moment(date, month(date.group("month")), number(date, "day"));
        }
      }
    }
    if (isEpoch) {
      return epoch(Numbers.parse(text));
    }
    if (!date.usePattern(YEAR_LAST).matches()) {
      throw new BadValue(EXPECTED);
    }
    int one = number(date, "one");
    int two = number(date, "two");
    boolean isDayFirst =
        (one == two || Math.max(one, two) > 12)
            ? one > two
            : column.get().isDayFirst(date.group("separator").charAt(0));
    return isDayFirst ? moment(date, two, one) : moment(date, one, two);
  }

  private static Moment epoch(long millis) {
    if (millis >= 10_000 && millis < 100_000) {
      throw new BadValue(
          "a date; this looks like a spreadsheet's day number, so format the column as dates");
    }
    if (millis >= 100_000_000L && millis < 10_000_000_000L && millis % Dates.DAY != 0) {
      throw new BadValue("epoch milliseconds; this looks like seconds");
    }
    return new Moment(millis, 0);
  }

  /** A month by its number, or by three or more letters of its English name. */
  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    throw new BadValue("a date whose month is a number or has its English name");
  }

  private static Moment moment(Matcher date, int month, int day) {
    String offset = part(date, "offset").replace(":", "");
    ZoneOffset zone = offset.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(offset);
    LocalDateTime time =
        LocalDateTime.of(
            number(date, "year"),
            month,
            day,
            hour(number(date, "hour"), part(date, "half")),
            number(date, "minute"),
            number(date, "second"));
    int fraction = Integer.parseInt((part(date, "fraction") + "000").substring(0, 3));
    return new Moment(time.toEpochSecond(zone) * 1000 + fraction, zone.getTotalSeconds() * 1000);
  }

  private static int hour(int written, String half) {
    if (half.isEmpty()) {
      return written;
    }
    if (written > 12) {
      throw new BadValue("an hour up to 12 before AM or PM");
    }
    return written % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
  }

  private static int number(Matcher date, String group) {
    String digits = date.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static String part(Matcher date, String group) {
    String text = date.group(group);
    return text == null ? "" : text;
  }

  private static Pattern spelling(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** A time in epoch milliseconds, and the milliseconds of the offset that it was written with. */
  record Moment(long millis, int offset) {
    /**
     * The day as it was written. Midnight in UTC is the exception: it is how programs hold a date,
     * whatever zone they then print it in.
     */
    long epochDay() {
      return Math.floorDiv(millis % Dates.DAY == 0 ? millis : millis + offset, Dates.DAY);
    }
  }
}

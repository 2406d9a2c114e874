package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Numbers;
import io.kithdb.format.csv.TextColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.util.IntSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the birthdays of all parts and batches show about those that are no plain dates: small
 * numbers, and instants that were midnight in a zone that the file does not name.
 */
final class BirthdayColumn {
  private static final Pattern SMALL_NUMBER = Pattern.compile("-?\\d{1,5}(\\.0+)?");
  private static final Pattern EPOCH = Pattern.compile("(-\\d+|\\d{6,7}|\\d{9,13})(\\.0+)?");
  private static final Pattern IN_UTC = Pattern.compile("(?i).*(Z|UTC]?|GMT|\\+00(:?00)?)");
  private static final int HOUR = 3_600_000;

  /** A spreadsheet counts from 1900. These are its numbers for 1927 and 1970. */
  private static final int FIRST_SERIAL = 10_000;

  private static final int SERIAL_OF_1970 = 25_569;

  private final IntSummaryStatistics numbers = new IntSummaryStatistics();

  /** In UTC, of the instants that are not midnight there. */
  private final IntSummaryStatistics timesOfDay = new IntSummaryStatistics();

  private boolean hasOddTimes;

  /** Reads epoch days. The column is asked for only where a cell leaves two readings. */
  static void read(TextColumn cells, Reading reading, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      String text = cells.raw(i).strip();
      if (SMALL_NUMBER.matcher(text).matches()) {
        into[i] = dayNumber(cells, i, reading);
        continue;
      }
      into[i] = cells.epochDay(i);
      boolean isEpoch = EPOCH.matcher(text).matches();
      long millis = isEpoch || IN_UTC.matcher(text).matches() ? cells.millis(i) : 0;
      if (millis % Dates.DAY == 0) {
        continue;
      }
      if (isEpoch && Math.abs(millis) < 10_000_000_000L && millis % 86_400 == 0) {
        throw cells.unexpected(i, "epoch milliseconds; this looks like seconds");
      }
      into[i] =
          reading.zone != null
              ? Instant.ofEpochMilli(millis).atZone(reading.zone).toLocalDate().toEpochDay()
              : reading.column.get().dayOf(into[i], isEpoch || reading.isTyped, reading.warn);
    }
  }

  void add(TextColumn cells, int cell) {
    String text = cells.raw(cell).strip();
    if (SMALL_NUMBER.matcher(text).matches()) {
      numbers.accept((int) Numbers.parse(text));
    } else if (EPOCH.matcher(text).matches() || IN_UTC.matcher(text).matches()) {
      int time = (int) Math.floorMod(cells.millis(cell), Dates.DAY);
      if (time != 0) {
        timesOfDay.accept(time);
        hasOddTimes |= time % (HOUR / 4) != 0;
      }
    }
  }

  private static long dayNumber(TextColumn cells, int cell, Reading reading) {
    long number = Numbers.parse(cells.raw(cell));
    if (number == 0) {
      return 0;
    }
    IntSummaryStatistics all = reading.column.get().numbers;
    if (all.getMin() >= FIRST_SERIAL || all.getMax() >= SERIAL_OF_1970) {
      throw cells.unexpected(
          cell,
          "a date; this looks like a spreadsheet's day number, so format the column as dates");
    }
    if (all.getMin() >= 1900 && all.getMax() <= 2100) {
      throw cells.unexpected(cell, "a date; this looks like a year");
    }
    reading.warn.accept("the birthdays are small numbers, and are read as days since 1970-01-01");
    return number;
  }

  /**
   * The day of an instant, given that in UTC. A zone's midnight is on a quarter of an hour, and has
   * moved by at most three hours in a lifetime. West of Greenwich it is in the same day in UTC.
   */
  private long dayOf(long dayInUtc, boolean hasNoWrittenDay, Consumer<String> warn) {
    if (hasOddTimes
        || timesOfDay.getMax() - timesOfDay.getMin() > 3 * HOUR
        || timesOfDay.getMax() < 10 * HOUR) {
      return dayInUtc;
    }
    boolean isNextDay = hasNoWrittenDay && timesOfDay.getMin() >= 13 * HOUR;
    warn.accept(
        "the birthdays may be midnight in a time zone east of UTC, and are read as "
            + (isNextDay ? "that" : "their day in UTC")
            + "; --birthday-zone or birthdayZone names the zone");
    return isNextDay ? dayInUtc + 1 : dayInUtc;
  }

  /**
   * How to read the birthdays of one file.
   *
   * @param isTyped whether the file stores instants, and not the text that they are given as
   */
  record Reading(
      Supplier<BirthdayColumn> column,
      @Nullable ZoneId zone,
      boolean isTyped,
      Consumer<String> warn) {}
}

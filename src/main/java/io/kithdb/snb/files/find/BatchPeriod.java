package io.kithdb.snb.files.find;

import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Dates;
import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time that a batch covers, in UTC. Periods are in the order of their ends.
 *
 * @param end the first instant after it
 */
public record BatchPeriod(LocalDateTime start, LocalDateTime end)
    implements Comparable<BatchPeriod> {
  private static final Comparator<BatchPeriod> ORDER =
      Comparator.comparing(BatchPeriod::end).thenComparing(BatchPeriod::start);
  private static final Pattern NAME =
      Pattern.compile("(?i)(?:batch_id=([^.]*)|(\\d{4}(?:-[\\dWT:%A-]+)?))(?:\\..*)?");

  /** Spark writes a colon in a folder's name as %3A. */
  private static final Pattern PERIOD =
      Pattern.compile(
          "(?i)(\\d{4})(?:-?(\\d\\d)(?:-?(\\d\\d)(?:[T _-](\\d\\d)(?:(?::|%3A|-)(\\d\\d))?)?)?)?");

  private static final Pattern WEEK = Pattern.compile("\\d{4}-W\\d\\d");
  private static final ChronoUnit[] UNITS = {
    ChronoUnit.YEARS, ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES
  };

  /** The day by whose end the period has ended. */
  public LocalDate lastDay() {
    return end.minusNanos(1).toLocalDate();
  }

  @Override
  public int compareTo(BatchPeriod other) {
    return ORDER.compare(this, other);
  }

  /** Whether a file or folder is named as a batch is. */
  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  static BatchPeriod of(Path batch) {
    try {
      return parse(NAME.matcher(String.valueOf(batch.getFileName())).replaceFirst("$1$2"));
    } catch (BadValue | DateTimeException e) {
      throw new DataException(
          batch.toString(),
          "the batch's name should end in a year, month, week, day or hour, such as 2012, 2012-11, "
              + "2012-W48, 2012-11-29 or 2012-11-29T03",
          e);
    }
  }

  private static BatchPeriod parse(String name) {
    Matcher period = PERIOD.matcher(name);
    if (period.matches()) {
      int[] parts = {0, 1, 1, 0, 0};
      int given = 0;
      for (; given < parts.length && period.group(given + 1) != null; given++) {
        parts[given] = Integer.parseInt(period.group(given + 1));
      }
      return lasting(
          UNITS[given - 1], LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4]));
    }
    if (WEEK.matcher(name).matches()) {
      return lasting(
          ChronoUnit.WEEKS,
          LocalDate.parse(name + "-1", DateTimeFormatter.ISO_WEEK_DATE).atStartOfDay());
    }
    if (name.matches("-?\\d{1,11}")) {
      throw new BadValue("a date, not a counter");
    }
    return lasting(ChronoUnit.DAYS, Dates.parseDay(name.replace("%3A", ":")).atStartOfDay());
  }

  private static BatchPeriod lasting(ChronoUnit unit, LocalDateTime start) {
    return new BatchPeriod(start, start.plus(1, unit));
  }
}

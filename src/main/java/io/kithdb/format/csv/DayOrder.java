package io.kithdb.format.csv;

import java.util.BitSet;
import java.util.regex.Matcher;

/**
 * What the dates of one column show about those that could be read in two ways: {@code 25.12.1989}
 * shows that {@code 11.03.1984} is in March. A date speaks only for those with its separator.
 */
public final class DayOrder {
  /** The separators of the dates that must have the day first, and of those that cannot. */
  private final BitSet dayFirst = new BitSet();

  private final BitSet monthFirst = new BitSet();

  /** Takes note of one value of the column, which need not be a date. */
  public void add(String value) {
    Matcher date = DateSpellings.YEAR_LAST.matcher(value.strip());
    if (date.matches()) {
      int one = Integer.parseInt(date.group("one"));
      int two = Integer.parseInt(date.group("two"));
      if (Math.min(one, two) <= 12 && Math.max(one, two) > 12) {
        (one > 12 ? dayFirst : monthFirst).set(date.group("separator").charAt(0));
      }
    }
  }

  /** Throws {@link BadValue} unless the column leaves one reading. */
  boolean isDayFirst(char separator) {
    if (dayFirst.get(separator) == monthFirst.get(separator)) {
      throw new BadValue(
          "a date as year-month-day; here day and month are ambiguous"
              + (dayFirst.get(separator) ? ", since the column has them in both orders" : ""));
    }
    return dayFirst.get(separator);
  }
}

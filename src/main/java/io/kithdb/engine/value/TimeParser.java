package io.kithdb.engine.value;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the dates and datetimes of ISO 8601, with or without separators. */
final class TimeParser {
  private static final String DATE =
      "(?<year>\\d{4}|[+-]\\d{1,9})(?:-?(?<month>\\d\\d)(?:-?(?<day>\\d\\d))?"
          + "|-(?<shortmonth>\\d\\d?)(?:-(?<shortday>\\d\\d?))?"
          + "|-?W(?<week>\\d\\d)(?:-?(?<dayofweek>\\d))?"
          + "|-?Q(?<quarter>\\d)(?:-?(?<dayofquarter>\\d\\d))?"
          + "|-?(?<ordinalday>\\d{3}))?";
  private static final String CLOCK =
      "(?:T(?<hour>\\d\\d?)(?::?(?<minute>\\d\\d?)(?::?(?<second>\\d\\d?)"
          + "(?:[.,](?<fraction>\\d{1,9}))?)?)?"
          + "(?<offset>Z|[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[(?<zone>[^\\]]{1,64})])?)?";
  private static final Pattern TIME = Pattern.compile(DATE + CLOCK);
  private static final List<String> NUMBERS =
      List.of(
          ("year month day shortmonth shortday week dayofweek quarter dayofquarter ordinalday"
                  + " hour minute second")
              .split(" ", -1));

  private TimeParser() {}

  static ZonedDateTime parse(String text, boolean withClock) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches() || (!withClock && parts.group("hour") != null)) {
      throw new ValueException(
          Texts.quote(text)
              + (withClock
                  ? " is not a datetime such as '2012-06-30T12:00:00Z'"
                  : " is not a date such as '2012-06-30'"));
    }
    Map<String, Object> fields = new HashMap<>();
    for (String name : NUMBERS) {
      if (parts.group(name) != null) {
        fields.put(name.replace("short", ""), Long.parseLong(parts.group(name)));
      }
    }
    if (parts.group("fraction") != null) {
      fields.put(
          "nanosecond", Long.parseLong((parts.group("fraction") + "00000000").substring(0, 9)));
    }
    String zone = parts.group("offset") != null ? parts.group("offset") : parts.group("zone");
    if (zone != null) {
      fields.put("timezone", zone);
    }
    return new TimeFields(fields, withClock).build(Instant.EPOCH);
  }
}

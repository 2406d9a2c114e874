package io.kithdb.value;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of ISO 8601, with or without separators. */
final class TimeParser {
  private static final String DATE =
      "(?<year>\\d{4}|[+-]\\d{1,9})(?:-?(?<month>\\d\\d)(?:-?(?<day>\\d\\d))?"
          + "|-(?<shortmonth>\\d\\d?)(?:-(?<shortday>\\d\\d?))?"
          + "|-?W(?<week>\\d\\d)(?:-?(?<dayofweek>\\d))?"
          + "|-?Q(?<quarter>\\d)(?:-?(?<dayofquarter>\\d\\d))?"
          + "|-?(?<ordinalday>\\d{3}))?";
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?::?(?<minute>\\d\\d?)(?::?(?<second>\\d\\d?)"
          + "(?:[.,](?<fraction>\\d{1,9}))?)?)?"
          + "(?<offset>Z|[+-]\\d\\d(?::?\\d\\d){0,2})?(?:\\[(?<zone>[^\\]]{1,64})])?";
  private static final Pattern WITH_DATE = Pattern.compile(DATE + "(?:T" + CLOCK + ")?");
  private static final Pattern WITHOUT_DATE = Pattern.compile("T?" + CLOCK);
  private static final List<String> DATE_NUMBERS =
      List.of(
          "year month day shortmonth shortday week dayofweek quarter dayofquarter ordinalday"
              .split(" ", -1));
  private static final List<String> CLOCK_NUMBERS = List.of("hour", "minute", "second");

  private TimeParser() {}

  /** Where a text has both an offset and a zone, the offset decides the instant. */
  static ZonedDateTime parse(String text, Kind kind, Instant now) {
    Matcher parts = (kind.hasDate() ? WITH_DATE : WITHOUT_DATE).matcher(text);
    if (!parts.matches()
        || (!kind.hasClock() && parts.group("hour") != null)
        || (!kind.hasZone() && zoneOf(parts) != null)) {
      throw new ValueException(
          Texts.quote(text) + " is not " + kind.phrase() + " such as '" + example(kind) + "'");
    }
    Map<String, Object> fields = new HashMap<>();
    putNumbers(parts, kind.hasDate() ? DATE_NUMBERS : List.of(), fields);
    putNumbers(parts, CLOCK_NUMBERS, fields);
    if (parts.group("fraction") != null) {
      fields.put(
          "nanosecond", Long.parseLong((parts.group("fraction") + "00000000").substring(0, 9)));
    }
    String zone = zoneOf(parts);
    if (zone != null) {
      fields.put("timezone", zone);
    }
    ZonedDateTime time = new TimeFields(fields, kind).build(now);
    return kind == Kind.DATETIME && parts.group("zone") != null
        ? time.withZoneSameInstant(Times.zone(parts.group("zone")))
        : time;
  }

  private static @Nullable String zoneOf(Matcher parts) {
    return parts.group(parts.group("offset") != null ? "offset" : "zone");
  }

  private static void putNumbers(Matcher parts, List<String> names, Map<String, Object> fields) {
    for (String name : names) {
      if (parts.group(name) != null) {
        fields.put(name.replace("short", ""), Long.parseLong(parts.group(name)));
      }
    }
  }

  private static String example(Kind kind) {
    return (kind.hasDate() ? "2012-06-30" : "")
        + (kind.hasDate() && kind.hasClock() ? "T" : "")
        + (kind.hasClock() ? "12:00:00" : "")
        + (kind.hasZone() ? "Z" : "");
  }
}

package io.kithdb.testing.cypher;

import io.kithdb.testing.cypher.Term.Sort;
import java.util.List;
import java.util.function.Supplier;

/**
 * Templates of {@link Expressions} about times in zones. The graph has times at the start of 27
 * March 2011, an hour before Europe's clocks went forward, and on both sides of the other zones'
 * changes.
 */
final class ZonedTimes {
  private static final List<String> ZONES =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "America/New_York",
          "Australia/Lord_Howe",
          "America/Sao_Paulo",
          "+05:45");

  private static final List<String> INTEGERS =
      List.of(
          "%s.hour",
          "%s.hour",
          "%s.dayOfWeek",
          "%s.offsetMinutes",
          "localtime(%s).minute",
          "localdatetime(%s).day",
          "date(%s).ordinalDay",
          "datetime.truncate('day', %s).epochSeconds",
          "date.truncate('month', %s).month",
          "(%s + duration({days: 1})).epochSeconds",
          "(%s + duration({hours: 24})).hour",
          "(%s - duration({months: 5, minutes: 90})).epochMillis",
          "duration.between(%s, %s).hours",
          "duration.inDays(%s, #UTC).days",
          "duration.inSeconds(date(#UTC), %s).minutes");

  private static final List<String> STRINGS =
      List.of(
          "toString(%s)",
          "toString(time(%s))",
          "toString(localdatetime(%s))",
          "%s.offset",
          "toString(datetime.truncate('week', %s))",
          "toString(datetime({date: date(#UTC), hour: 2, minute: 30, timezone: '#ZONE'}))");

  private static final List<String> BOOLEANS =
      List.of(
          "(%s < %s)",
          "(#UTC >= %s)",
          "(%s = %s)",
          "(#UTC <= datetime('2011-03-27T01:00+01:00'))",
          "(#UTC > datetime('2011-03-26T20:00[America/New_York]'))",
          "(%s >= datetime('2011-03-27T01:00[Europe/Berlin]'))",
          "(localtime(%s) < localtime('02:00'))",
          "(localdatetime(%s) > localdatetime('2011-06-25T01:00'))");

  private ZonedTimes() {}

  /** One template of a sort, or none. */
  static List<String> templates(Sort sort, Scope scope) {
    List<String> all =
        switch (sort) {
          case INTEGER -> INTEGERS;
          case STRING -> STRINGS;
          case BOOLEAN -> BOOLEANS;
          default -> List.of();
        };
    if (all.isEmpty()) {
      return all;
    }
    String utc =
        scope.interactive
            ? "datetime({epochMillis: coalesce(#TIME, 0)})"
            : "coalesce(#TIME, $time)";
    String base = scope.interactive ? "epochMillis: coalesce(#TIME, 0)" : "datetime: " + utc;
    Supplier<String> zoned =
        () -> "datetime({%s, timezone: '%s'})".formatted(base, scope.dice.pick(ZONES));
    String template = scope.dice.pick(all);
    return List.of(
        template
            .formatted(zoned.get(), zoned.get())
            .replace("(#UTC ", scope.interactive ? "(" + utc + " " : "(#TIME ")
            .replace("#UTC", utc)
            .replace("#ZONE", scope.dice.pick(ZONES)));
  }
}

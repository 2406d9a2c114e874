package io.kithdb.engine.kernel;

import io.kithdb.testing.cypher.Dice;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes random expressions over the variables of {@link RandomColumns}. In a form, a capital
 * between # signs stands for an expression of a type, and a small letter for one of some choices.
 */
final class RandomExpression {
  private static final Pattern HOLE = Pattern.compile("#(\\w)#");
  private static final String TYPES = "BIFSTDULNMX";

  /** For each type, the leaves and then, after a blank line, the other forms. */
  private static final Map<Character, String> FORMS =
      Map.ofEntries(
          Map.entry(
              'B',
              """
              flag; m:Post; other:Comment; n:Person; true; null

              #I# #c# #I#; #I# #c# #F#; #F# #c# #F#; #S# #c# #S#; #T# #c# #T#; #D# #c# #D#; #N# #c# #N#
              #X# #c# #X#; #B# AND #B#; #B# OR #B#; #B# XOR #B#; NOT #B#; #X# IS NULL; #S# IS NOT NULL
              #S# #s# #S#; #S# #s# #w#; toLower(#S#) #s# #w#; toUpper(#S#) #s# #w#; #S# =~ #r#
              toLower(#S#) =~ #r#; #I# IN #L#; #X# IN #L#; #S# IN [#w#, #w#, null]; #S# IN #W#; #N# IN nodes
              #I# IN [1, 2.0, 2010, 'a', 4000000000]; #D# IN [#D#, #D#]; like = like; like IN [like]
              #q#(x IN #L# WHERE x #c# #I#); #q#(x IN [#w#, #w#] WHERE #S# CONTAINS x); isEmpty(#W#)
              m.locationIP #c# other.locationIP; m.locationIP = '1.2.3.4'; m.content CONTAINS #w# OR m.content CONTAINS #w#
                  p.firstName #c# q.firstName"""),
          Map.entry(
              'I',
              """
              small; huge; m.length; p.id; other.id; n.id; 0; 1; -3; 7; 100; 9223372036854775807

              #I# #a# #I#; #I# #a# #I#; -(#I#); abs(#I#); sign(#F#); toInteger(#F#); toInteger(#B#)
              #T#.#t#; #T#.#d#; #D#.#d#; #U#.#u#; size(#S#); size(#L#); size(#W#); #L#[#I#]; head(#L#); last(#L#)
              coalesce(#I#, 0); coalesce(#I#, #I#, #I#); CASE WHEN #B# THEN 1 ELSE 0 END; id(#N#); #M#.a
              CASE WHEN #B# THEN #I# WHEN #B# THEN 5 ELSE #I# END; CASE #S# WHEN #w# THEN 1 WHEN #S# THEN #I# END
              size([x IN #L# WHERE x > #I#]); reduce(s = #I#, x IN #L# | s + x); char_length(#S#)"""),
          Map.entry(
              'F',
              """
              real; 0.5; -0.0; 2.0; toFloat(small)

              #F# #a# #F#; #F# #a# #I#; #I# #a# #F#; #I# ^ 2; -(#F#); abs(#F#); floor(#F#); ceil(#I#); sqrt(#F#)
              round(#F#); round(#F#, 2); round(#I# / 8.0, 2); toFloat(#I#); coalesce(#F#, 1.5)
              CASE WHEN #B# THEN 1.0 ELSE 0.0 END; reduce(s = 0, x IN #L# | s + x / 2.0)"""),
          Map.entry(
              'S',
              """
              m.content; other.content; m.imageFile; m.locationIP; m.language; p.firstName; q.firstName
              m.browserUsed; p.lastName; n.name; word; #w#; type(like); labels(n)[0]

              toLower(#S#); toUpper(#S#); left(#S#, 3); right(#S#, #I#); substring(#S#, 2); substring(#S#, #I#, 4)
              trim(#S#); ltrim(#S#); rtrim(#S#); replace(#S#, #w#, #w#); #S# + #S#; #S# + #I#; #D# + #S#; #S# || #S#
              split(#S#, #w#)[0]; split(#S#, ' ')[2]; #W#[#I#]; last(#W#); toString(#I#); toString(#F#); toString(#T#)
              coalesce(#S#, #S#); coalesce(#S#, ''); CASE WHEN #B# THEN 'a' WHEN #B# THEN '' ELSE 'a' END
              CASE WHEN #B# THEN #S# ELSE #S# END; CASE #I# WHEN 1 THEN 'one' WHEN null THEN 'none' END"""),
          Map.entry(
              'T',
              """
              time; m.creationDate; p.creationDate; like.creationDate; datetime('2011-03-31T12:00')

              #T# + #U#; #T# - #U#; #U# + #T#; datetime(#D#); datetime.truncate(#p#, #T#); datetime.truncate(#k#, #T#)
              datetime.truncate(#k#, #D#); datetime({epochMillis: #I#}); datetime({epochSeconds: #I#})
              datetime.fromEpochMillis(#I#); datetime({year: #T#.year, month: #I#})"""),
          Map.entry(
              'D',
              """
              day; p.birthday; date('2012-02-29')

              date(#T#); #D# + #U#; #D# - #U#; date.truncate(#p#, #T#); date.truncate(#p#, #D#); date({year: #I#})
              date({month: #D#.month, year: #D#.year, day: #I#})"""),
          Map.entry(
              'U',
              """
              duration('P1M'); duration('PT1H'); duration('P-1Y2DT-0.5S'); duration('PT36H'); duration('PT0.0001S')

              duration.#b#(#T#, #T#); duration.#b#(#D#, #T#); duration.#b#(#D#, #D#); duration({days: #I#})
              duration({months: #I#, hours: #I#, milliseconds: #I#}); CASE WHEN #B# THEN #U# ELSE #U# END"""),
          Map.entry(
              'L',
              """
              numbers; boxes; [1, 2, 3]; []; range(1, small % 5)

              [#I#, #I#]; #L#[#I#..]; #L#[1..#I#]; tail(#L#); [x IN #L# WHERE x % 2 = 0 | x + #I#]
              [x IN #W# | size(x)]; CASE WHEN #B# THEN #L# ELSE #L# END"""),
          Map.entry(
              'W',
              """
              p.email; labels(m); ['ok', 'Ana', 'en']

              split(#S#, ' '); split(#S#, #w#); [x IN #W# WHERE x =~ #r#]; [#S#, #S#]; #W#[..2]"""),
          Map.entry(
              'N',
              "m; other; p; q; n; startNode(like); endNode(like)\n\nhead(nodes); coalesce(#N#, #N#)"),
          Map.entry(
              'M',
              "p{a: p.id, .firstName}\n\n{a: #I#, b: #X#}; CASE WHEN #B# THEN #M# END; [#M#, #M#][#I#]"),
          Map.entry(
              'X',
              "mixed; #B#; #I#; #F#; #S#; #T#; #D#; #U#; #L#; #N#; #M#\n\n#B#; #I#; #F#; #S#; #L#; #W#"));

  private static final Map<Character, String> CHOICES =
      Map.ofEntries(
          Map.entry('a', "+; -; *; /; %"),
          Map.entry('b', "between; inMonths; inDays; inSeconds"),
          Map.entry('c', "=; <>; <; <=; >; >="),
          Map.entry(
              'd',
              "year; quarter; month; week; weekYear; day; ordinalDay; dayOfWeek; dayOfQuarter"),
          Map.entry('k', "'hour'; 'Minute'; 'second'; 'millisecond'"),
          Map.entry('p', "'decade'; 'year'; 'weekYear'; 'quarter'; 'month'; 'week'; 'day'"),
          Map.entry('q', "all; any; none; single"),
          Map.entry(
              'r',
              "'.*a.*'; '(?i)(ok|jazz).*'; '.*\\\\bperu\\\\b.*'; '[^ ]+ .{3,}'; '(a)\\\\1.*'; '(?s).*ς$'"),
          Map.entry('s', "STARTS WITH; ENDS WITH; CONTAINS"),
          Map.entry(
              't', "hour; minute; second; millisecond; microsecond; epochMillis; epochSeconds"),
          Map.entry(
              'u',
              "years; months; weeks; days; hours; minutes; seconds; milliseconds; monthsOfYear; "
                  + "daysOfWeek; minutesOfHour; secondsOfMinute; quartersOfYear; nanosecondsOfSecond"),
          Map.entry(
              'w',
              "''; 'a'; ' '; 'ok'; 'Ana'; 'jazz'; 'zz in P'; 'SS'; 'ς'; 'i'; '😀'; 'k'; 'photo1'; 'ü'"));

  private final Dice dice;

  RandomExpression(Dice dice) {
    this.dice = dice;
  }

  String next() {
    return of(dice.percent(35) ? 'B' : TYPES.charAt(dice.below(TYPES.length())), 1 + dice.below(3));
  }

  private String of(char type, int depth) {
    if (CHOICES.containsKey(type)) {
      return pick(CHOICES.get(type));
    }
    String form = pick(FORMS.get(type).split("\n\n")[depth > 0 ? 1 : 0]);
    String text =
        HOLE.matcher(form)
            .replaceAll(
                hole ->
                    Matcher.quoteReplacement(
                        of(hole.group(1).charAt(0), dice.percent(30) ? 0 : depth - 1)));
    return "(" + text + ")";
  }

  private String pick(String choices) {
    return dice.pick(List.of(choices.split("; |\n")));
  }
}

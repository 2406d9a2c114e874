package io.kithdb.bulk.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.TaggedColumn;
import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Numbers;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.store.ValueTag;
import io.kithdb.value.DurationMaker;
import io.kithdb.value.Kind;
import io.kithdb.value.TimeMaker;
import io.kithdb.value.ValueException;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a cell as a value of a type. */
final class CellValues {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?|Infinity)|NaN");

  /**
   * With up to so many digits, a decimal is the quotient of two numbers that floats hold exactly.
   */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private CellValues() {}

  /** The tag of the numbers that {@link #plain} gives for a type, or null if it gives none. */
  static @Nullable ValueTag plainTag(Kind type) {
    return switch (type) {
      case INTEGER -> ValueTag.INTEGER;
      case FLOAT -> ValueTag.FLOAT;
      case BOOLEAN -> ValueTag.BOOLEAN;
      case DATE -> ValueTag.DATE;
      case DATETIME -> ValueTag.DATETIME;
      case LOCAL_DATETIME -> ValueTag.LOCAL_DATETIME;
      default -> null;
    };
  }

  /**
   * The number of a cell in the usual spelling of a tag, or else {@link TaggedColumn#NULL}. It
   * allocates nothing.
   */
  static long plain(ValueTag tag, TextColumn cells, int cell) {
    byte[] bytes = cells.bytes();
    int from = cells.start(cell);
    int to = cells.end(cell);
    if (tag == ValueTag.FLOAT) {
      return decimal(bytes, from, to);
    }
    long number =
        switch (tag) {
          case INTEGER -> cells.plainNumber(cell);
          case BOOLEAN ->
              endsWith(bytes, from, to, "true") && to - from == 4
                  ? 1
                  : endsWith(bytes, from, to, "false") && to - from == 5 ? 0 : -1;
          case DATE -> to - from == 10 ? cells.dates().plainDay(bytes, from) : -1;
          case LOCAL_DATETIME -> cells.dates().plainTime(bytes, from, to);
          default ->
              endsWith(bytes, from, to, "Z")
                  ? cells.dates().plainTime(bytes, from, to - 1)
                  : endsWith(bytes, from, to, "+00:00")
                      ? cells.dates().plainTime(bytes, from, to - 6)
                      : -1;
        };
    return number < 0 ? TaggedColumn.NULL : number;
  }

  /**
   * The value of a text under a heading that has a type.
   *
   * @throws ValueException if it is none
   */
  static Object parse(String text, Heading heading, String listSeparator) {
    Kind type = requireNonNull(heading.type());
    String zone = heading.options().get("timezone");
    if (!heading.isList()) {
      return parse(text, type, zone);
    }
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split(Pattern.quote(listSeparator), -1))
            .map(item -> parse(item, type, zone))
            .toList();
  }

  static Object parse(String written, Kind type, @Nullable String zone) {
    String text = written.strip();
    return switch (type) {
      case STRING -> written;
      case INTEGER -> integer(text);
      case FLOAT -> {
        if (!DECIMAL.matcher(text).matches()) {
          throw unexpected(text, "a number such as 1.5");
        }
        yield Double.parseDouble(text);
      }
      case BOOLEAN -> {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
          throw unexpected(text, "true or false");
        }
        yield Boolean.parseBoolean(text);
      }
      case DURATION -> DurationMaker.duration(text);
      default ->
          time(
              text.replaceFirst("(?<=^\\d{4}-\\d\\d-\\d\\d) (?=\\d)", "T")
                  .replaceFirst(" ?UTC$", "Z"),
              type,
              zone);
    };
  }

  private static long integer(String text) {
    try {
      return Numbers.parse(text);
    } catch (BadValue e) {
      throw unexpected(text, "an integer" + e.getMessage());
    }
  }

  /** Gremlin's dates may have a time of day. */
  private static Object time(String text, Kind type, @Nullable String zone) {
    String zoned = text;
    if (zone != null
        && type.hasZone()
        && !text.matches(".*(Z|]|:\\d\\d[.\\d]*[+-]\\d\\d(:?\\d\\d)?)")) {
      zoned += zone.matches("[+-].*") ? zone : "[" + zone + "]";
    }
    return TimeMaker.make(
        type == Kind.DATE && text.indexOf('T') > 0 ? Kind.DATETIME : type, zoned, Instant.EPOCH);
  }

  private static long decimal(byte[] bytes, int from, int to) {
    int start = from < to && bytes[from] == '-' ? from + 1 : from;
    int point = -1;
    long digits = 0;
    for (int at = start; at < to; at++) {
      if (bytes[at] == '.' && point < 0) {
        point = at;
      } else if (bytes[at] < '0' || bytes[at] > '9') {
        return TaggedColumn.NULL;
      } else {
        digits = 10 * digits + bytes[at] - '0';
      }
    }
    int count = to - start - (point < 0 ? 0 : 1);
    if (count == 0
        || count > EXACT_DIGITS
        || (bytes[start] == '0' && count > 1 && point != start + 1)) {
      return TaggedColumn.NULL;
    }
    double value = (double) digits / POWERS[point < 0 ? 0 : to - point - 1];
    return ValueTag.ofFloat(start > from ? -value : value);
  }

  private static boolean endsWith(byte[] bytes, int from, int to, String ending) {
    boolean ends = to - from >= ending.length();
    for (int i = 0; ends && i < ending.length(); i++) {
      ends = bytes[to - ending.length() + i] == ending.charAt(i);
    }
    return ends;
  }

  private static ValueException unexpected(String text, String expected) {
    return new ValueException("found " + Records.show(text) + ", expected " + expected);
  }
}

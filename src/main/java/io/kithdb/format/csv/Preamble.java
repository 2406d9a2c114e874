package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the first lines of a file reveal: its dialect, its header if it has one, and where its
 * records start.
 *
 * @param titles the lines above the header or the records, which are not read
 */
record Preamble(
    Dialect dialect, List<String> header, int headerLine, int start, List<Line> titles) {
  private static final List<Character> SEPARATORS = List.of('|', ',', ';', '\t');
  private static final int MAX_TITLE_LINES = 20;
  private static final Pattern NUMERIC = Pattern.compile("-?\\d[\\d\\-+:. TZ/]*");

  static Preamble detect(byte[] bytes, int limit, CsvFile.Shape shape) {
    List<Line> above = new ArrayList<>();
    for (Line line = Line.first(bytes, 1, 0, limit);
        line != null && above.size() <= MAX_TITLE_LINES;
        line = line.next(limit)) {
      Dialect ofHeader = null;
      long mostKnown = Math.min(2, shape.columns()) - 1L;
      for (char separator : SEPARATORS) {
        Dialect dialect = line.dialect(separator, shape);
        List<String> fields = line.fields(dialect);
        if (ofHeader == null && isRecord(fields, shape)) {
          return withRecordAt(line, dialect, above, shape);
        }
        long known = fields.stream().filter(shape.isColumnName()).count();
        if (known > mostKnown) {
          mostKnown = known;
          ofHeader = dialect;
        }
      }
      if (ofHeader != null) {
        return withHeaderAt(line, ofHeader, above);
      }
      above.add(line);
    }
    Dialect dialect = new Dialect(commonestSeparator(bytes, limit), !shape.plainQuotes());
    return above.size() == 1 && isHeadings(above.get(0).fields(dialect), shape)
        ? withHeaderAt(above.get(0), dialect, List.of())
        : new Preamble(dialect, List.of(), 0, 0, List.of());
  }

  /** The number of columns that the header names; 0 if there is none. */
  int width() {
    int width = header.size();
    while (width > 0 && header.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Whether the header or else the first record starts with a quote, as no id or date does. */
  boolean showsQuotes(byte[] bytes) {
    Line first = Line.first(bytes, 1, 0, start);
    while (first != null && first.number < headerLine) {
      first = first.next(start);
    }
    return dialect.quoting().hasQuotes()
        && (bytes[start] == '"' || (first != null && headerLine > 0 && bytes[first.start] == '"'));
  }

  /** The fields of the first few lines of records, enough to tell one layout from another. */
  static List<List<String>> sample(byte[] bytes, int limit, Dialect dialect, int lines) {
    List<List<String>> sample = new ArrayList<>();
    for (Line line = Line.first(bytes, 1, 0, limit);
        line != null && sample.size() < lines;
        line = line.next(limit)) {
      sample.add(line.fields(dialect));
    }
    return sample;
  }

  static Preamble withHeaderAt(Line line, Dialect dialect, List<Line> titles) {
    List<String> names = line.fields(dialect);
    boolean spaced =
        names.size() > 1 && names.stream().skip(1).allMatch(name -> name.startsWith(" "));
    return new Preamble(
        spaced
            ? new Dialect(
                dialect.separator(), new Dialect(dialect.separator(), true).quoting(), true)
            : dialect,
        names,
        line.number,
        line.end + 1,
        titles);
  }

  /**
   * No line so far has known headings. The last is a header all the same if it has a word for each
   * column. A line that may be a broken record is left to the parser, which will refuse it.
   */
  private static Preamble withRecordAt(
      Line record, Dialect dialect, List<Line> above, CsvFile.Shape shape) {
    if (!above.isEmpty()) {
      Line last = above.get(above.size() - 1);
      Dialect ofLast = last.dialect(dialect.separator(), shape);
      List<String> names = last.fields(ofLast);
      if (names.size() == record.fields(dialect).size() && isHeadings(names, shape)) {
        return withHeaderAt(last, ofLast, above.subList(0, above.size() - 1));
      }
    }
    List<Line> titles = above.stream().takeWhile(line -> line.isTitle(dialect, shape)).toList();
    Line first = titles.size() < above.size() ? above.get(titles.size()) : record;
    return new Preamble(dialect, List.of(), 0, first.start, titles);
  }

  /** Every SNB record starts with an id or a date. */
  private static boolean isRecord(List<String> fields, CsvFile.Shape shape) {
    return fields.size() >= Math.max(2, shape.columns()) && isValue(fields.get(0));
  }

  private static boolean isHeadings(List<String> fields, CsvFile.Shape shape) {
    return filled(fields) >= Math.max(2, shape.columns())
        && fields.stream().noneMatch(field -> field.strip().matches("-?\\d.*") || isValue(field));
  }

  private static boolean isValue(String field) {
    return NUMERIC.matcher(field).matches() || Dates.isSpelling(field);
  }

  static long filled(List<String> fields) {
    return fields.stream().filter(field -> !field.isBlank()).count();
  }

  private static char commonestSeparator(byte[] bytes, int limit) {
    return Collections.max(
        SEPARATORS, Comparator.comparingInt(separator -> Bytes.count(bytes, 0, limit, separator)));
  }

  /** A line that is not blank. */
  static final class Line {
    final int number;
    private final byte[] bytes;
    final int start;
    private final int end;

    private Line(byte[] bytes, int number, int start, int end) {
      this.bytes = bytes;
      this.number = number;
      this.start = start;
      this.end = end;
    }

    /** The first from the start of a numbered line on. The limit must be the end of a line. */
    static @Nullable Line first(byte[] bytes, int firstNumber, int from, int limit) {
      int number = firstNumber;
      int start = from;
      boolean isBlank = true;
      for (int at = from; at < limit; at++) {
        if (bytes[at] != '\n') {
          isBlank &= " \t\r|,;".indexOf(bytes[at]) >= 0;
        } else if (isBlank) {
          number++;
          start = at + 1;
        } else {
          return new Line(bytes, number, start, at);
        }
      }
      return null;
    }

    @Nullable Line next(int limit) {
      return first(bytes, number + 1, end + 1, limit);
    }

    /** This line with the next ones, as far as a quoted field runs on. */
    Line withQuotedBreaks(int limit, Dialect dialect) {
      int next = new Tokenizer(bytes, limit, dialect).split(start);
      return next < 0 ? this : new Line(bytes, number, start, next - 1);
    }

    String text() {
      return new String(bytes, start, end - start, UTF_8).strip();
    }

    Dialect dialect(char separator, CsvFile.Shape shape) {
      return new Dialect(
          separator, separator != '|' || !shape.plainQuotes() || bytes[start] == '"');
    }

    /** Whether nothing suggests that the line was meant as a record. */
    boolean isTitle(Dialect dialect, CsvFile.Shape shape) {
      // Bars are rare in prose. A spreadsheet pads a title with empty fields.
      int fewest = Bytes.count(bytes, start, end, '|') > 0 ? 2 : Math.max(2, shape.columns());
      return bytes[start] != '"'
          && !Character.isDigit(bytes[start])
          && filled(fields(dialect)) < fewest;
    }

    /**
     * The fields before a quoted line break are enough to judge a record by. The file's quoting is
     * not known yet, so any under which the line is whole will do.
     */
    List<String> fields(Dialect dialect) {
      byte[] line = Arrays.copyOfRange(bytes, start, end + 1 + Bytes.PADDING);
      Tokenizer tokens = new Tokenizer(line, end + 1 - start, dialect);
      if (tokens.split(0) < 0) {
        for (Quoting other : List.of(Quoting.RFC_4180, Quoting.SPARK, Quoting.PLAIN)) {
          Tokenizer retry = new Tokenizer(line, end + 1 - start, dialect.with(other));
          if ((other.hasQuotes() || dialect.separator() == '\t') && retry.split(0) >= 0) {
            return texts(line, retry);
          }
        }
      }
      return texts(line, tokens);
    }

    private static List<String> texts(byte[] line, Tokenizer tokens) {
      tokens.unquote();
      return IntStream.range(0, Math.min(tokens.size(), CsvFile.MAX_COLUMNS))
          .mapToObj(i -> new String(line, tokens.start(i), tokens.end(i) - tokens.start(i), UTF_8))
          .toList();
    }
  }
}

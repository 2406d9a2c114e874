package io.kithdb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the first lines of a file reveal: its dialect, its header if it has one, and where its
 * records start. Lines above the header are titles, and are skipped.
 */
record Preamble(Dialect dialect, List<String> header, int headerLine, int start) {
  private static final List<Character> SEPARATORS = List.of('|', ',', ';', '\t');
  private static final int MAX_TITLE_LINES = 20;

  static Preamble detect(byte[] bytes, int limit, CsvFile.Shape shape) {
    int start = 0;
    int titles = 0;
    // A line that starts as a record does is never taken for a title, unless a header follows.
    int firstRecord = -1;
    for (int line = 1; start < limit && titles <= MAX_TITLE_LINES; line++) {
      int end = start;
      while (bytes[end] != '\n') {
        end++;
      }
      Preamble header = null;
      int mostKnown = Math.min(2, shape.columns()) - 1;
      for (char separator : SEPARATORS) {
        Dialect dialect =
            new Dialect(separator, separator != '|' || !shape.plainQuotes() || bytes[start] == '"');
        List<String> fields = fields(bytes, start, end, dialect);
        int known = (int) fields.stream().filter(shape.isColumnName()).count();
        if (known > mostKnown) {
          mostKnown = known;
          boolean spaced =
              fields.size() > 1 && fields.stream().skip(1).allMatch(name -> name.startsWith(" "));
          header =
              new Preamble(
                  spaced ? new Dialect(separator, true, true) : dialect, fields, line, end + 1);
        } else if (header == null && isRecord(fields, shape)) {
          return new Preamble(dialect, List.of(), 0, firstRecord < 0 ? start : firstRecord);
        }
      }
      if (header != null) {
        return header;
      }
      if (firstRecord < 0
          && (bytes[start] == '"'
              || Bytes.count(bytes, start, end, '|') > 0
              || Character.isDigit(bytes[start]))) {
        firstRecord = start;
      }
      titles += end - start > 1 ? 1 : 0;
      start = end + 1;
    }
    return new Preamble(
        new Dialect(commonestSeparator(bytes, limit), !shape.plainQuotes()), List.of(), 0, 0);
  }

  /** Every SNB record starts with an id or a date. */
  private static boolean isRecord(List<String> fields, CsvFile.Shape shape) {
    return fields.size() >= Math.max(2, shape.columns())
        && fields.get(0).matches("-?\\d[\\d\\-+:. TZ/]*");
  }

  /** The fields of one line. Those before a quoted line break are enough to judge it by. */
  private static List<String> fields(byte[] bytes, int start, int end, Dialect dialect) {
    byte[] line = Arrays.copyOfRange(bytes, start, end + 1 + Bytes.PADDING);
    Tokenizer tokens = new Tokenizer(line, end + 1 - start, dialect);
    tokens.split(0, true);
    tokens.unquote();
    return IntStream.range(0, Math.min(tokens.size(), CsvFile.MAX_COLUMNS))
        .mapToObj(i -> new String(line, tokens.start(i), tokens.end(i) - tokens.start(i), UTF_8))
        .toList();
  }

  private static char commonestSeparator(byte[] bytes, int limit) {
    return Collections.max(
        SEPARATORS, Comparator.comparingInt(separator -> Bytes.count(bytes, 0, limit, separator)));
  }
}

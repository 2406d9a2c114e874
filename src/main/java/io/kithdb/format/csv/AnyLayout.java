package io.kithdb.format.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the first lines of a file that may have any columns.
 *
 * @param separator the one that an earlier part has shown, or 0
 * @param isHeader given the fields of the first line that is no comment or title, and their
 *     separator
 */
public record AnyLayout(char separator, BiPredicate<List<String>, Character> isHeader) {
  private static final String SEPARATORS = ",\t|;";
  private static final int MAX_TITLE_LINES = 100;

  /** A line that starts with a key of {@code neo4j-admin} is a header, and shows its separator. */
  private static final Pattern KEY_HEADING =
      Pattern.compile(":(?:START_)?ID\\(\\w+\\)([" + SEPARATORS + "])");

  Preamble detect(byte[] bytes, int limit) {
    List<Preamble.Line> titles = new ArrayList<>();
    Preamble.Line line = Preamble.Line.first(bytes, 1, 0, limit);
    Matcher key = KEY_HEADING.matcher(line == null ? "" : line.text());
    if (line != null && key.lookingAt()) {
      Dialect dialect = dialect(key.group(1).charAt(0));
      return Preamble.withHeaderAt(line.withQuotedBreaks(limit, dialect), dialect, titles);
    }
    for (;
        line != null && separator == 0 && titles.size() < MAX_TITLE_LINES && isTitle(line, limit);
        line = line.next(limit)) {
      titles.add(line);
    }
    if (line == null) {
      return new Preamble(
          dialect(separator == 0 ? ',' : separator), List.of(), 0, limit, List.of());
    }
    Dialect dialect = dialect(separator == 0 ? separatorOf(line, limit) : separator);
    // Edge lists start with comments, which nobody needs to hear of.
    titles.removeIf(AnyLayout::isComment);
    return isHeader.test(line.fields(dialect), dialect.separator())
        ? Preamble.withHeaderAt(line.withQuotedBreaks(limit, dialect), dialect, titles)
        : new Preamble(dialect, List.of(), 0, line.start, titles);
  }

  /** A comment, or a line with one field above two lines that agree in having more. */
  private static boolean isTitle(Preamble.Line line, int limit) {
    Preamble.Line next = line.next(limit);
    Preamble.Line third = next == null ? null : next.next(limit);
    if (next == null || third == null || isComment(line)) {
      return isComment(line);
    }
    Dialect dialect = dialect(separatorOf(next, limit));
    int width = next.fields(dialect).size();
    List<String> own = line.fields(dialect);
    if (own.size() == width && own.get(0).isBlank() && Preamble.filled(own) == width - 1) {
      // Data frames write no heading above their index.
      return false;
    }

    return dialect.separator() != ' '
        && width > 1
        && third.fields(dialect).size() == width
        && Preamble.filled(line.fields(dialect(separatorOf(line, limit))))
            < (separatorOf(line, limit) == ' ' ? Integer.MAX_VALUE : 2);
  }

  private static boolean isComment(Preamble.Line line) {
    return line.text().matches("(?s)[#%]+([ A-Za-z].*)?");
  }

  /**
   * The one that parts a line most, if the next line agrees. A space counts only between single
   * words that are no headings.
   */
  private static char separatorOf(Preamble.Line line, int limit) {
    Preamble.Line next = line.next(limit);
    char best =
        line.text().matches("[^\\s\"]+( [^\\s\"]+){1,3}")
                && next != null
                && next.fields(dialect(' ')).size() == line.fields(dialect(' ')).size()
            ? ' '
            : ',';
    long most = 1;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      int width = line.fields(dialect(candidate)).size();
      long score =
          width == 1
              ? 1
              : width
                  + (next != null && next.fields(dialect(candidate)).size() == width
                      ? CsvFile.MAX_COLUMNS
                      : 0L);
      best = score > most ? candidate : best;
      most = Math.max(most, score);
    }
    return best;
  }

  private static Dialect dialect(char separator) {
    return new Dialect(separator, Quoting.RFC_4180, false);
  }
}

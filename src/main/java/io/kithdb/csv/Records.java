package io.kithdb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.DataException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor over the records of one block. Every complaint names the file, line and column. */
public final class Records {
  /** What {@link #optionalId} gives for a field without an id. */
  public static final long NO_ID = -1;

  private static final Set<String> NULLS = Set.of("", "-1", "\\N", "NULL", "null");
  private static final int SHOWN_CHARS = 60;

  private final Path path;
  private final List<String> names;
  private final byte[] bytes;
  private final int limit;
  private final boolean quoted;
  private final Tokenizer tokens;
  private final Dates dates = new Dates();
  private final long firstLine;
  private final int lines;
  private int[] indexedLines = new int[0];
  private int position;
  private long line;
  private long nextLine;

  Records(
      Path path,
      List<String> names,
      byte[] bytes,
      int limit,
      Dialect dialect,
      long firstLine,
      int lines,
      @Nullable Records finished) {
    this.path = path;
    this.names = names;
    this.bytes = bytes;
    this.limit = limit;
    this.quoted = dialect.quoting();
    this.tokens =
        finished == null
            ? new Tokenizer(bytes, limit, dialect)
            : new Tokenizer(bytes, limit, dialect, finished.tokens.bounds());
    this.firstLine = firstLine;
    this.nextLine = firstLine;
    this.lines = lines;
  }

  /** Moves to the next record that is not blank. */
  public boolean next() {
    while (position < limit) {
      line = nextLine;
      int end = tokens.split(position, true);
      if (end < 0) {
        throw error(
            tokens.size(),
            end == Tokenizer.UNCLOSED
                ? "found a quote that is not closed within the file or the limit of 16 MiB; is the file cut short?"
                : "found text after a closing quote, expected a separator");
      }
      nextLine += quoted ? Bytes.count(bytes, position, end, '\n') : 1;
      position = end;
      tokens.unquote();
      if (!isBlankFrom(0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Splits all the records, each of which must have a field for each column, so that they can be
   * read a column at a time. Records that repeat the header, as where parts were joined, are
   * skipped.
   *
   * @return each record's line less {@link #firstLine}
   */
  public int[] index(List<String> header) {
    indexedLines = new int[lines];
    if (tokens.splitAll(lines, names.size()) && allStartWithDigit()) {
      Arrays.setAll(indexedLines, record -> record);
      return indexedLines;
    }
    int count = 0;
    for (tokens.select(0, names.size()); next(); tokens.select(count, names.size())) {
      requireSize(names.size());
      if (header.isEmpty() || startsWithDigit() || !repeats(header)) {
        indexedLines[count++] = (int) (line - firstLine);
      }
    }
    return count == lines ? indexedLines : Arrays.copyOf(indexedLines, count);
  }

  /** Moves to one of the records that {@link #index} found. */
  public Records select(int record) {
    tokens.select(record, names.size());
    line = firstLine + indexedLines[record];
    return this;
  }

  /** A field of each indexed record as a number, or negative where it is not just digits. */
  public void plainNumbers(int field, int size, long[] into) {
    int[] bounds = tokens.bounds();
    int stride = 2 * names.size();
    for (int i = 0, at = 2 * field; i < size; i++, at += stride) {
      into[i] = Numbers.digits(bytes, bounds[at], bounds[at + 1]);
    }
  }

  /** A field of each indexed record as a time, or negative where no generator would spell it so. */
  public void plainTimes(int field, int size, long[] into) {
    int[] bounds = tokens.bounds();
    int stride = 2 * names.size();
    for (int i = 0, at = 2 * field; i < size; i++, at += stride) {
      into[i] = dates.parseGenerated(bytes, bounds[at], bounds[at + 1]);
    }
  }

  /** Checks that the record has a number of fields, and after them only blank ones. */
  public void requireSize(int expected) {
    if (size() < expected) {
      throw error(size(), "the row is short: found " + size() + " fields, expected " + expected);
    }
    if (!isBlankFrom(expected)) {
      throw error(
          expected,
          "found "
              + size()
              + " fields, expected "
              + expected
              + "; is a separator inside a field unquoted?");
    }
  }

  public int size() {
    return tokens.size();
  }

  public long line() {
    return line;
  }

  public long firstLine() {
    return firstLine;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int field) {
    return tokens.start(field);
  }

  public int end(int field) {
    return tokens.end(field);
  }

  public long id(int field) {
    return number(field, 0, Long.MAX_VALUE, "an id");
  }

  public long optionalId(int field) {
    int length = end(field) - start(field);
    return length == 0 || (length <= 4 && NULLS.contains(raw(field).strip())) ? NO_ID : id(field);
  }

  /** A whole number in a range. */
  public long number(int field, long min, long max, String what) {
    try {
      long value = Numbers.parse(bytes, start(field), end(field));
      if (value < min || value > max) {
        throw unexpected(field, what + " from " + min + " to " + max);
      }
      return value;
    } catch (BadValue e) {
      throw unexpected(field, what + e.getMessage());
    }
  }

  /** A date or a time, in epoch milliseconds. */
  public long millis(int field) {
    try {
      return dates.parse(bytes, start(field), end(field));
    } catch (BadValue e) {
      throw unexpected(field, e.getMessage());
    }
  }

  public String text(int field) {
    checkText(field);
    return raw(field);
  }

  /** Checks that a field is UTF-8 and within the limit. */
  public void checkText(int field) {
    int length = end(field) - start(field);
    if (length > CsvFile.MAX_FIELD_BYTES) {
      throw error(field, "found a field of " + length + " bytes, longer than the limit of 1 MiB");
    }
    if (!Bytes.isUtf8(bytes, start(field), end(field))) {
      throw unexpected(field, "UTF-8 text; these bytes are not UTF-8, so save the file as UTF-8");
    }
  }

  public DataException unexpected(int field, @Nullable String expected) {
    return error(field, "found " + show(raw(field)) + ", expected " + expected);
  }

  public DataException error(int field, String problem) {
    String name = field < names.size() ? " (" + printable(names.get(field)) + ")" : "";
    return new DataException(CsvFile.place(path, line) + ", column " + (field + 1) + name, problem);
  }

  /** A value from a file, quoted, shortened and harmless to print. */
  public static String show(String value) {
    return value.isEmpty()
        ? "nothing"
        : "\""
            + printable(
                value.length() > SHOWN_CHARS ? value.substring(0, SHOWN_CHARS) + "..." : value)
            + "\"";
  }

  /** Spells out the characters that a terminal would act on rather than show. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      switch (c) {
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default ->
            out.append(
                Character.isISOControl(c) || reorders ? "\\u" + HexFormat.of().toHexDigits(c) : c);
      }
    }
    return out.toString();
  }

  /** If so, no record is blank or a header. */
  private boolean allStartWithDigit() {
    for (int record = 0; record < lines; record++) {
      tokens.select(record, names.size());
      if (!startsWithDigit()) {
        return false;
      }
    }
    return true;
  }

  private boolean startsWithDigit() {
    return bytes[start(0)] >= '0' && bytes[start(0)] <= '9';
  }

  private boolean repeats(List<String> header) {
    int field = 0;
    while (field < names.size() && raw(field).equals(header.get(field))) {
      field++;
    }
    return field == names.size();
  }

  private String raw(int field) {
    return new String(bytes, start(field), end(field) - start(field), UTF_8);
  }

  private boolean isBlankFrom(int first) {
    for (int field = first; field < size(); field++) {
      for (int at = start(field); at < end(field); at++) {
        if (bytes[at] != ' ' && bytes[at] != '\t' && bytes[at] != '\r') {
          return false;
        }
      }
    }
    return true;
  }
}

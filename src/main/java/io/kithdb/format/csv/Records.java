package io.kithdb.format.csv;

import io.kithdb.graph.DataException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cursor over the records of one block. Every complaint names the file, line and column. */
public final class Records extends Cells {
  private static final int SHOWN_CHARS = 60;

  private final CsvFile file;
  private final List<String> names;
  private final int limit;
  private final boolean quoted;
  private final Tokenizer tokens;
  private final long firstLine;
  private final int lines;
  private int indexed;
  private int position;
  private long line;
  private long nextLine;

  Records(
      CsvFile file,
      List<String> names,
      byte[] bytes,
      int limit,
      Dialect dialect,
      long firstLine,
      int lines,
      @Nullable Records finished) {
    super(bytes);
    this.file = file;
    this.names = names;
    this.limit = limit;
    this.quoted = !dialect.isPlain();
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
      int end = tokens.split(position);
      if (end < 0) {
        throw error(
            tokens.size(),
            (end == Tokenizer.UNCLOSED
                    ? "found a quote that is not closed within the file or the limit of 16 MiB; is the file cut short?"
                    : "found text after a closing quote, expected a separator.")
                + advice());
      }
      nextLine += quoted ? Bytes.count(bytes, position, end, '\n') : 1;
      position = end;
      tokens.unquote();
      if (file.isLiteral() ? size() > 1 || !isMissing(0) : !tokens.isBlankFrom(0)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a field is empty, and has no quotes. */
  public boolean isMissing(int field) {
    int start = start(field);
    return start == end(field) && (start == 0 || bytes[start - 1] != '"');
  }

  private String advice() {
    return file.isLiteral()
        ? ""
        : " If quotes are ordinary characters here, say so with --dialect %s or csvDialect(\"%1$s\")"
            .formatted(file.withoutQuotes().label());
  }

  /**
   * Splits all the records, each of which must have a field for each column, so that they can be
   * read a column at a time. Records that repeat the header, as where parts were joined, are
   * skipped.
   *
   * @return each record's line less {@link #firstLine}
   */
  public int[] index(List<String> header) {
    return index(
        header,
        problem -> {
          throw problem;
        });
  }

  /**
   * The same, but a record with too few or too many fields is left out, unless the handler of its
   * problem throws.
   */
  public int[] index(List<String> header, Consumer<DataException> misfits) {
    int[] indexedLines = new int[lines];
    if (tokens.splitAll(lines, names.size()) && allAreRecords(header)) {
      Arrays.setAll(indexedLines, record -> record);
      indexed = lines;
      return indexedLines;
    }
    int count = 0;
    for (tokens.select(0, names.size()); next(); tokens.select(count, names.size())) {
      DataException problem = misfit(names.size());
      if (problem != null) {
        misfits.accept(problem);
      } else if (header.isEmpty() || startsWithDigit() || !repeats(header)) {
        indexedLines[count++] = (int) (line - firstLine);
      }
    }
    indexed = count;
    return count == lines ? indexedLines : Arrays.copyOf(indexedLines, count);
  }

  /** One field of each of the records that {@link #index} found. */
  public TextColumn column(int field, TextColumn.Origin origin) {
    return new TextColumn(bytes, tokens.bounds(), 2 * field, 2 * names.size(), indexed, origin);
  }

  /** Checks that the record has a number of fields, and after them only blank ones. */
  public void requireSize(int expected) {
    DataException problem = misfit(expected);
    if (problem != null) {
      throw problem;
    }
  }

  private @Nullable DataException misfit(int expected) {
    if (size() < expected) {
      return error(size(), "the row is short: found " + size() + " fields, expected " + expected);
    }
    return tokens.isBlankFrom(expected)
        ? null
        : error(
            expected,
            "found "
                + size()
                + " fields, expected "
                + expected
                + "; is a separator inside a field unquoted?");
  }

  @Override
  public int size() {
    return tokens.size();
  }

  /** False only if the block has no backslash. */
  public boolean mayHaveEscapes() {
    return Bytes.indexOfQuoteOrBackslash(bytes, 0, limit) < limit;
  }

  public long line() {
    return line;
  }

  public long firstLine() {
    return firstLine;
  }

  @Override
  public int start(int field) {
    return tokens.start(field);
  }

  @Override
  public int end(int field) {
    return tokens.end(field);
  }

  @Override
  public DataException error(int field, String problem) {
    String name = field < names.size() ? " (" + printable(names.get(field)) + ")" : "";
    return new DataException(
        CsvFile.place(file.path(), line) + ", column " + (field + 1) + name, problem);
  }

  @Override
  public DayOrder dayOrder(int field) {
    return file.dayOrder(field);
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

  /** Whether no line is blank or a header. */
  private boolean allAreRecords(List<String> header) {
    for (int record = 0; record < lines; record++) {
      tokens.select(record, names.size());
      if (!startsWithDigit() && (tokens.isBlankFrom(0) || (!header.isEmpty() && repeats(header)))) {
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
}

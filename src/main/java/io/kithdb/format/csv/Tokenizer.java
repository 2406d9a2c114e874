package io.kithdb.format.csv;

import java.util.Arrays;

/** Finds the fields of records. The bytes up to the limit must end with a line feed. */
final class Tokenizer {
  /** A quoted field is still open at the limit, or the last line feed is escaped. */
  static final int UNCLOSED = -1;

  /** Text follows a closing quote. */
  static final int MALFORMED = -2;

  private static final long LINE_FEEDS = Bytes.repeated('\n');

  private final byte[] bytes;
  private final int limit;
  private final Dialect dialect;
  private final long separators;

  /**
   * The start and end of each field: of the kept records, then from {@link #base} of the current.
   */
  private int[] bounds;

  private int base;
  private int size;

  Tokenizer(byte[] bytes, int limit, Dialect dialect) {
    this(bytes, limit, dialect, new int[64]);
  }

  /** Reuses the bounds of a finished tokenizer. */
  Tokenizer(byte[] bytes, int limit, Dialect dialect, int[] bounds) {
    this.bounds = bounds;
    this.bytes = bytes;
    this.limit = limit;
    this.dialect = dialect;
    this.separators = Bytes.repeated(dialect.separator());
  }

  int size() {
    return size;
  }

  int start(int field) {
    return bounds[base + 2 * field];
  }

  int end(int field) {
    return bounds[base + 2 * field + 1];
  }

  int[] bounds() {
    return bounds;
  }

  /** Selects a record among those of equal size. The next split overwrites the selected one. */
  void select(int record, int fields) {
    base = 2 * record * fields;
  }

  /**
   * Finds the fields of the record at a position, and returns the position after it, or a negative
   * code.
   */
  int split(int from) {
    return dialect.isPlain() ? splitPlain(from) : splitQuoted(from);
  }

  /** Whether the current record has only spaces from a field on. */
  boolean isBlankFrom(int first) {
    for (int field = first; field < size; field++) {
      for (int at = start(field); at < end(field); at++) {
        if (bytes[at] != ' ' && bytes[at] != '\t' && bytes[at] != '\r') {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Finds the fields of all lines in one pass, which has far fewer unpredictable branches than a
   * pass for each. Says whether that worked: there are no quotes, and each line has all the fields.
   */
  boolean splitAll(int lines, int fields) {
    if (!dialect.isPlain() || (long) lines * fields > limit) {
      return false;
    }
    int last = 2 * lines * fields;
    if (findFields(last) != last || bounds[last] != limit) {
      return false;
    }
    for (int at = 2 * fields - 1; at < last; at += 2 * fields) {
      if (bytes[bounds[at]] != '\n') {
        return false;
      }
      bounds[at] -= bounds[at] > bounds[at - 1] && bytes[bounds[at] - 1] == '\r' ? 1 : 0;
    }
    size = fields;
    return true;
  }

  /**
   * Strips the quotes and escapes of the current record, in place. Afterwards the byte before a
   * field is a quote if and only if the field had either.
   */
  void unquote() {
    Quoting quoting = dialect.quoting();
    for (int field = 0; quoting != Quoting.PLAIN && field < size; field++) {
      int start = start(field);
      int end = end(field);
      if (quoting.hasQuotes() && end > start && bytes[start] == '"') {
        bounds[base + 2 * field] = start + 1;
        bounds[base + 2 * field + 1] = decode(start + 1, end - 1, true);
      } else if (quoting.escapesOutsideQuotes() && !(end == start + 2 && isNull(start))) {
        int decoded = decode(start, end, false);
        if (decoded < end) {
          System.arraycopy(bytes, start, bytes, start + 1, decoded - start);
          bytes[start] = '"';
          bounds[base + 2 * field] = start + 1;
          bounds[base + 2 * field + 1] = decoded + 1;
        }
      }
    }
  }

  /** The character that a backslash and another one stand for. */
  static int unescape(int escaped) {
    int letter = "0bfnrtvZ".indexOf(escaped);
    return letter < 0 ? escaped : "\0\b\f\n\r\t\013\032".charAt(letter);
  }

  private boolean isNull(int start) {
    return bytes[start] == '\\' && bytes[start + 1] == 'N';
  }

  /** Returns the new end. */
  private int decode(int from, int to, boolean inQuotes) {
    int out = Bytes.indexOfQuoteOrBackslash(bytes, from, to);
    for (int at = out; at < to; at++) {
      if (inQuotes ? isEscapeInQuotes(at) : bytes[at] == '\\') {
        bytes[out++] = (byte) unescape(bytes[++at]);
      } else {
        at += inQuotes && bytes[at] == '"' ? 1 : 0;
        bytes[out++] = bytes[at];
      }
    }
    return out;
  }

  /** Fills the bounds up to an index or a little past it, and returns the last index filled. */
  private int findFields(int last) {
    if (bounds.length <= last + 2 * Long.SIZE) {
      bounds = new int[last + last / 4 + 2 * Long.SIZE + 1];
    }
    int[] found = bounds;
    int filled = 0;
    found[0] = 0;
    for (int at = 0; at < limit && filled < last; at += Long.SIZE) {
      long ends = Bytes.findEither(bytes, at, separators, LINE_FEEDS);
      ends &= -1L >>> Math.max(0, at + Long.SIZE - limit);
      int after = filled + 2 * Long.bitCount(ends);
      // Eight ends are written whether or not there are so many, which spares a wrong branch.
      do {
        for (int i = 0; i < 8; i++, ends &= ends - 1) {
          int end = at + Long.numberOfTrailingZeros(ends);
          found[filled + 2 * i + 1] = end;
          found[filled + 2 * i + 2] = end + 1;
        }
        filled += 16;
      } while (filled < after);
      filled = after;
    }
    return filled;
  }

  private int splitPlain(int from) {
    size = 0;
    int start = from;
    for (int at = from; ; at += 8) {
      long word = Bytes.word(bytes, at);
      long lineEnds = Bytes.matches(word, LINE_FEEDS);
      long found = Bytes.matches(word, separators) & ((lineEnds & -lineEnds) - 1);
      for (; found != 0; found &= found - 1) {
        int end = at + (Long.numberOfTrailingZeros(found) >>> 3);
        add(start, end);
        start = end + 1;
      }
      if (lineEnds != 0) {
        return addLast(start, at + (Long.numberOfTrailingZeros(lineEnds) >>> 3));
      }
    }
  }

  private int splitQuoted(int from) {
    boolean hasQuotes = dialect.quoting().hasQuotes();
    boolean hasEscapes = dialect.quoting().escapesOutsideQuotes();
    char separator = dialect.separator();
    size = 0;
    for (int start = from; ; ) {
      start += dialect.spaced() && size > 0 && bytes[start] == ' ' ? 1 : 0;
      int at = start;
      if (hasQuotes && bytes[at] == '"') {
        at = afterClosingQuote(at + 1);
        if (at == UNCLOSED) {
          return UNCLOSED;
        }
        if (!dialect.endsField(bytes, at)) {
          return MALFORMED;
        }
      }
      int escaped = -1;
      for (; bytes[at] != separator && bytes[at] != '\n'; at++) {
        if (hasEscapes && bytes[at] == '\\') {
          escaped = ++at;
          if (escaped == limit - 1) {
            return UNCLOSED;
          }
        }
      }
      if (bytes[at] == '\n' && escaped != at - 1) {
        return addLast(start, at);
      }
      add(start, at);
      start = at + 1;
      if (bytes[at] == '\n') {
        return start;
      }
    }
  }

  private int afterClosingQuote(int from) {
    for (int at = Bytes.indexOfQuoteOrBackslash(bytes, from, limit);
        at < limit - 1;
        at = Bytes.indexOfQuoteOrBackslash(bytes, at + 1, limit)) {
      if (isEscapeInQuotes(at) || (bytes[at] == '"' && bytes[at + 1] == '"')) {
        at++;
      } else if (bytes[at] == '"') {
        return at + 1;
      }
    }
    return UNCLOSED;
  }

  private boolean isEscapeInQuotes(int at) {
    return bytes[at] == '\\' && dialect.quoting().escapesInQuotes(bytes[at + 1]);
  }

  private int addLast(int start, int lineFeed) {
    add(start, lineFeed > start && bytes[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed);
    return lineFeed + 1;
  }

  private void add(int start, int end) {
    int at = base + 2 * size++;
    if (at + 1 >= bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * at + 2);
    }
    bounds[at] = start;
    bounds[at + 1] = end;
  }
}

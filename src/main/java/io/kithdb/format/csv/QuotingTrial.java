package io.kithdb.format.csv;

/**
 * Reads a file in one dialect, and keeps what speaks for and against that. Few records without a
 * quote or a backslash are split, since all dialects agree on them.
 */
final class QuotingTrial {
  /** What a backslash comes before in the files of MySQL and Python, besides the separator. */
  private static final String ESCAPED_WITH_QUOTES = "\\\"'0\n\r";

  /** The same for PostgreSQL, MySQL and ClickHouse where nothing is quoted. */
  private static final String ESCAPED_WITHOUT_QUOTES = "\\'0bfnrtvZ\n\r";

  /** So many records are split in any case, to see which columns have fields without quotes. */
  private static final int SAMPLED_RECORDS = 100;

  final Quoting quoting;
  private final Dialect dialect;
  private final int fewestFields;
  private int mostFields;

  /** Where the next record starts in the current block. */
  private int position;

  /** The record after an escape may be the rest of a broken line, so it is split too. */
  private boolean splitsNext = true;

  /** The first line that cannot be read in this dialect. */
  long brokenAt = Long.MAX_VALUE;

  /** The first line with an escape, and the first with a quoted field. */
  private long firstEscape = Long.MAX_VALUE;

  private long firstQuoted = Long.MAX_VALUE;

  long escapes;
  long quotedFields;

  /** Backslashes and quotes that can be read, but that no writer of this dialect would write. */
  long oddEscapes;

  long oddQuotes;

  /** The escapes that are a list's own, as in {@code ['o\'brien']}. */
  long listEscapes;

  boolean escapesSeparators;

  /** Whether a field without quotes starts with a letter, and is no null marker. */
  boolean hasBareText;

  /** A bit for each column that has a value in quotes that it does not need. */
  private long needlesslyQuotedColumns;

  /** A bit for each column that has a value without quotes. */
  private long bareColumns;

  private long records;

  /** If there are no fields at most, a record may have as many as the first one. */
  QuotingTrial(Dialect dialect, int fewestFields, int mostFields) {
    this.quoting = dialect.quoting();
    this.dialect = dialect;
    this.fewestFields = fewestFields;
    this.mostFields = mostFields;
  }

  boolean isBroken() {
    return brokenAt != Long.MAX_VALUE;
  }

  long oddities() {
    return oddEscapes + oddQuotes;
  }

  boolean quotesNeedlessly() {
    return needlesslyQuotedColumns != 0;
  }

  /**
   * A writer quotes the values that need it, or all the values of a column. Quotes that fit neither
   * habit are likely part of the text.
   */
  boolean quotesWholeColumns() {
    return quotesNeedlessly() && (needlesslyQuotedColumns & bareColumns) == 0;
  }

  /** The first line that another trial reads in another way. */
  long firstDifference(QuotingTrial other) {
    return Math.min(
        escapes == other.escapes ? Long.MAX_VALUE : Math.min(firstEscape, other.firstEscape),
        quotedFields == other.quotedFields
            ? Long.MAX_VALUE
            : Math.min(firstQuoted, other.firstQuoted));
  }

  boolean readsAs(QuotingTrial other) {
    return escapes == other.escapes && quotedFields == other.quotedFields;
  }

  /**
   * Reads on in a block, and returns where the first record starts that does not end in it.
   *
   * @param isLast whether no more bytes can come
   * @param isFull whether the block is as large as a record may be
   */
  int advance(LineBlocks.LineBlock block, long firstLine, boolean isLast, boolean isFull) {
    Tokenizer tokens = new Tokenizer(block.bytes, block.end, dialect);
    while (!isBroken() && moveToMarkedLine(block)) {
      int end = tokens.split(position);
      if (end == Tokenizer.UNCLOSED && !isLast && !(isFull && position == 0)) {
        return position;
      }
      if (end < 0 || !hasRightWidth(tokens)) {
        brokenAt = firstLine + block.linesBefore(position);
      } else {
        for (int field = 0; field < tokens.size(); field++) {
          inspect(block.bytes, tokens.start(field), tokens.end(field), 1L << field);
        }
        if (firstEscape == Long.MAX_VALUE && escapes > 0) {
          firstEscape = firstLine + block.linesBefore(position);
        }
        if (firstQuoted == Long.MAX_VALUE && quotedFields > 0) {
          firstQuoted = firstLine + block.linesBefore(position);
        }
        splitsNext =
            ++records < SAMPLED_RECORDS
                || quotesWholeColumns()
                || Bytes.indexOfQuoteOrBackslash(block.bytes, Math.max(position, end - 3), end)
                    < end;
        position = end;
      }
    }
    return block.end;
  }

  /** Follows the block's start, which has moved on by some bytes. */
  void shift(int consumed) {
    position -= consumed;
  }

  private boolean moveToMarkedLine(LineBlocks.LineBlock block) {
    if (splitsNext || position >= block.end) {
      return position < block.end;
    }
    int mark = Bytes.indexOfQuoteOrBackslash(block.bytes, position, block.end);
    while (mark < block.end && dialect.isNullAt(block.bytes, mark)) {
      mark = Bytes.indexOfQuoteOrBackslash(block.bytes, mark + 1, block.end);
    }
    while (mark > position && block.bytes[mark - 1] != '\n') {
      mark--;
    }
    position = mark;
    return position < block.end;
  }

  private boolean hasRightWidth(Tokenizer record) {
    if (record.isBlankFrom(0)) {
      return true;
    }
    mostFields = mostFields == 0 ? record.size() : mostFields;
    return record.size() >= fewestFields && record.isBlankFrom(mostFields);
  }

  private void inspect(byte[] bytes, int from, int to, long column) {
    if (from == to || Cells.isNullMarker(bytes, from, to)) {
      return;
    }
    if (quoting.hasQuotes() && bytes[from] == '"') {
      inspectQuoted(bytes, from + 1, to - 1, column);
      return;
    }
    bareColumns |= column;
    hasBareText |= bytes[from] < 0 || Character.isLetter(bytes[from]);
    boolean looksQuoted = to - from >= 2 && bytes[from] == '"' && bytes[to - 1] == '"';
    oddQuotes += looksQuoted && to - from == 2 ? 1 : 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] == '\\' && quoting.escapesOutsideQuotes()) {
        countEscape(bytes[++at], bytes[from]);
        escapesSeparators |= bytes[at] == dialect.separator() || bytes[at] == '\n';
      } else if (bytes[at] == '"') {
        boolean looksEscaped =
            at > from && at < to - 1 && (bytes[at - 1] == '\\' || bytes[at + 1] == '"');
        oddQuotes += quoting.hasQuotes() || (looksQuoted && looksEscaped) ? 1 : 0;
      }
    }
  }

  private void inspectQuoted(byte[] bytes, int from, int to, long column) {
    quotedFields++;
    boolean needsQuotes = from == to;
    for (int at = from; at < to; at++) {
      byte next = bytes[at];
      needsQuotes |= next == dialect.separator() || next == '"' || next == '\n' || next == '\r';
      if (next == '\\' && quoting.escapesInQuotes(bytes[at + 1])) {
        countEscape(bytes[++at], bytes[from]);
        needsQuotes |= bytes[at] != '\\';
      } else if (next == '\\') {
        oddEscapes += quoting == Quoting.SPARK ? 1 : 0;
      } else if (next == '"') {
        oddQuotes += quoting == Quoting.RFC_4180 ? 0 : 1;
        at++;
      }
    }
    // A text such as NULL needs quotes to differ from null.
    needsQuotes |= Cells.isNullMarker(bytes, from, to);
    needlesslyQuotedColumns |= needsQuotes ? 0 : column;
  }

  private void countEscape(byte escaped, byte firstOfField) {
    String usual = quoting.hasQuotes() ? ESCAPED_WITH_QUOTES : ESCAPED_WITHOUT_QUOTES;
    escapes++;
    listEscapes += escaped == '\'' && firstOfField == '[' ? 1 : 0;
    oddEscapes += escaped == dialect.separator() || usual.indexOf(escaped) >= 0 ? 0 : 1;
  }
}

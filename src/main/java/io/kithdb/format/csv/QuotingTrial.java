package io.kithdb.format.csv;

/**
 * Reads a file in one dialect, and keeps what speaks for and against that. Only records with a
 * quote or a backslash are split, since all dialects agree on the others.
 */
final class QuotingTrial {
  /** What a backslash comes before in the files of MySQL and Python, besides the separator. */
  private static final String ESCAPED_WITH_QUOTES = "\\\"'0\n\r";

  /** The same for PostgreSQL, MySQL and ClickHouse where nothing is quoted. */
  private static final String ESCAPED_WITHOUT_QUOTES = "\\'0bfnrtvZ\n\r";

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

  /** The first line with an escape, and the first with a quoted field; 0 if there is none. */
  long firstEscape;

  long firstQuoted;

  long escapes;
  long quotedFields;

  /** Backslashes and quotes that can be read, but that no writer of this dialect would write. */
  long oddEscapes;

  long oddQuotes;

  boolean escapesSeparators;
  boolean quotesNeedlessly;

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

  boolean readsAs(QuotingTrial other) {
    return escapes == other.escapes && quotedFields == other.quotedFields;
  }

  /**
   * Reads on in a block, and returns where the first record starts that does not end in it.
   *
   * @param isLast whether no more bytes can come
   * @param isFull whether the block is as large as a record may be
   */
  int advance(LineBlocks.Block block, long firstLine, boolean isLast, boolean isFull) {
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
          inspect(block.bytes, tokens.start(field), tokens.end(field));
        }
        if (firstEscape == 0 && escapes > 0) {
          firstEscape = firstLine + block.linesBefore(position);
        }
        if (firstQuoted == 0 && quotedFields > 0) {
          firstQuoted = firstLine + block.linesBefore(position);
        }
        splitsNext =
            Bytes.indexOfQuoteOrBackslash(block.bytes, Math.max(position, end - 3), end) < end;
        position = end;
      }
    }
    return block.end;
  }

  /** Follows the block's start, which has moved on by some bytes. */
  void shift(int consumed) {
    position -= consumed;
  }

  private boolean moveToMarkedLine(LineBlocks.Block block) {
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

  private void inspect(byte[] bytes, int from, int to) {
    if (from == to || dialect.isNullAt(bytes, from)) {
      return;
    }
    if (quoting.hasQuotes() && bytes[from] == '"') {
      inspectQuoted(bytes, from + 1, to - 1);
      return;
    }
    boolean looksQuoted = to - from >= 2 && bytes[from] == '"' && bytes[to - 1] == '"';
    oddQuotes += looksQuoted && to - from == 2 ? 1 : 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] == '\\' && quoting.escapesOutsideQuotes()) {
        countEscape(bytes[++at]);
        escapesSeparators |= bytes[at] == dialect.separator() || bytes[at] == '\n';
      } else if (bytes[at] == '"') {
        boolean looksEscaped =
            at > from && at < to - 1 && (bytes[at - 1] == '\\' || bytes[at + 1] == '"');
        oddQuotes += quoting.hasQuotes() || (looksQuoted && looksEscaped) ? 1 : 0;
      }
    }
  }

  private void inspectQuoted(byte[] bytes, int from, int to) {
    quotedFields++;
    boolean needsQuotes = from == to;
    for (int at = from; at < to; at++) {
      byte next = bytes[at];
      needsQuotes |= next == dialect.separator() || next == '"' || next == '\n' || next == '\r';
      if (next == '\\' && quoting.escapesInQuotes(bytes[at + 1])) {
        countEscape(bytes[++at]);
        needsQuotes |= bytes[at] != '\\';
      } else if (next == '\\') {
        oddEscapes += quoting == Quoting.SPARK ? 1 : 0;
      } else if (next == '"') {
        oddQuotes += quoting == Quoting.RFC_4180 ? 0 : 1;
        at++;
      }
    }
    quotesNeedlessly |= !needsQuotes;
  }

  private void countEscape(byte escaped) {
    String usual = quoting.hasQuotes() ? ESCAPED_WITH_QUOTES : ESCAPED_WITHOUT_QUOTES;
    escapes++;
    oddEscapes += escaped == dialect.separator() || usual.indexOf(escaped) >= 0 ? 0 : 1;
  }
}

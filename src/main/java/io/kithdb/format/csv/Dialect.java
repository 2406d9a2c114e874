package io.kithdb.format.csv;

/**
 * How fields are separated and quoted.
 *
 * @param spaced whether a space follows each separator, as the header shows; it is no part of the
 *     field
 */
record Dialect(char separator, Quoting quoting, boolean spaced) {
  /** The usual dialect with a separator. Bars are Spark's, and most other tools double a quote. */
  Dialect(char separator, boolean hasQuotes) {
    this(
        separator,
        !hasQuotes ? Quoting.PLAIN : separator == '|' ? Quoting.SPARK : Quoting.RFC_4180,
        false);
  }

  Dialect with(Quoting other) {
    return new Dialect(separator, other, spaced);
  }

  /** Whether every separator and line feed ends a field, and every other byte is part of one. */
  boolean isPlain() {
    return quoting == Quoting.PLAIN && !spaced;
  }

  boolean startsField(byte[] bytes, int at) {
    int before = spaced && at > 1 && bytes[at - 1] == ' ' ? at - 2 : at - 1;
    return before < 0 || bytes[before] == separator || bytes[before] == '\n';
  }

  /** Whether a field ends just before a position. */
  boolean endsField(byte[] bytes, int at) {
    return bytes[at] == separator || bytes[at + (bytes[at] == '\r' ? 1 : 0)] == '\n';
  }

  /** Whether the field {@code \N} starts at a position. No dialect takes that for an escape. */
  boolean isNullAt(byte[] bytes, int at) {
    return bytes[at] == '\\'
        && bytes[at + 1] == 'N'
        && endsField(bytes, at + 2)
        && startsField(bytes, at);
  }
}

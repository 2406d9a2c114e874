package io.kithdb.csv;

/**
 * How fields are separated and quoted.
 *
 * @param quoting whether a field that starts with a quote is quoted; if not, a quote is plain text
 * @param spaced whether a space follows each separator, as the header shows; it is no part of the
 *     field
 */
record Dialect(char separator, boolean quoting, boolean spaced) {
  Dialect(char separator, boolean quoting) {
    this(separator, quoting, false);
  }

  /** Spark, which writes bars, escapes a quote with a backslash. Every other tool doubles it. */
  boolean prefersBackslash() {
    return separator == '|';
  }
}

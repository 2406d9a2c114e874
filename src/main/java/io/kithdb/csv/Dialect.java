package io.kithdb.csv;

/**
 * How fields are separated and quoted.
 *
 * @param quoting whether a field that starts with a quote is quoted; if not, a quote is plain text
 */
record Dialect(char separator, boolean quoting) {
  /** Spark, which writes bars, escapes a quote with a backslash. Every other tool doubles it. */
  boolean prefersBackslash() {
    return separator == '|';
  }
}

package io.kithdb.schema;

/** What the values of an attribute are, and what the number that its column holds stands for. */
public enum ValueType {
  /** A string that many rows repeat or that is looked up. The number is a dictionary code. */
  WORD,
  /** Any other string. The number is a reference into a text heap, and 0 for the empty string. */
  TEXT,
  /** A set of strings, as the one text that {@link Items} makes of them. */
  ITEMS,
  /** A text that is often "photo", the row's id and ".jpg", which takes no room. */
  IMAGE,
  /** A text that is often an IPv4 address, which the number then holds itself. */
  ADDRESS,
  /** Days since the epoch. */
  DAY,
  /** A number from 0 to the largest int. */
  COUNT,
  /** The place of a word among the attribute's constants. */
  CONSTANT,
  /** Another node: its id in a change or a file, and in a column its row or -1 for none. */
  KEY;

  /** Whether changes give the value as a string rather than as a number. */
  public boolean isString() {
    return this == WORD || isText();
  }

  /** Whether the column has a text heap. */
  public boolean isText() {
    return this == TEXT || this == ITEMS || this == IMAGE || this == ADDRESS;
  }
}

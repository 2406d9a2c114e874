package io.kithdb.format.parquet;

/** What the values of a column are. */
public enum ColumnType {
  TEXT,
  /** Whole numbers of 64 bits. */
  LONG,
  /** Whole numbers of 32 bits. They are read as {@link #LONG}. */
  INT,
  /** Read as epoch milliseconds. */
  TIME,
  /** Read as the epoch milliseconds of the day's start. */
  DAY,
  /** Lists of texts. Each is read as one text, in which a semicolon ends each item. */
  LIST,
  /** Booleans, maps and anything else that cannot be read. */
  OTHER
}

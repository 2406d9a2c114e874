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
  /** Only written: floats of 64 bits. */
  DOUBLE,
  /** Only written. */
  BOOLEAN,
  /** Only written: instants, in microseconds. */
  EXACT_TIME,
  /** Only written: times on a date without a zone, in microseconds. */
  LOCAL_TIME,
  /** Only written: times of day without a zone, in microseconds. */
  TIME_OF_DAY,
  /** Single values of any type, or lists of them, each read as the object that it stands for. */
  EXACT,

  /** Booleans, maps and anything else that cannot be read. */
  OTHER
}

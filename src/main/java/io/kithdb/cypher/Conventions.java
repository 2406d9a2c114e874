package io.kithdb.cypher;

/** The two ways in which SNB's Cypher texts see the same graph. */
public enum Conventions {
  /**
   * The default. Creation dates are datetimes, a birthday is a date, a membership lists its date as
   * {@code creationDate}, and null matches nothing in a simple {@code CASE}.
   */
  BI,

  /**
   * Creation dates and birthdays are epoch milliseconds, a membership lists its date as {@code
   * joinDate}, and null matches null in a simple {@code CASE}.
   */
  INTERACTIVE
}

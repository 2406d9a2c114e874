package io.kithdb.cypher.logical;

/** What matters of equal rows. */
public enum Multiplicity {
  /** Each must be there. */
  LISTED,
  /** Their number, so one may stand for all. */
  COUNTED,
  /** Only whether there is one. */
  DISTINCT
}

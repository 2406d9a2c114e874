package io.kithdb.engine.expr;

/** What an expression makes of the rows of a query. */
public enum SubqueryKind {
  /** Whether there is one. */
  EXISTS,
  /** How many there are. */
  COUNT,
  /** The list of the values in their only column, nulls too. */
  COLLECT
}

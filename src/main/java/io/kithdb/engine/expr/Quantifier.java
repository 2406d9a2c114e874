package io.kithdb.engine.expr;

/** How many items of a list must satisfy a predicate. */
public enum Quantifier {
  ALL,
  ANY,
  NONE,
  SINGLE
}

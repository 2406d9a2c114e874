package io.kithdb.cypher.plan;

/** How freely the planner may rearrange a statement. */
enum Strategy {
  /** A condition may be tested before the clauses that were written above it have matched. */
  FASTEST,

  /**
   * The same, but a condition that can fail sees only whole matches that have passed all that was
   * written before it.
   */
  GUARDED,

  /** See {@link Options#plain}. */
  PLAIN
}

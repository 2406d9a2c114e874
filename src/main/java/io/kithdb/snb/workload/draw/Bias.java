package io.kithdb.snb.workload.draw;

/** How the tag or the country of a row is chosen. */
enum Bias {
  /** One of the ten with most messages or residents. */
  LARGEST,
  /** With a chance in proportion to those. */
  BY_SIZE,
  /** With the same chance for each that has any. */
  EVEN,
  /**
   * By size, with all other values taken from around one author. That finds rows in a sparse graph,
   * but makes paths short, so it is the last resort.
   */
  CLOSE
}

package io.kithdb.cypher.write;

import io.kithdb.engine.vector.Chunk;

/** One step of a statement that writes. It keeps nothing of a run, so threads share it. */
interface WriteStep {

  /**
   * Handles any number of rows, and gives the rows for the next step, with the variables that are
   * still needed.
   *
   * @param seed the row that the subquery around it runs for
   */
  Chunk run(Chunk rows, Chunk seed, WriteRun run);

  /** Adds its lines to a plan. */
  void describe(PlanListing plan, int depth);
}

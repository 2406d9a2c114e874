package io.kithdb.engine.procedure;

import io.kithdb.engine.model.StoredGraph;

/** Gives rows that no pattern could match. Plans and threads share one, so it keeps no state. */
public interface Procedure {
  ProcedureSignature signature();

  /**
   * Gives the rows for one set of arguments to the invocation, and stops when that wants no more. A
   * procedure without outputs gives none, and its caller's row goes on.
   *
   * @throws ValueException for a fault of the caller's, which is reported at the place of the call
   */
  void call(Invocation call);

  /** About how many rows a call gives, in time that does not grow with the graph. */
  default double estimateRows(StoredGraph graph) {
    return 100;
  }

  /**
   * Whether equal arguments give the same rows on one graph, and nothing else comes of a call. Only
   * then may a plan share a call among rows.
   */
  default boolean isDeterministic() {
    return true;
  }

  /** For a listing of SHOW, how many of its last outputs are given only after YIELD. */
  default int hiddenOutputs() {
    return 0;
  }
}

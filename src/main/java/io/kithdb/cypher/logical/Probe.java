package io.kithdb.cypher.logical;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;

/**
 * A look at the graph whose outcome depends on a run's parameters. It is rounded, and a plan serves
 * every run for which its probes come out the same.
 */
public interface Probe {
  /** Outcomes within this factor of each other lead to one plan. */
  double STEP = 3;

  /** A number from 1 up, rounded to a power of {@link #STEP}; -1 if a value is not known. */
  double measure(StoredGraph graph, Bindings bindings);

  static double rounded(double value) {
    return Math.pow(STEP, Math.rint(Math.log(Math.max(1, value)) / Math.log(STEP)));
  }
}

package io.kithdb.engine.algo;

import io.kithdb.value.Kind;

/**
 * Communities of high modularity, whatever the direction, by the Leiden method (Traag, Waltman and
 * van Eck, 2019). Each community is connected.
 */
final class Leiden extends Algorithm {
  /** An iteration that raises the modularity by less is the last. */
  private static final double LEAST_GAIN = 1e-3;

  Leiden() {
    super(
        perNode(
            "leiden", "Finds connected communities of high modularity.", "community", Kind.INTEGER),
        "iterations",
        "resolution",
        "weight");
  }

  @Override
  void run(AlgorithmRun run) {
    int iterations = run.options().integer("iterations", 2, 1);
    double resolution = run.options().number("resolution", 1, Double.POSITIVE_INFINITY);
    ModularitySearch search = new ModularitySearch(run, resolution);
    for (int done = 0; done < iterations; done++) {
      if (search.iterate((double) done / iterations, (done + 1.0) / iterations) < LEAST_GAIN) {
        break;
      }
    }
    run.emitIntegers(search.communities());
  }
}

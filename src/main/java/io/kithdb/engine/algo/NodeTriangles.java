package io.kithdb.engine.algo;

import io.kithdb.value.Kind;

/**
 * The triangles that each node is a corner of, by {@link TriangleCensus}. Directions and loops are
 * ignored, and parallel edges count once.
 */
final class NodeTriangles extends Algorithm {
  NodeTriangles() {
    super(
        perNode(
            "triangles", "Counts the triangles that each node is in.", "triangles", Kind.INTEGER));
  }

  @Override
  void run(AlgorithmRun run) {
    TriangleCensus census = new TriangleCensus(run, false);
    run.emitIntegers(node -> true, node -> census.links(node) / 2);
  }
}

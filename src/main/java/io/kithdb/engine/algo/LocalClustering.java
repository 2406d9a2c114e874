package io.kithdb.engine.algo;

import io.kithdb.value.Kind;

/**
 * The local clustering coefficient as Graphalytics defines it: the directed edges among a node's k
 * distinct neighbours, over k(k − 1).
 */
final class LocalClustering extends Algorithm {
  LocalClustering() {
    super(
        perNode(
            "clustering",
            "Finds the share of the possible edges that each node's neighbours have among them.",
            "coefficient",
            Kind.FLOAT));
  }

  @Override
  void run(AlgorithmRun run) {
    TriangleCensus census = new TriangleCensus(run, true);
    run.emitFloats(
        node -> true,
        node -> {
          double neighbours = census.neighbours(node);
          return neighbours < 2 ? 0 : (double) census.links(node) / (neighbours * (neighbours - 1));
        });
  }
}

package io.kithdb.engine.algo;

import io.kithdb.engine.procedure.Procedure;
import java.util.List;

/** The algorithms that are built in. */
public final class Algorithms {
  public static final List<Procedure> ALL =
      List.of(
          new PageRank(),
          new WeakComponents(),
          new BreadthFirstDepths(),
          new WeightedDistances(),
          new CheapestRoutes(),
          new LabelPropagation(),
          new LocalClustering(),
          new Leiden(),
          new StrongComponents(),
          new CoreNumbers(),
          new NodeTriangles(),
          new Betweenness(),
          new NeighbourSimilarity());

  private Algorithms() {}
}

package io.kithdb.engine.algo;

import io.kithdb.Kith;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.AnyGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * Graphs whose nodes have a number {@code n} and a {@code seed}, and whose relationships have a
 * weight {@code w}.
 */
final class SeededGraphs {
  private SeededGraphs() {}

  static Kith empty(int threads) {
    return Kith.builder().threads(threads).withoutSchema().empty();
  }

  /**
   * A skewed graph with the labels A, B and C as tables and as marks, the types R and S, loops,
   * parallel edges and deleted rows.
   */
  static Kith messy(long seed, int nodeCount, int edgeCount, int threads) {
    Random random = new Random(seed);
    AnyGraph graph = new AnyGraph();
    List<ElementId> nodes = new ArrayList<>();
    List<ElementId> links = new ArrayList<>();
    List<List<String>> labels =
        List.of(List.of("A"), List.of("B", "A"), List.of("A"), List.of("B"), List.of("C"));
    for (long n = 0; n < nodeCount; n++) {
      nodes.add(
          graph.node(
              Map.of("n", n, "seed", (long) random.nextInt(nodeCount) - 5),
              labels
                  .get(n < labels.size() ? (int) n : random.nextInt(labels.size()))
                  .toArray(String[]::new)));
    }
    for (int i = 0; i < edgeCount; i++) {
      Object weight =
          seed % 3 == 0 || (seed % 3 == 1 && random.nextBoolean())
              ? (Object) (long) random.nextInt(9)
              : (Object) random.nextDouble();
      links.add(
          graph.link(
              nodes.get(i < 4 ? 0 : skewed(random, nodeCount)),
              i % 4 == 0 ? "S" : "R",
              nodes.get(i < 4 ? i : skewed(random, nodeCount)),
              Map.of("w", weight)));
    }
    Kith db = graph.into(empty(threads));
    for (int i = 0; seed % 4 != 0 && i < 1 + nodeCount / 20; i++) {
      graph.add(new DynamicChange.DeleteElement(links.get(4 + random.nextInt(edgeCount - 4))));
      graph.add(
          new DynamicChange.DeleteElement(
              nodes.get(labels.size() + random.nextInt(nodeCount - labels.size()))));
    }
    return graph.into(db);
  }

  /** A graph with one label and one type, whose node {@code n} is the n-th. */
  static Kith of(PlainGraph plain, int threads) {
    AnyGraph graph = new AnyGraph();
    List<ElementId> nodes =
        LongStream.range(0, plain.count())
            .mapToObj(n -> graph.node(Map.of("n", n, "seed", -n), "A"))
            .toList();
    plain
        .arcs()
        .forEach(
            arc ->
                graph.link(
                    nodes.get(arc.from()), "R", nodes.get(arc.to()), Map.of("w", arc.weight())));
    return graph.into(empty(threads));
  }

  private static int skewed(Random random, int count) {
    return (int) (count * Math.pow(random.nextDouble(), 2.5));
  }
}

package io.kithdb.operator;

import static io.kithdb.testing.Network.DELHI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.graph.Graph;
import io.kithdb.testing.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The traversals against all-pairs distances, on random graphs whose rows are their ids. */
class TraversalTest {
  private static final int SIZE = 24;
  private static final long FAR = 1_000_000;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void traversalsAgreeWithFloydWarshall(long seed) {
    Random random = new Random(seed);
    long[][] costs = new long[SIZE][SIZE];
    try (Network net = new Network()) {
      net.persons(DELHI, LongStream.range(0, SIZE).toArray());
      for (int edge = 0; edge < 12 + 6 * seed; edge++) {
        int a = random.nextInt(SIZE);
        int b = random.nextInt(SIZE);
        if (a != b && costs[a][b] == 0) {
          costs[a][b] = 1 + random.nextInt(3);
          costs[b][a] = costs[a][b];
          net.chain(a, b);
        }
      }
      net.db()
          .query(
              graph -> {
                checkHops(graph, costs);
                IntStream.range(0, 40)
                    .forEach(round -> checkCosts(graph, costs, subset(random), subset(random)));
                long corners =
                    IntStream.range(0, SIZE * SIZE * SIZE)
                        .filter(
                            i ->
                                costs[i % SIZE][i / SIZE % SIZE]
                                        * costs[i / SIZE % SIZE][i / SIZE / SIZE]
                                        * costs[i / SIZE / SIZE][i % SIZE]
                                    > 0)
                        .count();
                assertEquals(
                    corners / 6,
                    Triangles.count(graph, Select.residents(graph, "India"), Interval.ALL));
                return true;
              });
    }
  }

  private static void checkHops(Graph graph, long[][] costs) {
    long[][] hops = distances(costs, Long::signum);
    for (int a = 0; a < SIZE; a++) {
      Neighbourhood near = Neighbourhood.of(graph, a, 2);
      for (int b = 0; b < SIZE; b++) {
        assertEquals(hops[a][b] <= 3 ? hops[a][b] : Neighbourhood.FAR, near.distance(b));
        assertEquals(a != b && hops[a][b] <= 2, near.contains(b));
        ShortestPaths paths = ShortestPaths.between(graph, a, b);
        assertEquals(hops[a][b] == FAR ? -1 : hops[a][b], paths.length());
        assertEquals(
            allPaths(hops, a, b),
            paths.all().stream()
                .map(
                    path ->
                        Arrays.stream(path)
                            .mapToObj(step -> step + " ")
                            .collect(Collectors.joining()))
                .sorted()
                .toList());
      }
    }
  }

  private static List<String> allPaths(long[][] hops, int from, int to) {
    if (from == to) {
      return List.of(to + " ");
    }
    return IntStream.range(0, SIZE)
        .filter(next -> hops[from][next] == 1 && hops[next][to] == hops[from][to] - 1)
        .boxed()
        .flatMap(next -> allPaths(hops, next, to).stream())
        .map(rest -> from + " " + rest)
        .sorted()
        .toList();
  }

  private static void checkCosts(Graph graph, long[][] costs, int[] sources, int[] targets) {
    long[][] best = distances(costs, cost -> cost);
    EdgeCosts edgeCosts =
        (person, friends, out) ->
            IntStream.range(0, friends.size()).forEach(i -> out[i] = costs[person][friends.get(i)]);
    List<TopK.Entry> pairs =
        Arrays.stream(sources)
            .boxed()
            .flatMap(a -> Arrays.stream(targets).mapToObj(b -> new TopK.Entry(-best[a][b], a, b)))
            .filter(pair -> pair.score() > -FAR)
            .sorted(Comparator.comparingLong(pair -> -pair.score()))
            .toList();
    assertEquals(
        pairs.stream().limit(3).toList(),
        NearestPairs.find(graph, sources, targets, () -> edgeCosts, 3, cost -> cost)
            .map(pair -> pair));

    CheapestPaths cheapest = CheapestPaths.between(graph, sources, targets, edgeCosts);
    assertEquals(pairs.stream().mapToLong(pair -> -pair.score()).min(), cheapest.cost());
    assertArrayEquals(
        pairs.stream()
            .filter(pair -> pair.score() == pairs.get(0).score())
            .mapToLong(pair -> Pairs.of(pair.row(), pair.detail()))
            .toArray(),
        Arrays.stream(cheapest.pairs()).sorted().toArray());
  }

  private static int[] subset(Random random) {
    return random.ints(random.nextInt(5), 0, SIZE).distinct().sorted().toArray();
  }

  private static long[][] distances(long[][] costs, LongUnaryOperator weight) {
    long[][] best = new long[SIZE][SIZE];
    for (int a = 0; a < SIZE; a++) {
      for (int b = 0; b < SIZE; b++) {
        best[a][b] = a == b ? 0 : costs[a][b] == 0 ? FAR : weight.applyAsLong(costs[a][b]);
      }
    }
    for (int via = 0; via < SIZE; via++) {
      for (int a = 0; a < SIZE; a++) {
        for (int b = 0; b < SIZE; b++) {
          best[a][b] = Math.min(best[a][b], best[a][via] + best[via][b]);
        }
      }
    }
    return best;
  }
}

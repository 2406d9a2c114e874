package io.kithdb.snb.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.engine.Work;
import io.kithdb.graph.RowOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rankings against a plain sort. */
class OrderTest {
  private static final String[] NAMES = {
    "",
    "a",
    "ab",
    "b",
    "\u00e9",
    "\ud7ff",
    "\ue000",
    "\uffff",
    "\ud83d\ude00",
    "a\uffff",
    "a\ud83d\ude00"
  };

  private record Tuple(int key, int row, long score) {}

  @Test
  void aRankingEqualsASortWhateverItsTiesAndDirections() {
    Random random = new Random(3);
    IntFunction<String> name = row -> NAMES[row % NAMES.length] + row / NAMES.length;
    for (int round = 0; round < 60; round++) {
      int limit = round % 10 == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(150);
      boolean lowest = random.nextBoolean();
      long[] scores = {Long.MIN_VALUE, Long.MAX_VALUE, 0, -1, random.nextLong()};
      int spread = 1 + random.nextInt(scores.length);
      // Scores of a narrow range fall into many buckets of the sort, some crowded and some not.
      int range = round % 3 == 0 ? 1 + random.nextInt(2000) : 0;
      List<Tuple> tuples =
          Stream.generate(
                  () ->
                      new Tuple(
                          random.nextInt(50),
                          random.nextInt(500),
                          range > 0
                              ? random.nextInt(1 + random.nextInt(range))
                              : scores[random.nextInt(spread)]))
              .limit(random.nextInt(6000))
              .toList();
      Order order =
          (lowest ? Order.lowestScore() : Order.highestScore())
              .then(Tie.text(name))
              .then(Tie.of(Integer::compare).ofKey().descending())
              .limit(limit);
      List<Ranking> halves = List.of(new Ranking(null, order), new Ranking(null, order));
      tuples.forEach(
          tuple -> halves.get(random.nextInt(2)).offer(tuple.key, tuple.row, tuple.score));
      halves.get(0).merge(halves.get(1));

      Comparator<Tuple> byScore = Comparator.comparingLong(Tuple::score);
      Comparator<Tuple> expected =
          (lowest ? byScore : byScore.reversed())
              .thenComparing(Tuple::row, RowOrder.byText(name)::compare)
              .thenComparing(Tuple::key, Comparator.reverseOrder());
      assertEquals(
          tuples.stream().sorted(expected).limit(limit).toList(),
          halves.get(0).listPairs(Tuple::new));
    }
  }

  @Test
  void bestFirstEqualsASortAndScoresFewRowsWhenItsBoundsAreClose() {
    Random random = new Random(4);
    try (Kith db = Kith.builder().threads(3).empty()) {
      for (int slack : new int[] {1, 5, 100_000}) {
        int[] scores = random.ints(5000, 0, 2000).toArray();
        int[] bounds = IntStream.of(scores).map(score -> score + random.nextInt(slack)).toArray();
        AtomicInteger scored = new AtomicInteger();
        List<Integer> best =
            db.query(
                graph ->
                    BestFirst.rank(
                            Batches.of(
                                    Work.detached(graph),
                                    IntStream.range(0, scores.length).toArray())
                                .score(row -> bounds[row]),
                            Order.highestScore().then(Tie.of(Integer::compare)).limit(20),
                            some -> {
                              scored.addAndGet(some.size());
                              return some.score(row -> scores[row]);
                            })
                        .list((row, score) -> row));
        assertEquals(
            IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparing(row -> -scores[row]))
                .limit(20)
                .toList(),
            best);
        assertTrue(slack > 5 || scored.get() < 100, scored + " rows were scored");
      }
    }
  }
}

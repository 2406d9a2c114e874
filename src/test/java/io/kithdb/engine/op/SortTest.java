package io.kithdb.engine.op;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sorts are held against a stable sort by {@link Ordering}. */
class SortTest {
  private static long count(Random random, int size) {
    return random.nextInt(1 + (random.nextBoolean() ? size : Math.min(size, 30)));
  }

  @Test
  void anyPageIsThatOfAStableSort() {
    Trials.run(
        60,
        (random, source, worker) -> {
          int size = Trials.size(random);
          int keys = 1 + random.nextInt(3);
          List<List<Object>> columns =
              new ArrayList<>(Stream.generate(() -> source.any(size)).limit(keys).toList());
          columns.add(LongStream.range(0, size).<Object>mapToObj(row -> row).toList());
          boolean[] descending = Trials.directions(keys, random);
          long skip = random.nextBoolean() ? 0 : count(random, size);
          long limit = random.nextInt(4) == 0 ? Long.MAX_VALUE : count(random, size);
          BitSet kept = new BitSet();
          kept.set(keys);
          long[] told = {LongVector.NULL};
          TopKSort sort =
              new TopKSort(
                  Trials.slots(0, keys),
                  descending,
                  kept,
                  0,
                  random.nextBoolean() ? null : (own, key) -> told[0] = key);
          BitSet reads = new BitSet();
          reads.set(1, keys);
          List<List<Object>> actual =
              Trials.collect(
                  random.nextBoolean() ? sort : sort.withLazyTies(reads),
                  source.chunks(columns, null),
                  skip,
                  limit,
                  new int[] {keys},
                  random,
                  worker);
          List<Integer> page =
              IntStream.range(0, size)
                  .boxed()
                  .sorted(Trials.order(columns, descending))
                  .skip(skip)
                  .limit(limit)
                  .toList();
          Trials.assertRows(page.stream().map(row -> List.<Object>of((long) row)).toList(), actual);
          if (told[0] != LongVector.NULL
              && !page.isEmpty()
              && columns.get(0).stream().allMatch(Long.class::isInstance)) {
            int order = Long.compare((Long) columns.get(0).get(page.get(page.size() - 1)), told[0]);
            assertTrue(
                descending[0] ? order >= 0 : order <= 0, "the cutoff bars a row of the page");
          }
          return actual;
        });
  }

  @Test
  void aSortBeforeDistinctKeepsTheFirstDifferentRows() {
    Trials.run(
        15,
        (random, source, worker) -> {
          int size = Trials.size(random);
          List<List<Object>> columns =
              List.of(source.any(size), source.of(ColumnSource.Sorts.INTEGERS, size));
          boolean[] descending = Trials.directions(1, random);
          int wanted = 1 + random.nextInt(40);
          TopKSort sort =
              new TopKSort(
                  Trials.slots(0, 1), descending, BitSet.valueOf(new long[] {2}), wanted, null);
          List<List<Object>> actual =
              Trials.collect(
                      sort,
                      source.chunks(columns, null),
                      0,
                      Long.MAX_VALUE,
                      new int[] {1},
                      random,
                      worker)
                  .stream()
                  .distinct()
                  .limit(wanted)
                  .toList();
          Trials.assertRows(
              IntStream.range(0, size)
                  .boxed()
                  .sorted(Trials.order(columns, descending))
                  .map(row -> Trials.row(columns.subList(1, 2), row))
                  .distinct()
                  .limit(wanted)
                  .toList(),
              actual);
          return actual;
        });
  }

  @Test
  void eachOriginGetsItsOwnPage() {
    Trials.run(
        30,
        (random, source, worker) -> {
          int size = Trials.size(random);
          int keys = random.nextInt(3);
          List<List<Object>> columns =
              new ArrayList<>(Stream.generate(() -> source.any(size)).limit(keys).toList());
          columns.add(LongStream.range(0, size).<Object>mapToObj(row -> row).toList());
          boolean[] descending = Trials.directions(keys, random);
          long skip = random.nextInt(3);
          long limit = random.nextInt(4) == 0 ? Long.MAX_VALUE : random.nextInt(5);
          BitSet kept = new BitSet();
          kept.set(keys);
          Origins origins = new Origins(size, random);
          Operator sort =
              new PerRowSort(
                  origins.pipeline(source, columns, null),
                  new SortSpec(Trials.slots(0, keys), descending),
                  kept,
                  any -> skip,
                  any -> limit);
          List<List<Object>> actual = new ArrayList<>();
          assertTrue(
              sort.push(
                  origins.chunk(),
                  worker,
                  Trials.into(actual, new int[] {Origins.ID, Chunk.WEIGHT, keys})));
          List<List<Object>> expected = new ArrayList<>();
          for (int origin = 0; origin < origins.count; origin++) {
            for (int row :
                origins.rows(origin).stream()
                    .sorted(Trials.order(columns, descending))
                    .skip(skip)
                    .limit(limit)
                    .toList()) {
              expected.add(List.of((long) origin, Origins.weight(origin), (long) row));
            }
          }
          Trials.assertRows(expected, actual);
          return actual;
        });
  }

  /** One thread has barred the row long before it gets there, and a helper has not. */
  @Test
  void aLaterKeyThatFailsOnlyFarBackFailsOnNoNumberOfThreads() {
    Trials.run(
        8,
        (random, source, worker) -> {
          List<Chunk> rising = new ArrayList<>();
          CollectorState.inChunks(
              Chunk.UNIT
                  .repeat(0, 100_000)
                  .with(0, LongVector.integers(LongStream.range(0, 100_000).toArray())),
              rising::add);
          VectorExpr failing =
              (chunk, own) -> {
                if ((Long) chunk.column(0).get(0) > 10_000) {
                  throw TextPosition.NOWHERE.error("too far back");
                }
                return chunk.column(0);
              };
          TopKSort sort =
              new TopKSort(
                  List.of(VectorExpr.of(0), failing),
                  new boolean[2],
                  BitSet.valueOf(new long[] {1}),
                  0,
                  null);
          List<List<Object>> first =
              Trials.collect(sort, rising, 0, 1, new int[] {0}, random, worker);
          assertEquals(List.of(List.of(0L)), first);
          return first;
        });
  }
}

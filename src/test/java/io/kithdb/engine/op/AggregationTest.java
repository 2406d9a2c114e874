package io.kithdb.engine.op;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.scalar.Accumulator;
import io.kithdb.engine.scalar.Accumulators;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.value.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Groupings are held against {@link Keys} and the accumulators that take a row at a time. */
class AggregationTest {
  private static final String OVERFLOW = "the sum overflows";

  @Test
  void groupsComeInTheOrderOfTheirFirstRowsWithTheirAggregates() {
    Trials.run(
        150,
        (random, source, worker) -> {
          Case trial = new Case(Trials.size(random), random, source);
          Collector grouping =
              new HashAggregate(
                  trial.slots,
                  Trials.slots(0, trial.keys),
                  trial.nodeKey
                      ? GroupTableFactory.ofNodes(SnbTables.PERSON)
                      : GroupTableFactory.ofValues(trial.keys),
                  List.of(trial.aggregation));
          return check(
              () -> trial.groups(IntStream.range(0, trial.size).boxed().toList(), 1, true, worker),
              () ->
                  Trials.collect(
                      grouping,
                      source.chunks(trial.columns, trial.weights),
                      0,
                      Long.MAX_VALUE,
                      trial.slots,
                      random,
                      worker));
        });
  }

  @Test
  void eachOriginGetsItsOwnGroups() {
    Trials.run(
        80,
        (random, source, worker) -> {
          Case trial = new Case(Trials.size(random), random, source);
          Origins origins = new Origins(trial.size, random);
          boolean partitions = random.nextBoolean();
          Operator grouping =
              new PerRowAggregate(
                  origins.pipeline(source, trial.columns, trial.weights),
                  trial.slots,
                  Trials.slots(0, trial.keys),
                  Collections.nCopies(trial.keys, trial.nodeKey ? SnbTables.PERSON : null),
                  List.of(trial.aggregation),
                  partitions);
          int[] slots =
              IntStream.concat(Arrays.stream(trial.slots), IntStream.of(Origins.ID, Chunk.WEIGHT))
                  .toArray();
          return check(
              () -> {
                List<List<Object>> rows = new ArrayList<>();
                for (int origin = 0; origin < origins.count; origin++) {
                  long weight = Origins.weight(origin);
                  for (List<Object> row :
                      trial.groups(
                          origins.rows(origin), partitions ? weight : 1, !partitions, worker)) {
                    row.addAll(Arrays.asList((long) origin, partitions ? null : weight));
                    rows.add(row);
                  }
                }
                return rows;
              },
              () -> {
                List<List<Object>> rows = new ArrayList<>();
                assertTrue(grouping.push(origins.chunk(), worker, Trials.into(rows, slots)));
                return rows;
              });
        });
  }

  /** Integers outgrow the cache and are partitioned. Floats are numbered, and merge by lookups. */
  @Test
  void manyGroupsMergeInOrder() {
    Trials.run(
        1,
        (random, source, worker) -> {
          sumInParts(
              LongVector.integers(
                  random.longs(800_000, 0, 800_000).map(key -> key * 1_000_003).toArray()),
              worker);
          sumInParts(
              new DoubleVector(
                  random.ints(200_000, 0, 200_000).mapToDouble(key -> key + 0.5).toArray(),
                  200_000),
              worker);
          return true;
        });
  }

  /** Sums the numbers of the rows, which are floats in the last of five parts. */
  private static void sumInParts(Vector keys, Worker worker) {
    AggregateCall sum =
        new AggregateCall(1, Aggregator.SUM, false, List.of(), TextPosition.NOWHERE);
    Collector grouping =
        new HashAggregate(
            new int[] {0, 1},
            Trials.slots(0, 1),
            GroupTableFactory.ofValues(1),
            List.of(new Aggregation(sum, Trials.slots(1, 2), null)));
    CollectorState all = grouping.open(worker, Long.MAX_VALUE);
    int length = keys.size / 5;
    for (int part = 0; part < 5; part++) {
      long[] rows = LongStream.range(part * length, (part + 1) * length).toArray();
      Vector numbers =
          part < 4
              ? LongVector.integers(rows)
              : new DoubleVector(Arrays.stream(rows).asDoubleStream().toArray(), length);
      CollectorState state = part == 1 || part == 2 ? grouping.open(worker, Long.MAX_VALUE) : all;
      CollectorState.inChunks(
          Chunk.UNIT
              .repeat(0, length)
              .with(0, keys.gather(Selections.range(part * length, length), length))
              .with(1, numbers),
          state);
      if (state != all) {
        all.merge(state);
      }
    }
    Map<Object, Long> sums = new LinkedHashMap<>();
    IntStream.range(0, keys.size).forEach(row -> sums.merge(keys.get(row), (long) row, Long::sum));
    Iterator<Map.Entry<Object, Long>> expected = sums.entrySet().iterator();
    all.emit(
        Chunk.UNIT,
        chunk -> {
          for (int i = 0; i < chunk.size; i++) {
            assertEquals(
                expected.next(),
                Map.entry(chunk.column(0).get(i), ((Number) chunk.column(1).get(i)).longValue()));
          }
          return true;
        });
    assertFalse(expected.hasNext());
  }

  @Test
  void aTableFindsWhatItHasNumberedAndNothingElse() {
    Trials.run(
        40,
        (random, source, worker) -> {
          int size = Trials.size(random);
          List<List<Object>> columns =
              Stream.generate(() -> source.any(size)).limit(1 + random.nextInt(2)).toList();
          GroupTable table =
              GroupTableFactory.ofValues(columns.size()).open(worker, worker.budget().lease());
          Map<Object, Integer> numbers = new HashMap<>();
          int from = 0;
          for (Chunk chunk : source.chunks(columns, null)) {
            Vector[] values =
                VectorExpr.evaluateAll(Trials.slots(0, columns.size()), chunk, worker);
            List<Object> keys =
                IntStream.range(from, from + chunk.size)
                    .mapToObj(row -> Keys.of(Trials.row(columns, row)))
                    .toList();
            assertArrayEquals(
                keys.stream().mapToInt(key -> numbers.getOrDefault(key, -1)).toArray(),
                table.find(values, chunk.size));
            if (random.nextBoolean()) {
              assertArrayEquals(
                  keys.stream()
                      .mapToInt(key -> numbers.computeIfAbsent(key, any -> numbers.size()))
                      .toArray(),
                  table.number(values, chunk.size));
            }
            from += chunk.size;
          }
          return table.size();
        });
  }

  private static Object check(
      Supplier<List<List<Object>>> model, Supplier<List<List<Object>>> engine) {
    List<List<Object>> expected;
    try {
      expected = model.get();
    } catch (CypherException e) {
      assertTrue(e.getMessage().contains(OVERFLOW), e.getMessage());
      assertTrue(assertThrows(CypherException.class, engine::get).getMessage().contains(OVERFLOW));
      return OVERFLOW;
    }
    List<List<Object>> actual = engine.get();
    assertEquals(expected.size(), actual.size());
    for (int row = 0; row < expected.size(); row++) {
      for (int column = 0; column < expected.get(row).size(); column++) {
        Object found = actual.get(row).get(column);
        if (!(expected.get(row).get(column) instanceof Rounded near && near.matches(found))) {
          assertEquals(expected.get(row).get(column), found, "row " + row + ", column " + column);
        }
      }
    }
    return actual;
  }

  /** A float whose last digits depend on the order of additions. */
  private record Rounded(double value) {
    boolean matches(Object found) {
      return found instanceof Double other
          && (Double.isFinite(value)
              ? Math.abs(other - value) <= 1e-9 * (1 + Math.abs(value))
              : !Double.isFinite(other));
    }
  }

  /**
   * Random keys, and one random aggregate. Its argument, its share and its order follow the keys.
   */
  private static final class Case {
    final int size;
    final int keys;
    final boolean nodeKey;
    final int[] slots;
    final List<List<Object>> columns = new ArrayList<>();
    final List<Object> weights;
    final Aggregation aggregation;

    Case(int size, Random random, ColumnSource source) {
      this.size = size;
      keys = random.nextInt(3);
      nodeKey = keys == 1 && random.nextInt(3) == 0;
      slots = IntStream.rangeClosed(0, keys).toArray();
      for (int key = 0; key < keys; key++) {
        columns.add(nodeKey ? source.of(ColumnSource.Sorts.NODES, size) : source.any(size));
      }
      weights =
          random.nextInt(3) == 0
              ? random.longs(size, 1, 4).<Object>mapToObj(weight -> weight).toList()
              : null;
      Aggregator[] common = {Aggregator.COUNT, Aggregator.COLLECT};
      Aggregator[] choice = random.nextInt(3) == 0 ? common : Aggregator.values();
      Aggregator function = choice[random.nextInt(choice.length)];
      boolean numeric = function.declaration().contains("(NUMBER");
      boolean nodes = !numeric && random.nextInt(3) == 0;
      columns.add(
          numeric
              ? source.numbers(size)
              : nodes ? source.of(ColumnSource.Sorts.NODES, size) : source.any(size));
      columns.add(random.ints(size, 0, 9).<Object>mapToObj(eighths -> eighths / 8.0).toList());
      columns.add(source.any(size));
      columns.add(source.any(size));
      AggregateCall call =
          new AggregateCall(keys, function, random.nextBoolean(), List.of(), TextPosition.NOWHERE);
      int arguments = function.declaration().contains(",") ? 2 : 1;
      Aggregation plain =
          new Aggregation(
              call, Trials.slots(keys, keys + arguments), nodes ? SnbTables.PERSON : null);
      SortSpec order = new SortSpec(Trials.slots(keys + 2, keys + 4), Trials.directions(2, random));
      int limit = random.nextInt(4) == 0 ? Integer.MAX_VALUE : random.nextInt(4);
      aggregation =
          function == Aggregator.COLLECT && random.nextBoolean()
              ? Aggregation.firstOf(plain, order, limit)
              : plain;
    }

    List<List<Object>> groups(List<Integer> rows, long factor, boolean keepsEmpty, Worker worker) {
      Map<Object, List<Integer>> groups = new LinkedHashMap<>();
      if (keys == 0 && keepsEmpty) {
        groups.put(Keys.of(List.of()), new ArrayList<>());
      }
      rows.forEach(
          row ->
              groups
                  .computeIfAbsent(
                      Keys.of(Trials.row(columns.subList(0, keys), row)), any -> new ArrayList<>())
                  .add(row));
      List<List<Object>> results = new ArrayList<>();
      for (List<Integer> group : groups.values()) {
        List<Object> result =
            new ArrayList<>(
                keys == 0 ? List.of() : Trials.row(columns.subList(0, keys), group.get(0)));
        result.add(aggregate(group, factor, worker));
        results.add(result);
      }
      return results;
    }

    private Object aggregate(List<Integer> group, long factor, Worker worker) {
      if (aggregation.order() != null) {
        group.sort(
            Trials.order(columns.subList(keys + 2, keys + 4), aggregation.order().descending()));
      }
      Accumulator accumulator = Accumulators.of(aggregation.written()).get();
      for (int row : group) {
        for (long times = factor * (weights == null ? 1 : (Long) weights.get(row));
            times > 0;
            times--) {
          accumulator.add(columns.get(keys).get(row), columns.get(keys + 1).get(row), worker);
        }
      }
      Object result = accumulator.result();
      Aggregator function = aggregation.written().function();
      if (function == Aggregator.COLLECT) {
        return ((List<?>) result).stream().limit(aggregation.limit()).toList();
      }
      boolean rounded =
          EnumSet.of(Aggregator.SUM, Aggregator.AVG, Aggregator.ST_DEV, Aggregator.ST_DEV_P)
              .contains(function);
      return rounded && result instanceof Double real ? new Rounded(real) : result;
    }
  }
}

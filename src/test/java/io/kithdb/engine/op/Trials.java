package io.kithdb.engine.op;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.value.Ordering;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Runs steps by themselves on random rows, and defines their results a row at a time. */
final class Trials {
  private Trials() {}

  /** One trial. It returns what must not depend on the number of threads. */
  interface Trial {
    Object run(Random random, ColumnSource columns, Worker worker);
  }

  /** Runs a trial with each seed below a count, on one thread and on three. */
  static void run(int seeds, Trial trial) {
    try (Kith one = SmallGraph.create(1, 1);
        Kith three = SmallGraph.create(1, 3)) {
      for (int seed = 0; seed < seeds * Integer.getInteger("kith.trials", 1); seed++) {
        try {
          assertTrue(run(one, seed, trial).equals(run(three, seed, trial)), "threads differ");
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed, e);
        }
      }
    }
  }

  private static Object run(Kith db, int seed, Trial trial) {
    return db.query(
        graph -> {
          StoredGraph stored = StoredGraph.of(graph, false);
          Bindings bindings = new Bindings(Map.of(), Instant.EPOCH);
          try (Work work = Work.begin(graph)) {
            Worker worker =
                new Worker(new QueryContext(stored, bindings, new MemoryBudget(1 << 29), 0), work);
            Random random = new Random(HashCommon.murmurHash3(seed));
            return portable(trial.run(random, new ColumnSource(random, stored), worker));
          }
        });
  }

  /** A result that equals the same one from another database. */
  private static Object portable(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Trials::portable).toList();
    }
    return value instanceof StoredNode node ? "node " + node.identity() : value;
  }

  /** Mostly few rows, and now and then enough for every way of sharing them. */
  static int size(Random random) {
    return random.nextInt(new int[] {5, 100, 3000, 3000, 20_000}[random.nextInt(5)]);
  }

  /** A page of what a collector makes of some chunks. */
  static List<List<Object>> collect(
      Collector collector,
      List<Chunk> chunks,
      long skip,
      long limit,
      int[] slots,
      Random random,
      Worker worker) {
    double nanos = new double[] {0, 1, 1e6, 1e6}[random.nextInt(4)];
    Stage stage =
        new Stage(List.of(), List.of(), nanos, collector, false, any -> skip, any -> limit);
    List<List<Object>> rows = new ArrayList<>();
    stage
        .run(sink -> chunks.stream().allMatch(sink::accept), Chunk.UNIT, worker)
        .feed(into(rows, slots));
    return rows;
  }

  static ChunkSink into(List<List<Object>> rows, int[] slots) {
    return chunk -> {
      assertTrue(chunk.size > 0 && chunk.size <= Chunk.ROWS);
      for (int i = 0; i < chunk.size; i++) {
        int row = i;
        rows.add(
            Arrays.stream(slots)
                .mapToObj(slot -> chunk.find(slot) == null ? null : chunk.column(slot).get(row))
                .toList());
      }
      return true;
    };
  }

  /** The order of rows by some columns. */
  static Comparator<Integer> order(List<List<Object>> keys, boolean[] descending) {
    Comparator<Integer> order = (left, right) -> 0;
    for (int key = 0; key < descending.length; key++) {
      Comparator<Integer> next = Comparator.comparing(keys.get(key)::get, Ordering::compare);
      order = order.thenComparing(descending[key] ? next.reversed() : next);
    }
    return order;
  }

  static boolean[] directions(int keys, Random random) {
    boolean[] descending = new boolean[keys];
    for (int key = 0; key < keys; key++) {
      descending[key] = random.nextBoolean();
    }
    return descending;
  }

  static List<VectorExpr> slots(int from, int to) {
    return IntStream.range(from, to).mapToObj(VectorExpr::of).toList();
  }

  static List<Object> row(List<List<Object>> columns, int row) {
    return columns.stream().map(column -> column.get(row)).toList();
  }

  /** Names the first difference, since the lists are long. */
  static void assertRows(List<List<Object>> expected, List<List<Object>> actual) {
    for (int row = 0; row < Math.min(expected.size(), actual.size()); row++) {
      assertEquals(expected.get(row), actual.get(row), "row " + row);
    }
    assertEquals(expected.size(), actual.size());
  }
}

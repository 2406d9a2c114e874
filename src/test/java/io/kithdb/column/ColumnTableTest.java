package io.kithdb.column;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ColumnTableTest {
  @Test
  void forksFindTheirOwnLiveRows() {
    Random random = new Random(1);
    long[] ids = random.longs(300).map(id -> id >>> 1).toArray();
    ColumnTable table = ColumnTable.empty(1);
    Map<Long, Integer> model = new HashMap<>();
    Map<ColumnTable, Map<Long, Integer>> published = new HashMap<>();
    for (int round = 0; round < 500; round++) {
      ColumnTable fork = table.fork();
      Map<Long, Integer> draft = new HashMap<>(model);
      random
          .ints(20, 0, ids.length)
          .mapToLong(i -> ids[i])
          .forEach(
              id -> {
                if (draft.containsKey(id)) {
                  fork.delete(draft.remove(id));
                } else {
                  draft.put(id, fork.append(id, 0));
                }
              });
      if (random.nextInt(3) > 0) {
        table = fork;
        model = draft;
        published.put(table, model);
      }
    }
    published.forEach(
        (version, rows) -> {
          int[] expected = Arrays.stream(ids).mapToInt(id -> rows.getOrDefault(id, -1)).toArray();
          assertArrayEquals(expected, Arrays.stream(ids).mapToInt(version::find).toArray());
          assertArrayEquals(expected, version.findAll(ids));
          assertEquals(rows.size(), version.rows() - version.deletedRows());
        });
  }

  @Test
  void tombstonesAreFoundAcrossPages() {
    Random random = new Random(2);
    int rows = 200_000;
    ColumnTable table =
        ColumnTable.of(LongStream.range(0, rows).toArray(), new long[rows], new int[0][]);
    BitSet deleted = new BitSet();
    random
        .ints(40, 0, rows)
        .distinct()
        .forEach(
            row -> {
              table.delete(row);
              deleted.set(row);
            });
    deleted.set(rows);
    random
        .ints(2000, 0, rows)
        .forEach(
            from -> {
              int to = from + random.nextInt(rows - from + 1);
              assertEquals(Math.min(to, deleted.nextSetBit(from)), table.nextDeleted(from, to));
            });
  }

  @Test
  void sortingIsStableOverAllLongs() {
    Random random = new Random(3);
    long[] keys =
        LongStream.generate(() -> random.nextBoolean() ? random.nextLong() : random.nextInt(5))
            .limit(3000)
            .toArray();
    int[] expected =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    assertArrayEquals(expected, Permutations.sorting(keys.clone()));
  }

  @Test
  void threadsFillOneIndexAndReportEachRepeatOnce() {
    Random random = new Random(4);
    long[] ids = random.longs(100_000, 0, 500_000).toArray();
    IdIndex index = IdIndex.withRoomFor(ids.length);
    Set<Integer> repeats = ConcurrentHashMap.newKeySet();
    IntStream.range(0, ids.length / 1000)
        .parallel()
        .forEach(slice -> index.addAll(ids, slice * 1000, (slice + 1) * 1000, repeats::add));

    ColumnTable table = new ColumnTable(ids, new long[ids.length], new int[0][], index);
    assertEquals(ids.length - LongStream.of(ids).distinct().count(), repeats.size());
    for (int row = 0; row < ids.length; row++) {
      assertEquals(ids[row], ids[table.find(ids[row])]);
      assertEquals(repeats.contains(row), table.find(ids[row]) != row);
    }
  }

  @Test
  void runsExpandToTheirSequence() {
    Random random = new Random(5);
    for (int size = 0; size < 200; size++) {
      long[] sequence = random.longs(size, -1, 2).toArray();
      Runs runs = new Runs(sequence);
      assertEquals(
          IntStream.range(0, size).filter(i -> i == 0 || sequence[i] != sequence[i - 1]).count(),
          runs.values().length);
      assertArrayEquals(
          LongStream.of(sequence).mapToInt(Math::toIntExact).toArray(),
          runs.expand(LongStream.of(runs.values()).mapToInt(Math::toIntExact).toArray()));
    }
  }
}

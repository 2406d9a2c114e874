package io.kithdb.column;

import static io.kithdb.exec.CallingThread.WORKERS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowDirectoryTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyVersionFindsItsOwnRows(long seed) {
    Random random = new Random(seed);
    Map<RowDirectory, Map<Long, Integer>> versions = new LinkedHashMap<>();
    RowDirectory table = of();
    Map<Long, Integer> model = new HashMap<>();
    for (int step = 0; step < 60; step++) {
      long[] ids =
          random
              .longs(1 + random.nextInt(step % 5 == 0 ? 20_000 : 50), 0, 150_000)
              .map(id -> id << 33)
              .distinct()
              .filter(id -> !model.containsKey(id))
              .toArray();
      RowDirectory grown = table.append(ids, new long[ids.length]);
      if (random.nextInt(4) > 0) {
        for (int i = 0; i < ids.length; i++) {
          model.put(ids[i], table.rows() + i);
        }
        int[] doomed =
            random
                .ints(ids.length / 4, 0, grown.rows())
                .distinct()
                .sorted()
                .filter(row -> !grown.deleted().contains(row))
                .toArray();
        Arrays.stream(doomed).forEach(row -> model.remove(grown.ids().get(row)));
        table = grown.delete(doomed);
      }
      if (step % 15 == 14) {
        versions.put(table, Map.copyOf(model));
        table = stored(table);
      }
    }
    long[] wanted = LongStream.range(-1, 150_000).map(id -> id << 33).toArray();
    versions.forEach(
        (version, rows) -> {
          int[] expected =
              Arrays.stream(wanted).mapToInt(id -> rows.getOrDefault(id, -1)).toArray();
          assertArrayEquals(expected, Arrays.stream(wanted).mapToInt(version::find).toArray());
          assertArrayEquals(expected, version.findAll(wanted));
        });
  }

  @Test
  void aRepeatedIdBelongsToItsFirstRow() {
    RowDirectory table = of(5, 7, 5, 9, 7);
    assertArrayEquals(new int[] {0, 1, 3}, table.findAll(new long[] {5, 7, 9}));
    assertEquals(2, table.deleted().count());
  }

  @Test
  void rowsAreOrderedByDateAndThenById() {
    RowDirectory table =
        of().append(new long[] {4, 2, 3, 1, 9, 0}, new long[] {10, 20, 20, 20, 5, 30})
            .delete(new int[] {1});
    assertEquals(3, table.orderedRows());
    assertArrayEquals(new int[] {4, 0, 3, 2, 5}, table.liveRowsInOrder());
    assertTrue(table.compare(3, 2) < 0 && table.compare(0, 2) < 0 && table.compare(5, 4) > 0);
  }

  private static RowDirectory of(long... ids) {
    return RowDirectory.of(
        LongColumn.of(ids, WORKERS),
        LongColumn.of(new long[ids.length], WORKERS),
        DeletedRows.EMPTY,
        WORKERS);
  }

  private static RowDirectory stored(RowDirectory table) {
    return Pipe.through(out -> NumberCodec.writeIndex(table, out), NumberCodec::readIndex)
        .over(
            table.ids(),
            table.dates(),
            Pipe.through(out -> NumberCodec.write(table.deleted(), out), NumberCodec::readRows));
  }
}

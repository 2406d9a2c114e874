package io.kithdb.column;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.kithdb.exec.CallingThread;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NegativeRowsTest {
  @Test
  void bitsAgreeWithTheNumbersAsAColumnGrowsAndChanges() {
    SplittableRandom random = new SplittableRandom(1);
    LongColumn column = LongColumn.of(new long[0], CallingThread.WORKERS);
    for (int round = 0; round < 40; round++) {
      column = column.append(random.longs(1 + random.nextInt(900), -1, 3).toArray());
      column =
          column.with(
              new int[] {random.nextInt(column.size())}, new long[] {random.nextInt(2) - 1});
      LongColumn now = column;
      int from = random.nextInt(now.size());
      int to = from + random.nextInt(now.size() - from + 1);
      boolean negative = random.nextBoolean();
      int[] places = new int[to - from];
      int count = NegativeRows.select(now, from, to, negative, places);
      assertArrayEquals(
          IntStream.range(0, to - from).filter(i -> (now.get(from + i) < 0) == negative).toArray(),
          Arrays.copyOf(places, count));
      int[] rows = IntStream.range(-1, now.size()).toArray();
      long[] bits = new long[rows.length];
      NegativeRows.test(now, rows, rows.length, bits);
      assertArrayEquals(
          IntStream.of(rows).mapToLong(row -> row >= 0 && now.get(row) < 0 ? 1 : 0).toArray(),
          bits);
    }
  }
}

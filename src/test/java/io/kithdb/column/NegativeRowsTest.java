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
      long[] expected =
          IntStream.range(from, to)
              .mapToLong(row -> (now.get(row) < 0) == negative ? 1 : 0)
              .toArray();
      long[] bits = new long[to - from + 1];
      NegativeRows.test(now, from, to, negative, bits);
      assertArrayEquals(expected, Arrays.copyOf(bits, to - from));
      int[] rows = IntStream.concat(IntStream.of(-1), IntStream.range(from, to)).toArray();
      NegativeRows.test(now, rows, rows.length, negative, bits);
      assertArrayEquals(expected, Arrays.copyOfRange(bits, 1, bits.length));
    }
  }
}

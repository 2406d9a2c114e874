package io.kithdb.engine.sort;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadixSelectTest {
  @Test
  void itFindsWhatASortDoesAmongTiesClustersAndExtremes() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      int bits = 1 + random.nextInt(Long.SIZE);
      int outliers = 1 + random.nextInt(200);
      long[] numbers = new long[1 + random.nextInt(1 << random.nextInt(12))];
      Arrays.setAll(
          numbers,
          any -> random.nextLong() >> (random.nextInt(outliers) == 1 ? 0 : Long.SIZE - bits));
      int from = random.nextInt(numbers.length);
      int to = from + 1 + random.nextInt(numbers.length - from);
      int place = from + random.nextInt(to - from);
      long[] sorted = numbers.clone();
      Arrays.sort(sorted, from, to);
      assertArrayEquals(
          new long[] {sorted[place], sorted[Math.min(place + 1, to - 1)]},
          RadixSelect.pairAt(numbers, from, to, place));
      assertArrayEquals(Arrays.copyOf(sorted, from), Arrays.copyOf(numbers, from));
    }
  }
}

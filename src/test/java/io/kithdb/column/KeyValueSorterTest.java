package io.kithdb.column;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyValueSorterTest {
  @Test
  void itSortsAPartStablyWhateverItSortedBefore() {
    Random random = new Random(1);
    KeyValueSorter sorter = new KeyValueSorter();
    for (int round = 0; round < 400; round++) {
      int shift = random.nextInt(Long.SIZE);
      long[] keys =
          random.longs(random.nextInt(1 << random.nextInt(13))).map(key -> key >> shift).toArray();
      int from = random.nextInt(keys.length / 4 + 1);
      int to = keys.length - random.nextInt(keys.length / 4 + 1);
      Integer[] expected = IntStream.range(0, keys.length).boxed().toArray(Integer[]::new);
      Arrays.sort(expected, from, to, Comparator.comparingLong(index -> keys[index]));

      long[] sorted = keys.clone();
      int[] values = IntStream.range(0, keys.length).toArray();
      sorter.sort(sorted, values, from, to);

      assertArrayEquals(Arrays.stream(expected).mapToInt(index -> index).toArray(), values);
      assertArrayEquals(Arrays.stream(values).mapToLong(index -> keys[index]).toArray(), sorted);
    }
  }
}

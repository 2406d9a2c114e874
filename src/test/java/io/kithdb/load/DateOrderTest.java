package io.kithdb.load;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.kithdb.column.Permutations;
import io.kithdb.exec.Pool;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DateOrderTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 1",
    "1, 5, 6",
    "1000, 0, 1",
    "65536, -100, 100",
    "150000, 1262304000000, 1356998400000",
    "1000, -9223372036854775808, 9223372036854775807"
  })
  void itIsAStableSort(int size, long from, long to) {
    long[] dates = new Random(size).longs(size, from, to).toArray();
    int[] expected =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingLong(record -> dates[record]))
            .mapToInt(record -> record)
            .toArray();
    try (Pool pool = new Pool(3, null)) {
      DateOrder order = new DateOrder(dates, pool.uninterruptible());
      assertArrayEquals(expected, order.records);
      assertArrayEquals(Permutations.inverse(expected, size), order.rows);
      assertArrayEquals(Arrays.stream(dates).sorted().toArray(), order.dates);
    }
  }
}

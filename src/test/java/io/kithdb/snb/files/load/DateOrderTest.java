package io.kithdb.snb.files.load;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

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
  void itIsAStableSortByDateAndId(int size, long from, long to) {
    long[] dates = new Random(size).longs(size, from, to).toArray();
    long[] ids = new Random(size + 1).longs(size, 0, 50).toArray();
    int[] expected =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(record -> dates[record])
                    .thenComparingLong(record -> ids[record]))
            .mapToInt(record -> record)
            .toArray();
    try (Pool pool = new Pool(3, null)) {
      DateOrder order = new DateOrder(dates, ids, pool.uninterruptible());
      assertArrayEquals(expected, order.records);
      assertArrayEquals(Arrays.stream(dates).sorted().toArray(), order.dates);
    }
  }
}

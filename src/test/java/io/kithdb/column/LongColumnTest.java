package io.kithdb.column;

import static io.kithdb.exec.CallingThread.WORKERS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongColumnTest {
  private static final int PAGE = LongColumn.PAGE_ROWS;

  @Test
  void consecutiveNumbersTakeNoBytesAndCanStillBeChanged() {
    long[] values = LongStream.range(77, 77 + 3 * PAGE).toArray();
    LongColumn column = LongColumn.EMPTY.append(values).compact();
    LongColumn read =
        Pipe.through(out -> NumberCodec.write(column, out), NumberCodec::readColumn).compact();
    assertEquals(3 * 68, column.sizeInBytes());
    assertEquals(3 * 68, read.sizeInBytes());
    assertEquals(80, read.with(new int[] {1}, new long[] {80}).get(1));
    assertArrayEquals(IntStream.range(77, 77 + 3 * PAGE).toArray(), column.toIntArray());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void everyVersionKeepsItsValues(long seed) {
    Random random = new Random(seed);
    Map<LongColumn, long[]> versions = new LinkedHashMap<>();
    LongColumn column = LongColumn.EMPTY;
    long[] model = {};
    for (int step = 0; step < 200; step++) {
      long[] values =
          values(random, random.nextInt(10) == 0 ? random.nextInt(2 * PAGE) : random.nextInt(3));
      int choice = random.nextInt(10);
      if (choice == 0) {
        // A version that is dropped leaves its values in the shared pages.
        column.append(values);
      } else if (choice < 3 && model.length > 0) {
        int[] rows = random.ints(values.length, 0, model.length).distinct().sorted().toArray();
        column = column.with(rows, values);
        model = model.clone();
        for (int i = 0; i < rows.length; i++) {
          model[rows[i]] = values[i];
        }
      } else if (choice == 3 && step % 4 == 0) {
        LongColumn written = column;
        column = Pipe.through(out -> NumberCodec.write(written, out), NumberCodec::readColumn);
      } else {
        column = column.append(values);
        model = LongStream.concat(Arrays.stream(model), Arrays.stream(values)).toArray();
      }
      versions.put(column, model);
    }
    versions.forEach(LongColumnTest::assertHolds);
  }

  @Test
  void aPageTakesTheBytesThatItsRangeNeeds() {
    long[] dates = LongStream.range(0, 10 * PAGE).map(i -> 1_600_000_000_000L + 15 * i).toArray();
    long narrow = LongColumn.of(dates, WORKERS).sizeInBytes();
    assertEquals(2, narrow / dates.length);
    dates[5] = Long.MAX_VALUE;
    assertEquals(6 * PAGE, LongColumn.of(dates, WORKERS).sizeInBytes() - narrow);
  }

  @Test
  void aRowPastTheEndIsRefusedThoughItsPageHasRoom() {
    LongColumn one = LongColumn.EMPTY.append(new long[] {7});
    assertEquals(7, one.append(new long[] {7}).get(1));
    assertThrows(IndexOutOfBoundsException.class, () -> one.get(1));
  }

  @Test
  void countsTheValuesBelowABound() {
    long[] sorted = new Random(1).longs(3 * PAGE + 5, 0, 5000).sorted().toArray();
    LongColumn column = LongColumn.of(sorted, WORKERS);
    for (int rows : new int[] {0, 1, PAGE, PAGE + 1, sorted.length}) {
      for (long bound = -1; bound <= 5001; bound += 7) {
        long limit = bound;
        assertEquals(
            Arrays.stream(sorted, 0, rows).filter(value -> value < limit).count(),
            column.countBelow(bound, rows));
      }
    }
  }

  @Test
  void readsBlocksOfAnotherSize() {
    LongColumn column =
        Pipe.through(
            out -> {
              out.writeVarLong(5);
              out.writeVarLong(3);
              for (byte[] block : new byte[][] {{0, 1, 2}, {4, 3}}) {
                out.writeLong(100L * block.length);
                out.writeLong(100L * block.length + 4);
                out.writeByte(1);
                out.writeBytes(block, 0, block.length);
              }
            },
            NumberCodec::readColumn);
    assertHolds(column, new long[] {300, 301, 302, 204, 203});
  }

  private static long[] values(Random random, int count) {
    int shift = random.nextInt(6) == 0 ? random.nextInt(64) : 56 + random.nextInt(8);
    long base = random.nextInt(20) == 0 ? random.nextLong() : 0;
    return random.longs(count).map(value -> base + (value >> shift)).toArray();
  }

  private static void assertHolds(LongColumn column, long[] model) {
    long[] read = new long[column.size()];
    column.read(0, read.length, read, 0);
    assertArrayEquals(model, read);
    assertArrayEquals(
        Arrays.stream(model).mapToInt(value -> (int) value).toArray(), column.toIntArray());
    assertEquals(Arrays.stream(model).max().orElse(Long.MIN_VALUE), column.max(Long.MIN_VALUE));
    for (int row = 0; row < model.length; row += 97) {
      assertEquals(model[row], column.get(row));
      assertTrue(
          model[row] == Long.MAX_VALUE || column.pageMayHold(row, model[row], model[row] + 1));
    }
  }
}

package io.kithdb.snb.files;

import static io.kithdb.graph.Table.NONE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.exec.Pool;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.parse.NodeFinder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeFinderTest {
  /** Row r has the id 2r. Rows 1 and 2 are deleted, and every fifth is of another type. */
  @ParameterizedTest
  @ValueSource(ints = {3, 40, 70_000})
  void itFindsLiveNodesOfItsTypeAmongRunsAndGaps(int size) {
    Random random = new Random(size);
    long[] ids = new long[1000];
    for (int i = 0; i < ids.length; i++) {
      long earlier = ids[Math.max(0, i - 1 - random.nextInt(2))];
      ids[i] =
          random.nextInt(3) == 0
              ? NONE
              : random.nextBoolean() ? earlier : random.nextInt(2 * size + 4);
    }
    int[] expected =
        Arrays.stream(ids, 0, 900)
            .mapToInt(id -> id >= 0 && id % 2 == 0 && id < 2 * size ? (int) id / 2 : NONE)
            .map(row -> row == 1 || row == 2 || row % 5 == 4 ? NONE : row)
            .toArray();
    try (Pool pool = new Pool(1, null)) {
      Workers workers = pool.uninterruptible();
      LongColumn column =
          LongColumn.of(LongStream.range(0, size).map(row -> 2 * row).toArray(), workers);
      RowDirectory rows =
          RowDirectory.of(column, column, DeletedRows.EMPTY, workers).delete(new int[] {1, 2});
      NodeFinder finder = new NodeFinder(rows, row -> row % 5 != 4);
      assertArrayEquals(expected, finder.findAll(ids, 900));
      assertArrayEquals(expected, finder.forManyIds().findAll(ids, 900));
    }
  }
}

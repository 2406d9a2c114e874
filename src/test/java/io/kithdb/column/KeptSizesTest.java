package io.kithdb.column;

import static io.kithdb.exec.CallingThread.WORKERS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A structure keeps its size up to date. That must stay what counting it anew gives. */
class KeptSizesTest {
  private final Random random = new Random(1);

  @Test
  void columnsAndTheIdIndexKeepTheirSizes() {
    RowDirectory rows =
        RowDirectory.of(LongColumn.EMPTY, LongColumn.EMPTY, DeletedRows.EMPTY, WORKERS);
    for (int step = 0; step < 60; step++) {
      long[] ids = random.longs(1 + random.nextInt(1000), 0, Long.MAX_VALUE).toArray();
      rows = rows.append(ids, random.longs(ids.length, 0, 1L << step / 4).toArray());
      LongColumn edited =
          rows.dates().with(new int[] {random.nextInt(rows.rows())}, new long[] {ids[0]});
      assertEquals(
          new LongColumn(edited.pages(), edited.size()).sizeInBytes(), edited.sizeInBytes());
      assertEquals(new IdIndex(rows.index().segments()).sizeInBytes(), rows.index().sizeInBytes());
    }
  }

  @Test
  void listsKeepTheirSize() {
    LongColumn numbers = LongColumn.of(LongStream.range(0, 30_000).toArray(), WORKERS);
    RowDirectory order = RowDirectory.of(numbers, numbers, DeletedRows.EMPTY, WORKERS);
    Adjacency lists = Adjacency.EMPTY;
    for (int step = 0; step < 60; step++) {
      ListEdits edits = new ListEdits(true);
      int cleared = 1 + random.nextInt(200);
      edits.clear(cleared);
      random
          .ints(600, 0, 1 << step % 9)
          .filter(node -> node != cleared)
          .forEach(node -> edits.add(node, random.nextInt(30_000), node));
      lists = lists.with(edits, order);
      ListPage[] pages = new ListPage[4];
      Adjacency edited = lists;
      Arrays.setAll(pages, page -> edited.page(page << ListPage.BITS));
      assertEquals(Adjacency.of(pages, lists.entries()).sizeInBytes(), lists.sizeInBytes());
    }
  }

  @Test
  void failedCommitsDoNotSwellTheIdIndex() {
    RowDirectory plain =
        RowDirectory.of(LongColumn.EMPTY, LongColumn.EMPTY, DeletedRows.EMPTY, WORKERS);
    RowDirectory tried =
        RowDirectory.of(LongColumn.EMPTY, LongColumn.EMPTY, DeletedRows.EMPTY, WORKERS);
    for (long id = 0; id < 200; id++) {
      for (int failure = 0; failure < 100; failure++) {
        tried.append(
            new long[] {failure % 2 == 0 ? id : 1000 + random.nextInt(1 << 30)}, new long[1]);
      }
      plain = plain.append(new long[] {id}, new long[1]);
      tried = tried.append(new long[] {id}, new long[1]);
    }
    assertTrue(tried.sizeInBytes() < 5 * plain.sizeInBytes(), tried.sizeInBytes() + " bytes");
  }

  @Test
  void theStoredBytesOfAllTextsAddUpToTheirChunks() {
    TextWriter writer = new TextWriter(TextHeap.empty());
    TextWriter.Appender appender = writer.appender();
    long[] references =
        IntStream.range(0, 40_000)
            .mapToLong(
                i ->
                    appender.add(
                        "all work and no play ".repeat(i % 9)
                            + random.nextInt(1 << i % 30)
                            + " more"))
            .toArray();
    appender.trim();
    TextHeap heap = writer.build();
    assertEquals(
        heap.chunkBytes(),
        LongStream.of(references).map(heap::storedBytes).sum(),
        500.0 * heap.chunks.length);
  }
}

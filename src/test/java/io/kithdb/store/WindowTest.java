package io.kithdb.store;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static io.kithdb.testing.Network.INDIA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.LongColumn;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Window;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.write.Store;
import io.kithdb.testing.Network;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.RemovePost;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WindowTest {
  private static final int POSTS = 12 * LongColumn.PAGE_ROWS;

  /** One date far in the future puts every later row into the tail, for good. */
  @Test
  void aScanOfTheTailReadsOnlyThePagesThatItsDatesReach() {
    Store store = new Store(Version.empty(SNB), CallingThread.WORKERS);
    store.commit(MutationChanges.of(Network.world()));
    store.commit(
        MutationChanges.of(
            List.of(
                new AddPerson(
                    1,
                    "",
                    "",
                    "",
                    LocalDate.EPOCH,
                    Instant.EPOCH,
                    "",
                    "",
                    Network.DELHI,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of()),
                new AddForum(1, "", Instant.EPOCH, 1, List.of()))));
    store.commit(MutationChanges.of(IntStream.range(0, POSTS).mapToObj(WindowTest::post).toList()));
    store.commit(MutationChanges.of(List.of(new RemovePost(30_000))));
    Graph graph = GraphView.of(store.current(), CallingThread.WORKERS);
    for (int from : new int[] {0, 90, 4000, 29_950, POSTS - 50, POSTS + 500}) {
      Window window = graph.messages().createdBetween(from, from + 200);
      List<Long> expected =
          LongStream.range(0, POSTS)
              .filter(id -> id != 30_000 && date(id) >= from && date(id) < from + 200)
              .boxed()
              .toList();
      List<Long> scanned = new ArrayList<>();
      for (int position = 0; position < window.positions(); position += 1000) {
        window.forEachRun(
            position,
            Math.min(window.positions(), position + 1000),
            (first, end) ->
                IntStream.range(first, end).forEach(row -> scanned.add(graph.messages().id(row))));
      }
      assertEquals(expected, scanned);
      assertEquals(expected.size(), window.slice(graph.persons().posts(0)).size());
      assertTrue(window.positions() <= 3 * LongColumn.PAGE_ROWS, window.positions() + " positions");
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> graph.messages().createdBetween(0, 1).slice(graph.persons().moderatedForums(0)));
  }

  private static long date(long id) {
    return id == 100 ? 200_000_000_000_000L : id < 100 ? id : id ^ 5;
  }

  private static AddPost post(int id) {
    return new AddPost(
        id, "", Instant.ofEpochMilli(date(id)), "", "", "", "", 0, 1, 1, INDIA, List.of());
  }
}

package io.kithdb.snb.summary;

import static io.kithdb.store.SummarisedBlock.ROWS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.ColumnReads;
import io.kithdb.testing.Network;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddPost;
import io.kithdb.update.EditMessage;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums from the summaries of blocks against sums of single rows, through every kind of change. */
class SummarisedScanTest {
  private static final int[] LIMITS = {40, 80, 160};
  private static final int PERSONS = 12;
  private static final int MESSAGES = 3 * ROWS + 500;
  private static final long HOUR = 3_600_000;
  private static final List<String> LANGUAGES = List.of("", "en", "es", "zh");

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void summariesGiveTheSumsOfTheRows(boolean inDateOrder, @TempDir Path folder) {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, LongStream.range(0, PERSONS).toArray());
      net.forum(1, 0, "2010-01-01");
      Kith db = net.db();
      db.applyAll(messages(0, 2 * ROWS - 1, inDateOrder));
      messages(2 * ROWS - 1, 2 * ROWS + 1, inDateOrder).forEach(db::apply);
      db.applyAll(messages(2 * ROWS + 1, MESSAGES, inDateOrder));
      assertEquals(3, (int) db.query(graph -> blocks(graph)));
      Snapshot whole = db.snapshot();

      db.apply(EditMessage.of(8).language("fr"));
      db.apply(EditMessage.of(ROWS + 1).content("").length(3));
      // The edited blocks are summarised only after these deletes, and must still serve this state.
      Snapshot edited = db.snapshot();
      for (int id = 40; id < MESSAGES; id += 997) {
        db.apply(id % 4 == 0 ? new RemovePost(id) : new RemoveComment(id));
      }
      assertSums(db.snapshot());
      assertSums(edited);
      db.save(folder.resolve("saved"));
      try (Kith saved = Kith.load(folder.resolve("saved"))) {
        assertEquals(3, (int) saved.query(graph -> blocks(graph)));
        assertSums(saved.snapshot());
      }
      db.apply(new RemovePerson(5));
      assertSums(db.snapshot());
      db.compact();
      assertTrue(db.query(graph -> blocks(graph)) > 0);
      assertSums(db.snapshot());
      assertSums(whole);
    }
  }

  private static int blocks(Graph graph) {
    return ColumnReads.versionOf(Work.detached(graph)).summaries().size();
  }

  /** Every fourth is a post. Most replies answer a recent message, and some any earlier one. */
  private List<Update> messages(int from, int to, boolean inDateOrder) {
    List<Update> messages = new ArrayList<>();
    for (int id = from; id < to; id++) {
      Instant date = Instant.ofEpochMilli((id + (inDateOrder ? 0 : random.nextInt(50))) * HOUR);
      String content = random.nextInt(5) == 0 ? "" : "text";
      int length = random.nextInt(200);
      int author = random.nextInt(PERSONS);
      if (id % 4 == 0) {
        String language = LANGUAGES.get(random.nextInt(LANGUAGES.size()));
        messages.add(
            new AddPost(
                id,
                "",
                date,
                "",
                "",
                language,
                content,
                length,
                author,
                1,
                Network.INDIA,
                List.of()));
      } else {
        int parent = id - 1 - random.nextInt(id % 50 == 1 ? id : id % 4);
        messages.add(
            new AddComment(
                id, date, "", "", content, length, author, Network.INDIA, parent, List.of()));
      }
    }
    return messages;
  }

  private void assertSums(Snapshot snapshot) {
    long[][] hours = {{-1, 2 * MESSAGES}, {100, 3 * ROWS}, {ROWS, 2 * ROWS + 99}, {7, 700}, {9, 9}};
    for (long[] range : hours) {
      int lengthLimit = range[0] < 0 ? Integer.MAX_VALUE : random.nextInt(200);
      snapshot.query(
          graph -> {
            Window window = graph.messages().createdBetween(range[0] * HOUR, range[1] * HOUR);
            try (Work work = Work.begin(graph)) {
              assertTotals(work, window);
              assertCounts(work, window, lengthLimit);
            }
            return 0;
          });
    }
  }

  private static void assertTotals(Work work, Window window) {
    Messages messages = work.graph().messages();
    Map<Integer, long[]> groups = new TreeMap<>();
    long[] all = {0};
    window.forEach(
        row -> {
          all[0]++;
          if (messages.hasContent(row)) {
            int length = messages.length(row);
            int year = messages.creationInstant(row).atOffset(ZoneOffset.UTC).getYear();
            int band = length < 40 ? 0 : length < 80 ? 1 : length < 160 ? 2 : 3;
            int key = 8 * (3000 - year) + (messages.isComment(row) ? 4 : 0) + band;
            long[] group = groups.computeIfAbsent(key, absent -> new long[2]);
            group[0]++;
            group[1] += length;
          }
        });
    List<Group> expected = new ArrayList<>();
    groups.forEach(
        (key, group) ->
            expected.add(
                new Group(3000 - key / 8, key % 8 >= 4, key % 4, (int) group[0], group[1])));
    MessageTotals totals = MessageTotals.of(work, window);
    assertEquals(all[0], totals.messages());
    assertEquals(expected, totals.withContent(LIMITS, Group::new));
    MessageTotals sent = MessageTotals.sum(List.of(totals.toArray()));
    assertEquals(all[0], sent.messages());
    assertEquals(expected, sent.withContent(LIMITS, Group::new));
  }

  private static void assertCounts(Work work, Window window, int lengthLimit) {
    Messages messages = work.graph().messages();
    List<String> languages = List.of("zh", "fr", "en", "unknown", "zh");
    int[] begun = new int[work.graph().persons().rowLimit()];
    int[] written = new int[begun.length];
    window.forEach(
        row -> {
          if (window.contains(messages.root(row))) {
            begun[messages.creator(messages.root(row))]++;
          }
          if (messages.hasContent(row)
              && messages.length(row) < lengthLimit
              && languages.contains(messages.language(row))) {
            written[messages.creator(row)]++;
          }
        });
    assertTally(begun, MessageCounts.byInitiator(work, window), work);
    assertTally(written, MessageCounts.textsByCreator(work, window, languages, lengthLimit), work);
  }

  private static void assertTally(int[] expected, Tally tally, Work work) {
    Batch found = Batches.of(work, tally);
    assertEquals(IntStream.of(expected).filter(count -> count > 0).count(), found.size());
    assertTrue(
        IntStream.range(0, found.size()).allMatch(i -> expected[found.row(i)] == found.value(i)));
  }

  private record Group(int year, boolean isComment, int category, int count, long totalLength) {}
}

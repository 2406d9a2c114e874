package io.kithdb.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.LoadListener;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faulty files get the words that one machine has for them, and change nothing. */
class BadInputTest {
  private static final String DATE = "2012-11-29T12:00:00.000+00:00|";
  private static final int SHARDS = 3;

  private static Sample sample;
  private static String person;
  private static String country;
  private static List<String> posts;
  private static List<String> forums;

  @BeforeAll
  static void generate(@TempDir Path folder) throws IOException {
    sample = Sample.generate(folder, 0.005);
    person = sample.column("Person", 1).get(0);
    country = sample.column("Comment", 7).get(0);
    posts = sample.column("Post", 1);
    forums = sample.column("Forum", 1);
    // A replay lists its files when it is opened.
    for (Fault fault : all()) {
      sample.append("inserts", fault.table(), List.of());
    }
  }

  /** Faults that a lenient load skips. Some concern rows that would lie on different shards. */
  private static List<Fault> skippable() {
    return List.of(
        new Fault("Comment", comment(901, "", "900"), comment(902, "", "901")),
        new Fault("Comment", comment(903, "", "")),
        new Fault("Post", post("905", "999999")),
        new Fault("Post", post(posts.get(0), forums.get(100))),
        new Fault("Post", post(posts.get(1), forums.get(200))),
        new Fault("Post", post("906", forums.get(1)), post("906", forums.get(300))),
        new Fault("Person_likes_Post", DATE + person + "|907"),
        new Fault("Post_hasTag_Tag", DATE + "908|1"),
        new Fault("Forum_hasMember_Person", DATE + forums.get(5) + "|909"),
        new Fault("Person_knows_Person", DATE + person + "|910"));
  }

  private static List<Fault> all() {
    List<Fault> faults = new ArrayList<>(skippable());
    faults.add(new Fault("Comment", comment(911, "", "912"), comment(912, "", "911")));
    faults.add(new Fault("Comment", comment(913, posts.get(0), "68719476737")));
    faults.add(new Fault("Person_likes_Post", "yesterday|1|2"));
    return faults;
  }

  @Test
  void aFaultySnapshotIsRefusedAsOnOneMachine() throws Exception {
    for (Fault fault : all()) {
      try (AutoCloseable undo = fault.putInto(Sample.SNAPSHOT)) {
        assertSameRefusal(
            () -> Kith.load(sample.folder()),
            () -> ShardedKith.load(Sessions.local(), sample.folder(), SHARDS));
      }
    }
    assertEquals(0, Sessions.local().sparkContext().getPersistentRDDs().size());
  }

  @Test
  void aFaultyBatchIsRefusedAsOnOneMachineAndCanBeMended() throws Exception {
    try (Kith whole = Kith.load(sample.folder());
        ShardedKith shards = ShardedKith.load(Sessions.local(), sample.folder(), SHARDS);
        Replay expected = whole.replay(sample.folder());
        ShardedReplay actual = shards.replay(sample.folder())) {
      for (Fault fault : all()) {
        try (AutoCloseable undo = fault.putInto("inserts")) {
          assertSameRefusal(expected::applyNext, actual::applyNext);
        }
        Sample.assertSameContents(whole, shards);
      }
      assertEquals(expected.applyNext(), actual.applyNext());
      Sample.assertSameContents(whole, shards);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {Sample.SNAPSHOT, "inserts"})
  void aLenientLoadSkipsTheSameRows(String section) throws Exception {
    Deque<AutoCloseable> undo = new ArrayDeque<>();
    for (Fault fault : skippable()) {
      undo.push(fault.putInto(section));
    }
    Heard expected = new Heard(new ArrayList<>());
    Heard actual = new Heard(new ArrayList<>());
    // Executors have other working folders, and a relative path must still be reported as given.
    Path folder = Path.of("").toAbsolutePath().relativize(sample.folder());
    try (Kith whole =
            Kith.builder().lenient(true).listener(expected).until(Sample.FIRST_DAY).load(folder);
        ShardedKith shards =
            ShardedKith.builder(Sessions.local())
                .shards(SHARDS)
                .lenient(true)
                .listener(actual)
                .until(Sample.FIRST_DAY)
                .load(folder)) {
      assertTrue(expected.lines().size() > 6, expected.toString());
      assertEquals(expected, actual);
      Sample.assertSameContents(whole, shards);
    } finally {
      for (AutoCloseable fault : undo) {
        fault.close();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {Sample.SNAPSHOT, "inserts"})
  void executorsUseTheChosenNullMarker(String section) throws Exception {
    try (AutoCloseable undo =
            new Fault("Comment", comment(930, posts.get(0), "nil")).putInto(section);
        Kith whole = Kith.builder().csvNull("nil").until(Sample.FIRST_DAY).load(sample.folder());
        ShardedKith shards =
            ShardedKith.builder(Sessions.local())
                .shards(SHARDS)
                .csvNull("nil")
                .until(Sample.FIRST_DAY)
                .load(sample.folder())) {
      Sample.assertSameContents(whole, shards);
    }
  }

  @Test
  void aLenientBatchNeverDropsARowThatOneMachineKeeps() throws Exception {
    Fault twice = new Fault("Post", post("920", "999999"), post("920", forums.get(1)));
    try (AutoCloseable undo = twice.putInto("inserts");
        ShardedKith shards =
            ShardedKith.builder(Sessions.local())
                .shards(SHARDS)
                .lenient(true)
                .load(sample.folder());
        ShardedReplay replay = shards.replay(sample.folder())) {
      String message = assertThrows(DataException.class, replay::applyNext).getMessage();
      assertTrue(message.contains("message 920 several times"), message);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {Sample.SNAPSHOT, "inserts"})
  void aVeryDeepThreadInAnyOrderFindsItsForum(String section) throws Exception {
    List<String> replies = new ArrayList<>(List.of(comment(1000, posts.get(0), "")));
    for (int id = 1001; id < 21_000; id++) {
      replies.add(comment(id, "", String.valueOf(id - 1)));
    }
    Collections.shuffle(replies, new Random(1));
    try (AutoCloseable undo = sample.append(section, "Comment", replies);
        Kith whole = Kith.builder().until(Sample.FIRST_DAY).load(sample.folder());
        ShardedKith shards =
            ShardedKith.builder(Sessions.local())
                .shards(2)
                .until(Sample.FIRST_DAY)
                .load(sample.folder())) {
      Sample.assertSameContents(whole, shards);
    }
  }

  private static void assertSameRefusal(Executable expected, Executable actual) {
    String message = assertThrows(DataException.class, expected).getMessage();
    assertEquals(message, assertThrows(DataException.class, actual, message).getMessage());
  }

  private static String comment(int id, String parentPost, String parentComment) {
    return String.join(
        "|", DATE + id, "1.2.3.4|Opera|ok|2", person, country, parentPost, parentComment);
  }

  private static String post(String id, String forum) {
    return String.join("|", DATE + id, "|1.2.3.4|Opera|en|ok|2", person, forum, country);
  }

  private record Fault(String table, List<String> lines) {
    Fault(String table, String... lines) {
      this(table, List.of(lines));
    }

    AutoCloseable putInto(String section) throws IOException {
      return sample.append(section, table, lines);
    }
  }

  private record Heard(List<String> lines) implements LoadListener {
    @Override
    public void progress(long done, long total) {}

    @Override
    public void skipped(Path file, long rows) {
      lines.add(file + " " + rows);
    }

    @Override
    public void applied(LocalDate day, UpdateResult result) {
      lines.add(day + " " + result);
    }
  }
}

package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Sample;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReplayTest extends DataFixture {
  private Path batch(String section, String table) {
    return batch(section, table, "2012-12-01");
  }

  @Test
  void aBatchMayListAReplyBeforeItsParentAndDeleteWhatItInserts() throws IOException {
    append(batch("inserts", "Comment"), comment(14, "|13"), comment(13, "|12"), comment(12, "10|"));
    append(batch("deletes", "Comment"), "deletionDate|id", DATE + "|13", DATE + "|14");
    try (Kith db = Kith.load(data.resolve("initial_snapshot"));
        Replay replay = db.replay(data.resolve("initial_snapshot"))) {
      replay.applyUntil(day("2012-11-30"));
      assertEquals(new UpdateResult(4, 1), replay.applyNext());
      assertEquals(3, (int) db.query(graph -> graph.messages().count()));
      assertThrows(NoSuchElementException.class, replay::applyNext);
    }
  }

  @Test
  void aBadBatchIsLocatedAndNotAppliedUntilItIsMended() throws IOException {
    append(batch("inserts", "Comment"), comment(12, "10|"));
    append(batch("inserts", "Person_likes_Comment"), DATE + "|1|12", DATE + "|1|99");
    append(batch("inserts", "Comment_hasTag_Tag"), DATE + "|11|1");
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      List<String> before = Dump.of(db);
      assertFails(
          DataException.class,
          replay::applyNext,
          "line 1, column 2",
          "a comment that this batch inserts");
      Files.writeString(batch("inserts", "Comment_hasTag_Tag"), "");
      assertFails(
          DataException.class,
          replay::applyNext,
          batch("inserts", "Person_likes_Comment") + ", line 2",
          "there is no comment 99");
      Dump.assertSame(before, Dump.of(db));
      Files.writeString(batch("inserts", "Person_likes_Comment"), "");
      assertEquals(new UpdateResult(1, 0), replay.applyNext());
    }
  }

  @Test
  void streamsAreMergedByTimeAndCutIntoDays() throws IOException {
    append(
        data.resolve("updateStream_0_0_person.csv"),
        "1354320000000|0|1|7|Ann|\"Lee|female|-86400000|1354320000000|::1|Lynx|11|en;hi||4|100,2001|");
    append(
        data.resolve("updateStream_0_0_forum.csv"),
        "1354320000000|0|8|7|1|1354320000000",
        "1354406400000|0|7|12|1354406400000|::1|Lynx|hi|2|7|10|-1|11|",
        "1354492800000|0|9|1|2|3");
    try (Kith db = Kith.load(data);
        Replay replay = db.replay(data)) {
      assertEquals(new UpdateResult(2, 0), replay.applyNext());
      assertEquals("\"Lee", db.query(new PersonFriends(1)).get(0).lastName());
      assertEquals(Optional.of(day("2012-12-02")), replay.nextDay());
      assertFails(
          DataException.class, replay::applyNext, "line 3, column 3", "an insert type from 1 to 8");
    }
  }

  @Test
  void everyFileOfUpdatesHasADayOrIsRefused() throws IOException {
    append(data.resolve("inserts/dynamic/Comment/batch_id=2012-12-01.csv"), comment(12, "10|"));
    append(data.resolve("inserts/dynamic/Comment/2012-12-02/Comment.csv"), comment(13, "|12"));
    try (Kith db = Kith.builder().until(day("2012-12-02")).load(data)) {
      assertEquals(4, (int) db.query(graph -> graph.messages().count()));
    }
    append(data.resolve("inserts/dynamic/Comment.csv"), comment(14, "10|"));
    assertRefused("Comment.csv", "updates without a day");
  }

  @Test
  void untilNeedsUpdates() {
    assertFails(
        DataException.class,
        () -> Kith.builder().until(LocalDate.MAX).load(data),
        "no batches or update streams");
  }

  @Test
  @Exhaustive
  void aMutatedDataSetLoadsOrGivesTheLibrarysOwnError() throws IOException {
    append(batch("inserts", "Comment"), comment(12, "10|"), comment(13, "|12"));
    append(batch("inserts", "Comment_hasTag_Tag"), DATE + "|12|1");
    append(batch("deletes", "Person"), "deletionDate|id", DATE + "|2");
    List<Path> files = Sample.files(data);
    Random random = new Random(1);
    int loaded = 0;
    int rounds = 1500;
    for (int round = 0; round < rounds; round++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] original = Files.readAllBytes(file);
      Files.write(file, mutate(original, random));
      try (Kith db = Kith.builder().lenient(round % 3 == 0).until(LocalDate.MAX).load(data)) {
        List<String> dump = Dump.of(db);
        db.compact();
        Dump.assertSame(dump, Dump.of(db));
        loaded++;
      } catch (DataException e) {
        assertContains(e.getMessage(), data.toString());
      }
      Files.write(file, original);
    }
    assertTrue(loaded > rounds / 10 && loaded < rounds * 9 / 10, loaded + " loaded");
  }

  private static byte[] mutate(byte[] original, Random random) {
    StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(60));
      switch (random.nextInt(6)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.insert(at, "|\"\n\r\\,;-0\0".charAt(random.nextInt(10)));
        case 2 -> text.delete(at, end);
        case 3 -> text.setLength(at);
        case 4 -> text.append(text.substring(text.lastIndexOf("\n", at) + 1));
        default ->
            text.setCharAt(
                Math.max(0, text.indexOf("|", at) - 1), (char) ('0' + random.nextInt(4)));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}

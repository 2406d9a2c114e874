package io.kithdb;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.ACME;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static io.kithdb.testing.Network.LIMA;
import static io.kithdb.testing.Network.PERU;
import static io.kithdb.testing.Network.at;
import static io.kithdb.testing.Network.day;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.query.interactive.MessageForum;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.query.interactive.RecentMessages;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateTest {
  private static final Instant NOW = at("2012-01-01");

  private final Network net = new Network();

  @BeforeEach
  void addRows() {
    net.persons(DELHI, 1, 2);
    net.chain(1, 2);
    net.forum(7, 1, "2011-01-01", 2);
    net.post(10, 1);
    net.reply(11, 2, 10);
    net.likes(10, 2);
  }

  @AfterEach
  void close() {
    net.close();
  }

  static Stream<Arguments> misfits() {
    return Stream.of(
        Arguments.of(
            new AddFriendship(2, 1, NOW), "friendship of persons 2 and 1: it exists already"),
        Arguments.of(new AddFriendship(1, 1, NOW), "its two ends must differ"),
        Arguments.of(new AddFriendship(1, 99, NOW), "there is no person 99"),
        Arguments.of(
            new AddMembership(7, 2, NOW), "membership of person 2 in forum 7: it exists already"),
        Arguments.of(new AddPostLike(2, 10, NOW), "like of post 10 by person 2: it exists already"),
        Arguments.of(new AddPostLike(2, 11, NOW), "there is no post 11"),
        Arguments.of(new AddCommentLike(2, 10, NOW), "there is no comment 10"),
        Arguments.of(new AddForum(7, "", NOW, 1, List.of()), "forum 7 exists already"),
        Arguments.of(new AddForum(8, "", NOW, 1, List.of(JAZZ, JAZZ)), "tag 4 is listed twice"),
        Arguments.of(
            new AddPost(11, "", NOW, "", "", "", "x", 1, 1, 7, INDIA, List.of()),
            "message 11 exists already"),
        Arguments.of(
            new AddPost(12, "", NOW, "", "", "", "x", 1, 1, 7, DELHI, List.of()),
            "there is no country 11"),
        Arguments.of(
            new AddComment(12, NOW, "", "", "x", 1, 1, INDIA, 12, List.of()),
            "comment 12: there is no message 12"),
        Arguments.of(person(3, INDIA, List.of()), "person 3: there is no city 10"),
        Arguments.of(
            person(3, DELHI, List.of(new AddPerson.Affiliation(ACME, 2000))),
            "there is no university 200"),
        Arguments.of(new AddTag(50, "Jazz", "", 1), "the name \"Jazz\" is taken"),
        Arguments.of(
            new AddPlace(50, "Chad", "", PlaceType.COUNTRY, OptionalLong.empty()),
            "the name \"Chad\" is taken"),
        Arguments.of(
            new AddPlace(50, "Lost", "", PlaceType.CITY, OptionalLong.empty()),
            "a city must be part of a country"));
  }

  @ParameterizedTest
  @MethodSource("misfits")
  void aMisfitIsNamedAndItsTransactionLeavesNoTrace(Update misfit, String message) {
    Kith db = net.db();
    List<String> before = Dump.of(db);
    List<Update> updates =
        List.of(
            person(50, LIMA, List.of()),
            new AddComment(
                50, NOW, "new address", "new browser", "new text", 1, 50, PERU, 11, List.of(JAZZ)),
            misfit);
    long words = size(db, "Dictionary").rows();
    assertFails(UpdateRefusedException.class, () -> db.applyAll(updates), "update 3 of 3", message);
    Dump.assertSame(before, Dump.of(db));
    assertEquals(words, size(db, "Dictionary").rows());
    assertEquals(new UpdateResult(2, 0), db.applyAll(updates.subList(0, 2)));
  }

  @Test
  void valuesThatCouldNotBeStoredAreRefusedAtOnce() {
    assertFails(NullPointerException.class, () -> new AddFriendship(1, 2, null), "creationDate");
    assertFails(
        IllegalArgumentException.class,
        () -> new AddFriendship(1, 2, Instant.MAX),
        "years 1 to 9999");
    assertFails(IllegalArgumentException.class, () -> new AddTag(-1, "x", "", 1), "id is negative");
    assertFails(
        IllegalArgumentException.class,
        () -> new AddTag(1, "a" + (char) 0xD83D, "", 1),
        "name",
        "surrogate");
    assertFails(
        IllegalArgumentException.class,
        () -> new AddTag(1, "é".repeat(600_000), "", 1),
        "longer than 1 MiB");
  }

  @Test
  void deletingWhatIsAbsentSaysSo() {
    List<Update> deletes =
        List.of(
            new RemovePerson(99),
            new RemovePost(11),
            new RemoveComment(10),
            new RemoveForum(99),
            new RemovePostLike(1, 10),
            new RemoveCommentLike(2, 10),
            new RemoveMembership(7, 1),
            new RemoveFriendship(1, 99));
    assertEquals(new UpdateResult(0, 8), net.db().applyAll(deletes));
  }

  @Test
  void aPersonTakesWallsAndAlbumsButLeavesGroups() {
    net.add(new AddForum(8, "Wall of F1", NOW, 1, List.of()));
    net.add(new AddForum(9, "Album 0 of F1", NOW, 1, List.of()));
    net.post(20, 2).in(8);
    net.post(21, 2).in(9);
    net.post(22, 2).in(7);
    net.add(new RemovePerson(1));
    net.person(1, LIMA);
    net.expect(new RecentMessages(2), "22 m22 2012-01-01 22 2 F2 L2");
    net.expect(new PersonFriends(1));
    net.expect(new MessageForum(22));
  }

  @Test
  void aThreadOfAnyDepthLoadsAndDeletes(@TempDir Path folder) {
    LongStream.range(12, 100_000).forEach(id -> net.reply(id, 1 + id % 2, id - 1));
    net.db().export(folder);
    try (Kith db = Kith.load(folder)) {
      assertEquals(0, db.query(new MessageForum(99_999)).orElseThrow().forumId());
      db.apply(new RemoveComment(11));
      assertEquals(1, size(db, "Message").rows());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100_000})
  void memoryFollowsTheLiveDataUnderChurn(int textLength) {
    Kith db = net.db();
    for (int id = 100; id < 100 + Math.min(60_000, 100_000_000 / textLength); id++) {
      db.apply(
          new AddPost(
              id,
              "",
              NOW.minusSeconds(id),
              "address " + id,
              "",
              "",
              "x".repeat(textLength),
              1,
              1,
              7,
              INDIA,
              List.of(JAZZ)));
      db.apply(new RemovePost(id));
      // Compaction runs in the background, and the test's time limit ends the wait if none comes.
      while (id % 50 == 0 && bytes(db) > 7_000_000) {
        Thread.yield();
      }
    }
    assertTrue(bytes(db) < 14_000_000, bytes(db) + " bytes");
  }

  private static long bytes(Kith db) {
    return db.statistics().stream().mapToLong(TableStatistics::bytes).sum();
  }

  @Test
  void forumBoundsAreTightenedAfterManyJoinsButNotInOlderSnapshots() {
    LongStream.range(1000, 4000).forEach(id -> net.person(id, id < 2000 ? DELHI : LIMA));
    net.forum(70, 1, "2011-01-01", 1000, 1001);
    Query<Integer> bound = graph -> graph.forums().nationalMembershipBound(graph.forums().find(70));
    Kith db = net.db();
    try (Snapshot before = db.snapshot()) {
      db.applyAll(
          LongStream.range(1002, 4000).mapToObj(id -> new AddMembership(70, id, NOW)).toList());
      assertEquals(2000, db.query(bound));
      assertEquals(2, before.query(bound));
    }
  }

  private static AddPerson person(long id, long city, List<AddPerson.Affiliation> studies) {
    return new AddPerson(
        id,
        "New",
        "Name",
        "",
        day("1990-01-01"),
        NOW,
        "",
        "",
        city,
        List.of(),
        List.of(),
        List.of(),
        studies,
        List.of());
  }

  private static TableStatistics size(Kith db, String table) {
    return db.statistics().stream()
        .filter(row -> row.table().equals(table))
        .findAny()
        .orElseThrow();
  }
}

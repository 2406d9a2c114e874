package io.kithdb;

import static io.kithdb.testing.Network.ACME;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static io.kithdb.testing.Network.LIMA_UNIVERSITY;
import static java.time.Instant.EPOCH;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddForumTag;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddInterest;
import io.kithdb.update.AddJob;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddMessageTag;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddStudy;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A node that is removed and added again with its edges, in a transaction of many changes. */
class ReinsertTest {
  private static final List<Mutation> GRAPH =
      List.of(
          person(1),
          person(2),
          new AddForum(1, "Wall of 1", EPOCH, 1, List.of()),
          new AddPost(1, "", EPOCH, "", "", "en", "post", 4, 1, 1, INDIA, List.of()),
          new AddComment(2, EPOCH, "", "", "reply", 5, 2, INDIA, 1, List.of()),
          new AddFriendship(1, 2, EPOCH),
          new AddMembership(1, 2, EPOCH),
          new AddPostLike(2, 1, EPOCH),
          new AddCommentLike(1, 2, EPOCH),
          new AddMessageTag(1, JAZZ),
          new AddMessageTag(2, JAZZ),
          new AddForumTag(1, JAZZ),
          new AddInterest(1, JAZZ),
          new AddStudy(1, LIMA_UNIVERSITY, 2000),
          new AddJob(2, ACME, 2001));

  @TempDir Path folder;

  static Stream<Mutation> removals() {
    return Stream.of(
        new RemovePerson(1),
        new RemovePerson(2),
        new RemoveForum(1),
        new RemovePost(1),
        new RemoveComment(2));
  }

  @ParameterizedTest
  @MethodSource("removals")
  void whatIsAcceptedSinglyIsAcceptedInOneCallAndFromTheLog(Mutation removal) {
    List<Mutation> accepted = new ArrayList<>();
    List<String> expected;
    try (Kith db = seeded(Kith.builder().syncCommits(false).open(folder))) {
      List<Mutation> tried = new ArrayList<>(List.of(removal));
      tried.addAll(GRAPH);
      LongStream.range(10, 310).forEach(id -> tried.add(person(id)));
      db.transact(tx -> accepted.addAll(tried.stream().filter(one -> fits(tx, one)).toList()));
      expected = Dump.of(db);
    }
    try (Kith db = Kith.open(folder)) {
      Dump.assertSame(expected, Dump.of(db));
    }
    try (Kith db = seeded(Kith.empty())) {
      assertEquals(accepted.size(), db.applyAll(accepted).applied());
      Dump.assertSame(expected, Dump.of(db));
    }
  }

  @Test
  void edgesThatWentWithTheirNodeDoNotCountTowardsTheLimit() {
    try (Kith db = seeded(Kith.empty())) {
      db.applyAll(LongStream.range(10, 30).mapToObj(ReinsertTest::person).toList());
      List<AddPostLike> likes =
          LongStream.range(10, 30).mapToObj(id -> new AddPostLike(id, 1, EPOCH)).toList();
      db.applyAll(likes);
      List<Mutation> again = new ArrayList<>(List.of(new RemovePost(1), GRAPH.get(3)));
      again.add(likes.get(0));
      Limit.EDGES.lowerDuring(22, () -> assertEquals(3, db.applyAll(again).applied()));
    }
  }

  /** Release 0.2 wrote this folder, closed it cleanly, and then refused it as corrupt. */
  @Test
  void aStoredLogWithAReinsertedPostOpensWhole() throws IOException {
    Sample.copy(Path.of("src/test/resources/format-2/reinserted"), folder);
    try (Kith db = Kith.open(folder)) {
      assertEquals(
          List.of(11, "second", 300),
          db.query(
              graph -> {
                int post = graph.messages().find(1);
                return List.<Object>of(
                    graph.messages().count(),
                    graph.messages().content(post),
                    graph.messages().likers(post).size());
              }));
    }
  }

  private static boolean fits(Transaction tx, Mutation mutation) {
    try {
      return tx.apply(mutation).changed();
    } catch (UpdateRefusedException stillThere) {
      return false;
    }
  }

  private static Kith seeded(Kith db) {
    db.applyAll(Network.world());
    db.applyAll(GRAPH);
    return db;
  }

  private static AddPerson person(long id) {
    return new AddPerson(
        id,
        "F",
        "L",
        "",
        LocalDate.EPOCH,
        EPOCH,
        "",
        "",
        DELHI,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }
}

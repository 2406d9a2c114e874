package io.kithdb;

import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static io.kithdb.testing.Network.LIMA;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.LongColumn;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The store against {@link Model} on tables of several pages and lists of several leaves, while
 * other threads compact, write checkpoints and read.
 */
@Exhaustive
class UpkeepModelTest {
  private static final int CROWD = 4300;
  private static final long HUB = 100_000;

  private final Random random = new Random(1);
  private final Model model = new Model();

  @Test
  void longListsStayRightWhileUpkeepRacesWithCommitsAndReaders(@TempDir Path folder)
      throws IOException {
    RandomUpdates updates = new RandomUpdates(1, false);
    AtomicBoolean done = new AtomicBoolean();
    AtomicInteger compactions = new AtomicInteger();
    List<String> expected;
    try (Kith db = Kith.builder().threads(2).syncCommits(false).open(folder.resolve("db"))) {
      db.applyAll(Network.world());
      commit(
          db,
          List.of(
              person(HUB),
              new AddForum(HUB, "Hub", date(), HUB, List.of()),
              new AddPost(
                  HUB, "", date(), "", "", "en", "hub", 3, HUB, HUB, INDIA, List.of(JAZZ))));
      commit(
          db,
          LongStream.rangeClosed(HUB + 1, HUB + CROWD)
              .boxed()
              .flatMap(id -> join(id).stream())
              .toList());
      Snapshot first = db.snapshot();
      List<String> atFirst = Dump.of(first);
      List<CompletableFuture<Void>> others =
          Stream.<Runnable>of(
                  () -> {
                    db.compact();
                    compactions.incrementAndGet();
                    db.checkpoint();
                  },
                  () -> db.query(UpkeepModelTest::hubIsWhole))
              .map(
                  job ->
                      CompletableFuture.runAsync(
                          () -> repeat(job, done), task -> new Thread(task).start()))
              .toList();
      try {
        for (long step = 1;
            step < 150 || (compactions.get() < 4 && !others.get(0).isDone());
            step++) {
          commit(db, join(HUB + CROWD + step));
          commit(
              db,
              List.of(
                  step % 3 == 0
                      ? new RemovePerson(HUB + 1 + random.nextInt(CROWD))
                      : EditPerson.of(HUB + CROWD + step).cityId(LIMA)));
          db.applyAll(updates.transactionWithEdits(model, 4, 0));
        }
      } finally {
        done.set(true);
      }
      others.forEach(CompletableFuture::join);
      Dump.assertSame(atFirst, Dump.of(first));
      expected = bulkLoad(folder.resolve("model"));
      Dump.assertSame(expected, Dump.of(db));
    }
    try (Kith reopened = Kith.open(folder.resolve("db"))) {
      Dump.assertSame(expected, Dump.of(reopened));
    }
  }

  private List<String> bulkLoad(Path folder) throws IOException {
    try (Kith loaded = model.load(folder)) {
      return Dump.of(loaded);
    }
  }

  /** Each of the crowd is a member, a liker and a friend in every state, or none of them. */
  private static boolean hubIsWhole(Graph graph) {
    int[] members = crowd(graph, graph.forums().members(graph.forums().find(HUB)));
    assertArrayEquals(members, crowd(graph, graph.messages().likers(graph.messages().find(HUB))));
    assertArrayEquals(members, crowd(graph, graph.persons().friends(graph.persons().find(HUB))));
    assertTrue(members.length > LongColumn.PAGE_ROWS);
    LockSupport.parkNanos(1_000_000);
    return true;
  }

  private static int[] crowd(Graph graph, Rows persons) {
    return Arrays.stream(persons.toArray())
        .filter(person -> graph.persons().id(person) > HUB + 1)
        .toArray();
  }

  private static void repeat(Runnable job, AtomicBoolean done) {
    while (!done.get()) {
      job.run();
    }
  }

  private void commit(Kith db, List<? extends Mutation> mutations) {
    assertEquals(mutations.stream().filter(model::apply).count(), db.applyAll(mutations).applied());
  }

  private List<Update> join(long id) {
    return List.of(
        person(id),
        new AddMembership(HUB, id, date()),
        new AddPostLike(id, HUB, date()),
        new AddFriendship(HUB, id, date()),
        new AddComment(id, date(), "", "", "reply " + id, 5, id, INDIA, HUB, List.of(JAZZ)));
  }

  private AddPerson person(long id) {
    return new AddPerson(
        id,
        "F" + id,
        "L",
        "",
        LocalDate.EPOCH,
        date(),
        "",
        "",
        DELHI,
        List.of(),
        List.of(),
        List.of(JAZZ),
        List.of(),
        List.of());
  }

  private Instant date() {
    return Instant.ofEpochSecond(
        random.nextInt(100) == 0 ? 200_000_000_000L : random.nextInt(3000));
  }
}

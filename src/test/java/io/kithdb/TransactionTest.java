package io.kithdb;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.EditMessage;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Kith#transact}, in memory and durable. */
class TransactionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eightThreadsLoseNoIncrement(boolean durable) {
    try (Kith db = site(durable)) {
      Runnable increments =
          () -> {
            for (int i = 0; i < 200; i++) {
              db.transact(
                  tx ->
                      tx.apply(
                          EditMessage.of(1)
                              .content("" + (1 + Integer.parseInt(tx.query(content(1)))))));
            }
          };
      Stream.generate(
              () -> CompletableFuture.runAsync(increments, task -> new Thread(task).start()))
          .limit(8)
          .toList()
          .forEach(CompletableFuture::join);
      assertEquals("1600", db.query(content(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void closingWaitsForABodyThatGoesOnReading(boolean durable) throws InterruptedException {
    Kith db = site(durable);
    Thread closer = new Thread(db::close);
    String read =
        db.transact(
            tx -> {
              tx.apply(EditMessage.of(1).content("last"));
              closer.start();
              while (closer.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
              }
              return tx.query(content(1));
            });
    closer.join();
    assertEquals("last", read);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatTheBodyThrowsArrivesUnchangedAndNothingRemains(boolean durable) {
    try (Kith db = site(durable)) {
      List<String> before = Dump.of(db);
      for (Throwable thrown :
          List.of(new IllegalStateException(), new AssertionError(), new IOException())) {
        Function<Transaction, Object> body =
            tx -> {
              tx.applyAll(
                  List.of(
                      post(tx.newMessageId()),
                      EditMessage.of(1).content("x"),
                      new RemovePerson(1)));
              return sneak(thrown);
            };
        assertSame(thrown, assertThrows(Throwable.class, () -> db.transact(body)));
        Dump.assertSame(before, Dump.of(db));
      }
      assertNull(db.transact(tx -> null));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheTransactionSeesItsChangesAndReadersDoNotWait(boolean durable) {
    try (Kith db = site(durable)) {
      List<String> seen =
          db.transact(
              tx -> {
                tx.apply(EditMessage.of(1).content("new"));
                return List.of(
                    tx.query(content(1)),
                    db.query(content(1)),
                    CompletableFuture.supplyAsync(() -> db.query(content(1))).join());
              });
      assertEquals(List.of("new", "0", "0"), seen);
      assertEquals("new", db.query(content(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void misuseGetsAnErrorAndNoDeadlock(boolean durable) {
    try (Kith db = site(durable)) {
      Transaction ended = db.transact(tx -> tx);
      assertFails(IllegalStateException.class, ended::newPersonId, "has ended");
      db.transact(
          tx -> {
            assertFails(
                CompletionException.class,
                () -> CompletableFuture.runAsync(() -> tx.apply(post(9))).join(),
                "belongs to the thread");
            List<Runnable> writes =
                List.of(
                    () -> db.apply(post(9)),
                    () -> db.transact(inner -> 1),
                    db::compact,
                    db::checkpoint,
                    db::close,
                    () -> tx.query(graph -> writeFromAHelper(db, graph)));
            writes.forEach(
                write ->
                    assertFails(IllegalStateException.class, write::run, "inside its transaction"));
            return tx.apply(post(9));
          });
      assertEquals("0", db.query(content(9)));
    }
  }

  @Test
  void noIdIsHandedOutTwice() {
    Set<Long> used = new HashSet<>(Set.of(1L));
    List<Consumer<Kith>> upkeep =
        List.of(
            db -> {},
            Kith::checkpoint,
            db -> {
              db.compact();
              db.checkpoint();
            },
            db -> {});
    site(true).close();
    for (Consumer<Kith> step : upkeep) {
      try (Kith db = Kith.open(folder)) {
        List<Long> ids = db.transact(tx -> List.of(tx.newMessageId(), addPost(tx), addPost(tx)));
        assertTrue(ids.stream().allMatch(used::add), ids::toString);
        db.applyAll(List.of(new RemovePost(ids.get(1)), new RemovePost(ids.get(2))));
        step.accept(db);
      }
    }
    try (Kith db = Kith.open(folder)) {
      assertEquals(List.of(2L, 1L), db.transact(tx -> List.of(tx.newPersonId(), tx.newForumId())));
      db.apply(post(Long.MAX_VALUE));
      assertEquals(
          UpdateRefusedException.Reason.LIMIT,
          assertThrows(UpdateRefusedException.class, () -> db.transact(Transaction::newMessageId))
              .reason());
    }
  }

  private static long addPost(Transaction tx) {
    long id = tx.newMessageId();
    tx.apply(post(id));
    return id;
  }

  /** Both pieces wait for each other, so one of them is on a helper. */
  private static int writeFromAHelper(Kith db, Graph graph) {
    Phaser both = new Phaser(2);
    graph
        .workers()
        .forEach(
            2,
            (worker, index) -> {
              both.arriveAndAwaitAdvance();
              if (worker != 0) {
                db.apply(post(9));
              }
            });
    return 0;
  }

  private Kith site(boolean durable) {
    KithBuilder builder = Kith.builder().threads(2).syncCommits(false);
    Kith db = durable ? builder.open(folder) : builder.empty();
    db.applyAll(Network.world());
    db.applyAll(
        List.of(
            new AddPerson(
                1,
                "A",
                "B",
                "",
                LocalDate.EPOCH,
                Instant.EPOCH,
                "",
                "",
                DELHI,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of()),
            new AddForum(0, "Group", Instant.EPOCH, 1, List.of()),
            post(1)));
    return db;
  }

  private static AddPost post(long id) {
    return new AddPost(id, "", Instant.EPOCH, "", "", "", "0", 1, 1, 0, INDIA, List.of());
  }

  private static Query<String> content(long id) {
    return graph -> new MessageContent(id).run(graph).orElseThrow().text();
  }

  @SuppressWarnings("unchecked")
  private static <E extends Throwable> Object sneak(Throwable thrown) throws E {
    throw (E) thrown;
  }
}

package io.kithdb;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.JAZZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.cypher.Cypher;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.TransactionConflictException;
import io.kithdb.graph.TransactionTimeoutException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.Network;
import io.kithdb.update.EditTag;
import io.kithdb.update.Mutation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Kith#begin}, in memory and durable. */
@Timeout(60)
class OpenTransactionTest {
  private static final Query<String> URL = graph -> graph.tags().url(graph.tags().find(JAZZ));
  private static final Duration SHORT = Duration.ofMillis(50);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyACommitShowsTheChangesAndAnyThreadMayGoOn(boolean durable) {
    try (Kith db = site(durable)) {
      long before = db.lastCommit().orElseThrow();
      try (OpenTransaction dropped = db.begin()) {
        dropped.apply(url("dropped"));
      }
      OpenTransaction tx = db.begin();
      elsewhere(() -> tx.apply(url("new"))).join();
      assertThrows(
          UpdateRefusedException.class,
          () -> tx.applyAll(List.of(url("half"), EditTag.of(404).url("none"))));
      assertEquals(List.of("new", "0"), List.of(tx.query(URL), db.query(URL)));
      assertEquals(1, db.metrics().openSnapshots());
      assertEquals(OptionalLong.of(before + 1), elsewhere(tx::commit).join());
      tx.close();
      assertEquals("new", db.query(URL));
      assertEquals(0, db.metrics().openSnapshots());
      assertFails(IllegalStateException.class, tx::commit, "has ended");
      assertEquals(OptionalLong.empty(), db.begin().commit());
      db.transact(body -> body.apply(url("next")));
      assertEquals(OptionalLong.of(before + 2), db.lastCommit());
      db.transact(body -> body.query(URL));
      assertEquals(OptionalLong.empty(), db.lastCommit());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriteAfterAStaleReadFailsButNotAfterACompactionOrAsTheFirstCall(boolean durable) {
    try (Kith db = site(durable)) {
      OpenTransaction stale = db.begin();
      OpenTransaction fresh = db.begin();
      OpenTransaction ruling = db.begin();
      stale.query(URL);
      db.apply(url("1"));
      assertEquals("0", stale.query(URL));
      assertFails(TransactionConflictException.class, () -> stale.apply(url("lost")), "retry");
      assertFalse(stale.isOpen());
      assertThrows(TransactionConflictException.class, stale::commit);
      fresh.lockForWriting();
      assertEquals("1", fresh.query(URL));
      fresh.rollback();
      ruling.execute("CREATE INDEX urls FOR (t:Tag) ON (t.url)");
      assertTrue(ruling.commit().isPresent());
      OpenTransaction tx = db.begin();
      tx.query(URL);
      db.compact();
      tx.apply(url("2"));
      tx.commit();
      assertEquals("2", db.query(URL));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void retriesLoseNoIncrementAndWritersThatLockFirstNeedNone(boolean durable) {
    try (Kith db = site(durable)) {
      IntStream.range(0, 6)
          .mapToObj(
              thread ->
                  elsewhere(
                      () -> {
                        for (int done = 0; done < 100; ) {
                          try (OpenTransaction tx = db.begin()) {
                            if (thread % 2 == 0) {
                              tx.lockForWriting();
                            }
                            tx.apply(url("" + (1 + Integer.parseInt(tx.query(URL)))));
                            tx.commit();
                            done++;
                          } catch (TransactionConflictException e) {
                            assertEquals(1, thread % 2);
                          }
                        }
                        return thread;
                      }))
          .toList()
          .forEach(CompletableFuture::join);
      assertEquals("600", db.query(URL));
    }
    if (durable) {
      try (Kith db = Kith.open(folder)) {
        assertEquals("600", db.query(URL));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneThatIsLeftOpenIsRolledBackForTheNextWriter(boolean durable) {
    try (Kith db = site(durable)) {
      OpenTransaction left =
          withShortestLimit(
              limit -> {
                OpenTransaction tx = db.begin(limit);
                tx.apply(url("left"));
                return tx;
              });
      db.apply(EditTag.of(JAZZ).name("Bebop"));
      assertEquals("0", db.query(URL));
      assertFails(TransactionTimeoutException.class, left::commit, "open for more than");
      OpenTransaction busy = db.begin(SHORT);
      assertThrows(TransactionTimeoutException.class, () -> busy.query(OpenTransactionTest::spin));
    }
  }

  @Test
  void aStatementsTimeoutOrAnInterruptEndsTheWaitForTheTurn() {
    try (Kith db = site(false);
        OpenTransaction holder = db.begin();
        OpenTransaction timed = db.begin();
        OpenTransaction stopped = db.begin()) {
      holder.apply(url("held"));
      Cypher create = Cypher.prepare("CREATE (:Film)");
      assertEquals(
          QueryAbortedException.Reason.TIMEOUT,
          assertThrows(QueryAbortedException.class, () -> timed.execute(create, SHORT)).reason());
      Thread.currentThread().interrupt();
      assertFails(QueryAbortedException.class, stopped::lockForWriting, "interrupted");
      assertTrue(Thread.interrupted());
      holder.commit();
      // It has learnt nothing from a call that never got its turn.
      stopped.execute(create);
      assertTrue(stopped.commit().isPresent());
    }
  }

  @Test
  void theWaitForTheTurnDoesNotCountAgainstTheTimeLimit() {
    try (Kith db = site(false)) {
      assertTrue(
          withShortestLimit(
                  limit -> {
                    db.begin(limit.multipliedBy(3)).lockForWriting();
                    OpenTransaction patient = db.begin(limit);
                    patient.execute("MATCH (t:Tag) SET t.url = 'patient'");
                    return patient.commit();
                  })
              .isPresent());
    }
  }

  @Test
  void anotherThreadMayRollItBackButNotUseItDuringACall() {
    try (Kith db = site(false);
        OpenTransaction tx = db.begin()) {
      tx.apply(url("new"));
      CompletableFuture<Boolean> started = new CompletableFuture<>();
      CompletableFuture<Object> running =
          elsewhere(
              () ->
                  tx.query(
                      graph -> {
                        assertFails(
                            IllegalStateException.class,
                            () -> db.apply(url("deadlock")),
                            "inside its transaction");
                        started.complete(true);
                        return spin(graph);
                      }));
      started.join();
      assertFails(IllegalStateException.class, () -> tx.query(URL), "one thread at a time");
      assertFails(IllegalStateException.class, tx::commit, "cannot commit");
      tx.rollback();
      assertFails(CompletionException.class, running::join, "rolled back");
      db.compact();
      assertEquals("0", db.query(URL));
    }
  }

  @Test
  void aRollbackEndsTheWaitForTheTurnAndLeavesNoInterrupt() {
    try (Kith db = site(false);
        OpenTransaction holder = db.begin(Duration.ofDays(1))) {
      holder.lockForWriting();
      OpenTransaction waiting = db.begin();
      Thread caller = Thread.currentThread();
      CompletableFuture<Boolean> canceller =
          elsewhere(
              () -> {
                while (caller.getState() != Thread.State.TIMED_WAITING) {
                  Thread.yield();
                }
                waiting.rollback();
                return true;
              });
      assertFails(IllegalStateException.class, waiting::lockForWriting, "rolled back");
      assertFalse(Thread.interrupted());
      canceller.join();
    }
  }

  @Test
  void closingRollsBackAndAReadOnlyDatabaseOnlyReads() {
    Kith db = site(true);
    OpenTransaction tx = db.begin(Duration.ofDays(400_000));
    tx.apply(url("lost"));
    db.close();
    assertFails(IllegalStateException.class, tx::commit, "closed");
    assertFails(IllegalStateException.class, db::begin, "closed");
    try (Kith copy = Kith.builder().openReadOnly(folder);
        OpenTransaction reading = copy.begin()) {
      assertFails(IllegalStateException.class, () -> reading.apply(url("no")), "read-only");
      assertEquals("0", reading.query(URL));
      assertEquals(OptionalLong.empty(), reading.commit());
      assertFails(IllegalArgumentException.class, () -> copy.begin(Duration.ZERO), "positive");
    }
  }

  /** A busy machine may need a longer limit to get through a call. */
  private static <T> T withShortestLimit(Function<Duration, T> attempt) {
    for (Duration limit = SHORT; ; limit = limit.multipliedBy(2)) {
      try {
        return attempt.apply(limit);
      } catch (TransactionTimeoutException e) {
        assertTrue(limit.toSeconds() < 5, e::toString);
      }
    }
  }

  private static Object spin(Graph graph) {
    while (true) {
      graph.workers().checkCancelled();
      Thread.yield();
    }
  }

  private static <T> CompletableFuture<T> elsewhere(Supplier<T> call) {
    return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
  }

  private static Mutation url(String url) {
    return EditTag.of(JAZZ).url(url);
  }

  private Kith site(boolean durable) {
    KithBuilder builder = Kith.builder().threads(2).syncCommits(false);
    Kith db = durable ? builder.open(folder) : builder.empty();
    db.applyAll(Network.world());
    db.apply(url("0"));
    return db;
  }
}

package io.kithdb;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.AUSTEN;
import static io.kithdb.testing.Network.JAZZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import io.kithdb.graph.StorageException;
import io.kithdb.schema.Change;
import io.kithdb.schema.SchemaRule;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.Warnings;
import io.kithdb.update.EditTag;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link Kith#subscribe}. */
@Timeout(60)
class FeedTest {
  private static final Duration LONG = Duration.ofSeconds(30);

  @TempDir Path folder;
  @RegisterExtension final Warnings warnings = new Warnings();

  @ParameterizedTest
  @CsvSource({"1, false", "2, true", "3, true"})
  void aCopyThatFollowsTheFeedEqualsTheGraph(long seed, boolean isSnb) throws InterruptedException {
    KithBuilder builder = Kith.builder().threads(1);
    try (Kith db = (isSnb ? builder : builder.withoutSchema()).empty()) {
      Mirror mirror = new Mirror();
      Subscription feed = db.subscribe(mirror);
      if (isSnb) {
        db.applyAll(Network.world());
      }
      RandomChanges changes = new RandomChanges(seed, isSnb);
      for (int round = 1; round <= Integer.getInteger("feed.rounds", 30); round++) {
        db.commit(changes.nextFitting(1 + round % 30, round % 5 * 0.08));
        if (round % 17 == 0) {
          db.compact();
        }
        if (round % 6 == 0) {
          mirror.assertEqualTo(db, feed);
        }
      }
    }
  }

  @Test
  void cascadesAndReinsertionsOfSnbAreToldWhole() throws InterruptedException {
    try (Kith db = Kith.builder().threads(1).empty()) {
      Mirror mirror = new Mirror();
      Subscription feed = db.subscribe(mirror);
      db.applyAll(Network.world());
      Model model = new Model();
      RandomUpdates updates = new RandomUpdates(5, false);
      for (int round = 1; round <= Integer.getInteger("feed.rounds", 30); round++) {
        db.applyAll(
            round % 4 == 0
                ? updates.reinsertion(model)
                : updates.transactionWithEdits(model, 40, 0.04));
        if (round % 10 == 0) {
          mirror.assertEqualTo(db, feed);
        }
      }
      db.commit(List.of(new Change.RemoveNode(SnbTables.TAG.anyType(), JAZZ)));
      mirror.assertEqualTo(db, feed);
    }
  }

  @Test
  void whatOnlyCypherCanDoToSnbIsToldWhole() throws InterruptedException {
    try (Kith db = Kith.builder().threads(1).empty()) {
      Mirror mirror = new Mirror();
      Subscription feed = db.subscribe(mirror);
      db.applyAll(Network.world());
      db.applyAll(new RandomUpdates(5, false).transaction(new Model(), 200, 0));
      for (String text :
          List.of(
              "MATCH (f:Forum {kind: 'group'})-[r:HAS_MODERATOR]->() DELETE r",
              "MATCH ()-[r:KNOWS|LIKES]->() SET r.creationDate = datetime()",
              "MATCH (c:City)-[r:IS_PART_OF]->(), (peru:Country {name: 'Peru'}) DELETE r CREATE (c)-[:IS_PART_OF]->(peru)",
              "MATCH (n) DETACH DELETE n")) {
        assertTrue(db.execute(text).commit().isPresent(), text);
        mirror.assertEqualTo(db, feed);
      }
    }
  }

  @Test
  void concurrentDurableCommitsArriveInOrderAndBeforeTheCloseReturns() {
    Mirror mirror = new Mirror();
    Set<Long> numbers = ConcurrentHashMap.newKeySet();
    try (Kith db = Kith.builder().syncCommits(false).open(folder)) {
      db.subscribe(mirror);
      db.applyAll(Network.world());
      IntStream.range(0, 4)
          .mapToObj(
              thread ->
                  CompletableFuture.runAsync(
                      () -> {
                        for (int i = 0; i < 100; i++) {
                          db.apply(EditTag.of(JAZZ).url(thread + "/" + i));
                          numbers.add(db.lastCommit().orElseThrow());
                        }
                      },
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
    }
    assertEquals(List.of(), mirror.faults);
    assertEquals(List.of(400, 401L), List.of(numbers.size(), mirror.last));
  }

  @Test
  void aSlowListenerIsToldOfItsGapAndAFailingOneGoesOn() throws InterruptedException {
    try (Kith db = Kith.empty()) {
      db.applyAll(Network.world());
      CompletableFuture<Void> released = new CompletableFuture<>();
      List<Long> heard = new CopyOnWriteArrayList<>();
      List<Long> missed = new CopyOnWriteArrayList<>();
      List<Long> failed = new CopyOnWriteArrayList<>();
      Subscription slow =
          db.subscribe(
              new CommitListener() {
                @Override
                public void committed(Commit commit) {
                  released.join();
                  heard.add(commit.number());
                }

                @Override
                public void missed(long first, long last) {
                  LongStream.rangeClosed(first, last).forEach(missed::add);
                }
              },
              10_000);
      Subscription failing =
          db.subscribe(
              commit -> {
                failed.add(commit.number());
                Thread.currentThread().interrupt();
                throw new AssertionError();
              });
      IntStream.range(0, 30).forEach(i -> db.apply(EditTag.of(JAZZ).url("u" + i)));
      assertFalse(slow.await(2, Duration.ZERO));
      released.complete(null);
      assertTrue(slow.await(31, LONG) && failing.await(31, LONG));
      List<Long> all = LongStream.rangeClosed(2, 31).boxed().toList();
      assertEquals(all, failed);
      assertEquals(all, Stream.concat(heard.stream(), missed.stream()).sorted().toList());
      assertTrue(heard.size() > 1 && heard.size() < 10, heard::toString);
      failing.close();
      db.apply(EditTag.of(JAZZ).url("x".repeat(20_000)));
      db.apply(EditTag.of(AUSTEN).url("small"));
      assertTrue(slow.await(33, LONG));
      assertTrue(missed.contains(32L) && heard.contains(33L));
      assertEquals(all, failed);
      assertEquals(30, warnings.messages().size());
    }
  }

  @Test
  void nothingIsToldOfCommitsThatFailWithASync() throws Exception {
    TestDisk disk = new TestDisk();
    List<Commit> heard = new CopyOnWriteArrayList<>();
    try (Kith db = Kith.builder().disk(disk).open(folder)) {
      db.applyAll(Network.world());
      db.subscribe(heard::add);
      CompletableFuture<Void> writing = new CompletableFuture<>();
      CompletableFuture<Void> built = new CompletableFuture<>();
      disk.before(
          step -> {
            if (step.action() == TestDisk.Action.WRITE && writing.complete(null)) {
              built.join();
              throw new IOException("full");
            }
          });
      CompletableFuture<?> first =
          CompletableFuture.runAsync(() -> db.apply(EditTag.of(JAZZ).url("lost")));
      writing.join();
      OpenTransaction second = db.begin();
      second.apply(EditTag.of(AUSTEN).url("lost with it"));
      built.complete(null);
      assertFails(CompletionException.class, first::join, "full");
      assertFails(StorageException.class, second::commit, "full");
      assertEquals(OptionalLong.empty(), db.lastCommit());
      db.apply(EditTag.of(JAZZ).url("kept"));
    }
    assertEquals(
        List.of("2 kept"),
        heard.stream()
            .map(
                commit ->
                    commit.number() + " " + commit.nodes().get(0).element().properties().get("url"))
            .toList());
  }

  /** The graph as the feed tells it. A relationship is kept without the properties of its ends. */
  private static final class Mirror implements CommitListener {
    final Map<String, Object> elements = new HashMap<>();
    final Set<String> rules = new HashSet<>();
    final List<String> faults = new ArrayList<>();
    long last;

    @Override
    public void committed(Commit commit) {
      if (commit.number() != ++last) {
        faults.add("got " + commit.number() + " for " + last);
      }
      Stream.concat(commit.nodes().stream(), commit.relationships().stream())
          .forEach(
              change -> {
                Object after = plain(change.after());
                Object known =
                    after == null
                        ? elements.remove(change.elementId())
                        : elements.put(change.elementId(), after);
                if (!Objects.equals(known, plain(change.before()))
                    || Objects.equals(known, after)) {
                  faults.add(change + " met " + known);
                }
              });
      commit.droppedRules().forEach(rules::remove);
      rules.addAll(commit.addedRules());
    }

    void assertEqualTo(Kith db, Subscription feed) throws InterruptedException {
      try (Snapshot state = db.snapshot()) {
        assertTrue(feed.await(state.commit(), LONG));
      }
      assertEquals(List.of(), faults);
      Map<String, Object> found = new HashMap<>();
      for (String pattern : List.of("(e)", "()-[e]->()")) {
        db.execute("MATCH " + pattern + " RETURN elementId(e) AS id, e")
            .rows()
            .forEach(row -> found.put((String) row.get("id"), plain(row.get("e"))));
      }
      assertEquals(found.keySet(), elements.keySet());
      found.forEach((id, element) -> assertEquals(element, elements.get(id)));
      assertEquals(
          Commits.version(db).dynamic().schema().rules().stream()
              .map(SchemaRule::name)
              .collect(Collectors.toSet()),
          rules);
    }

    private static Object plain(Object element) {
      if (element instanceof Node node) {
        return List.of(node.elementId(), Set.copyOf(node.labels()), node.properties());
      }
      return element instanceof Relationship each
          ? List.of(
              each.elementId(),
              each.type(),
              each.start().elementId(),
              each.end().elementId(),
              each.properties())
          : null;
    }
  }
}

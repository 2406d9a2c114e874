package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import io.kithdb.testing.skew.SingleUpdates;
import io.kithdb.testing.skew.Skew;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMessageTag;
import io.kithdb.update.Update;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An update costs what it touches, on any shape of data. Costs are counted, not timed. */
@ExtendWith(Instrumented.class)
@Exhaustive
class SkewCostTest {
  private static final int SMALL = 1_000;
  private static final int TURNS = 50;

  /** Growth is paid for by many updates, so this many of the dearest turns do not count. */
  private static final int EXCUSED_TURNS = 2;

  @ParameterizedTest
  @EnumSource
  void aHundredTimesTheListCostsAtMostTenTimesAsMuch(Skew shape, @TempDir Path folder) {
    Map<String, Work> small = costs(shape, SMALL, folder.resolve("small"));
    Map<String, Work> large = costs(shape, 100 * SMALL, folder.resolve("large"));
    assertAll(
        small.keySet().stream()
            .map(what -> () -> assertAtMost(10, what, small.get(what), large.get(what))));
  }

  @ParameterizedTest
  @EnumSource
  void aCascadeOfTenTimesTheSizeCostsAtMost25TimesAsMuch(Skew shape) {
    assertAtMost(25, "the cascade", cascade(shape, 2 * SMALL), cascade(shape, 20 * SMALL));
  }

  @ParameterizedTest
  @EnumSource
  void laterCommitsDoNotSlowASnapshot(Skew shape) {
    int entries = 20 * SMALL;
    int later = SMALL / 2;
    try (Kith db = shape.build(Kith.builder().threads(1).empty(), 1, entries, later + 1)) {
      db.apply(shape.insert(0, entries));
      try (Snapshot then = db.snapshot()) {
        IntConsumer read = turn -> assertEquals(entries + 1, then.query(shape.entries(0)));
        Work before = perTurn(read);
        IntStream.rangeClosed(1, later).forEach(i -> db.apply(shape.insert(0, entries + i)));
        shape.churn(entries + later + 1, later).forEach(db::apply);
        assertAtMost(2, "a read", before, perTurn(read));
      }
    }
  }

  @Test
  void anEditCostsLittleOnAHundredTimesTheGraph() {
    assertAtMost(10, "edits of a prolific author", edits(SMALL), edits(100 * SMALL));
  }

  /** Searching the shorter of an edge's two lists is no help here. */
  @Test
  void anEdgeBetweenTwoLongListsCostsLittle() {
    assertAtMost(
        10, "a friendship of hubs", friendshipOfHubs(SMALL / 2), friendshipOfHubs(50 * SMALL));
  }

  private static Map<String, Work> costs(Skew shape, int entries, Path folder) {
    Map<String, Work> costs = new LinkedHashMap<>();
    try (Kith db = shape.build(Kith.builder().threads(1).empty(), 1, entries, TURNS)) {
      db.save(folder);
      SingleUpdates.of(shape, db, entries, TURNS)
          .forEach((what, action) -> costs.put(what, perTurn(action)));
      assertEquals(entries, db.query(shape.entries(0)));
    }
    costs.put("replaying the log", replay(shape, entries, folder));
    return costs;
  }

  /** What more commits add to opening a database whose log holds a few already. */
  private static Work replay(Skew shape, int entries, Path folder) {
    List<Update> commits = shape.churn(entries, 2 * TURNS);
    Work few = openingAfter(commits.subList(0, 10), shape, entries, folder);
    return openingAfter(commits.subList(10, commits.size()), shape, entries, folder).minus(few);
  }

  /** Opens a copy of the files that is taken before closing, which might write a checkpoint. */
  private static Work openingAfter(List<Update> commits, Skew shape, int entries, Path folder) {
    Path copy = folder.resolveSibling(folder.getFileName() + "-" + commits.size());
    try (Kith db = Kith.builder().threads(1).open(folder)) {
      commits.forEach(db::apply);
      Sample.copy(folder, copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Work.of(
        () -> {
          try (Kith db = Kith.builder().threads(1).openReadOnly(copy)) {
            assertEquals(entries, db.query(shape.entries(0)));
          }
        });
  }

  private static Work cascade(Skew shape, int entries) {
    try (Kith db = shape.build(Kith.builder().threads(1).empty(), 2, entries, 0)) {
      Work work = Work.of(() -> db.apply(shape.cascade()));
      assertEquals(
          List.of(0, entries), List.of(db.query(shape.entries(0)), db.query(shape.entries(1))));
      return work;
    }
  }

  private static Work edits(int posts) {
    try (Network net = new Network()) {
      net.persons(Network.DELHI, 1);
      IntStream.range(0, posts).forEach(post -> net.post(post, 1).about(Network.JAZZ));
      Kith db = net.db();
      db.compact();
      return perTurn(
          turn -> {
            db.apply(
                EditPerson.of(1)
                    .firstName("F" + turn)
                    .cityId(turn % 2 == 0 ? Network.LIMA : Network.DELHI));
            db.apply(EditMessage.of(turn).content("Corrected " + turn).language("l" + turn));
            db.apply(new RemoveMessageTag(turn, Network.JAZZ));
          });
    }
  }

  private static Work friendshipOfHubs(int friends) {
    try (Kith db = Skew.FRIENDS.build(Kith.builder().threads(1).empty(), 2, friends, 0)) {
      Update friendship = new AddFriendship(0, 1, Instant.EPOCH);
      return perTurn(
          turn -> {
            db.apply(friendship);
            SingleUpdates.refuse(db, friendship);
            assertTrue(db.apply(new RemoveFriendship(1, 0)).changed());
          });
    }
  }

  static Work perTurn(IntConsumer action) {
    List<Work> turns =
        IntStream.range(0, TURNS).mapToObj(turn -> Work.of(() -> action.accept(turn))).toList();
    return new Work(
        mean(turns.stream().mapToLong(Work::steps)), mean(turns.stream().mapToLong(Work::bytes)));
  }

  private static long mean(LongStream turns) {
    return turns.sorted().limit(TURNS - EXCUSED_TURNS).sum() / (TURNS - EXCUSED_TURNS);
  }

  /** The JIT removes some small objects when it likes, so the bytes get a little slack. */
  static void assertAtMost(int times, String what, Work small, Work large) {
    assertTrue(
        large.steps() <= times * small.steps() && large.bytes() <= times * small.bytes() + 1024,
        what + " went from " + small + " to " + large + ", which is over " + times + " times");
  }
}

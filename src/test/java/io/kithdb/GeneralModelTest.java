package io.kithdb;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.Threshold;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.Schema;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.Store;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GeneralModel;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One random history of a general graph gives its {@link GeneralModel} after each commit, in old
 * snapshots, from the log, after a checkpoint or a save, and during a compaction. {@code
 * -Dkith.seeds=100} tries more histories.
 */
class GeneralModelTest {
  private static final int SEEDS = Integer.getInteger("kith.seeds", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Exhaustive
  void withTheNormalThresholds(boolean growsSnb) throws IOException {
    for (int seed = 1; seed <= SEEDS; seed++) {
      check(folder.resolve("seed" + seed), seed, growsSnb, 4);
    }
  }

  @Test
  void withEveryThresholdLowered() throws Throwable {
    Lowered.run(
        EnumSet.complementOf(EnumSet.of(Threshold.PATIENCE_MILLIS)),
        GeneralModelTest.class,
        "checkBoth",
        folder,
        1000,
        2);
  }

  /** Each bit of the ordinals splits the thresholds in two, so any two are also lowered apart. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  @Exhaustive
  void withSomeLowered(int choice) throws Throwable {
    Set<Threshold> lowered = EnumSet.complementOf(EnumSet.of(Threshold.PATIENCE_MILLIS));
    lowered.removeIf(threshold -> (threshold.ordinal() >> choice / 2 & 1) == choice % 2);
    Lowered.run(lowered, GeneralModelTest.class, "checkBoth", folder, 2000 + 1000 * choice, 4);
  }

  static void checkBoth(Path folder, int first, int rounds) throws IOException {
    for (int seed = first; seed < first + 2 * SEEDS; seed++) {
      check(folder.resolve("seed" + seed), seed / 2, seed % 2 == 1, rounds);
    }
  }

  private static void check(Path folder, long seed, boolean growsSnb, int rounds)
      throws IOException {
    RandomChanges source = new RandomChanges(seed, growsSnb);
    KithBuilder builder = Kith.builder().threads(2).syncCommits(false);
    if (!growsSnb) {
      builder.withoutSchema();
    }
    Path files = folder.resolve("db");
    List<Change> world = MutationChanges.of(growsSnb ? Network.world() : List.of());
    Store compacted = new Store(Version.empty(growsSnb ? SNB : Schema.NONE), WORKERS);
    compacted.commit(world);
    try (Kith memory = builder.empty()) {
      memory.commit(world);
      for (int round = 0; round < rounds; round++) {
        try (Kith logged = builder.open(files)) {
          logged.commit(round == 0 ? world : List.of());
          List<List<Change>> history = playRound(source, round == 0 ? 450 : 60, memory, logged);
          commitDuringCompaction(compacted, history);
          List<String> expected = source.model().dump();
          Dump.assertSame(expected, GraphDump.of(compacted.current()));
          Path saved = folder.resolve("saved" + round);
          memory.save(saved);
          for (Path copy : List.of(files, saved)) {
            try (Kith db = Kith.load(copy)) {
              Dump.assertSame(expected, GraphDump.of(db));
            }
          }
          if (round % 2 == 0) {
            logged.compact();
            logged.checkpoint();
          }
        }
      }
      if (growsSnb) {
        try (Kith declared = source.model().declared().load(folder.resolve("model"));
            Kith reopened = Kith.load(files)) {
          Dump.assertSame(Dump.of(declared), Dump.of(memory));
          Dump.assertSame(Dump.of(declared), Dump.of(reopened));
        }
      }
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError("seed " + seed + ", SNB " + growsSnb + ": " + e, e);
    }
  }

  /** Commits a large transaction and many small ones, and returns those that fit. */
  private static List<List<Change>> playRound(
      RandomChanges source, int size, Kith memory, Kith logged) {
    List<List<Change>> history = new ArrayList<>();
    Map<Version, List<String>> snapshots = new LinkedHashMap<>();
    for (int step = 0; step < 40; step++) {
      RandomChanges.DrawnTransaction drawn =
          step == 0 ? source.next(size, 0.01) : source.next(1 + step % 8, 0.15);
      List<Change> changes = drawn.changes();
      if (drawn.fits()) {
        refuseAfter(memory, changes);
        assertEquals(drawn.applied(), memory.commit(changes).applied());
        logged.write(pending -> pending.applyAll(changes));
        history.add(changes);
      } else {
        for (Kith db : List.of(memory, logged)) {
          assertThrows(UpdateRefusedException.class, () -> db.commit(changes), changes::toString);
        }
      }
      if (step % 10 == 0 || SEEDS > 1) {
        snapshots.put(Commits.version(memory), source.model().dump());
      }
      if (step == 0) {
        memory.compact();
      }
    }
    snapshots.forEach((version, expected) -> Dump.assertSame(expected, GraphDump.of(version)));
    Dump.assertSame(source.model().dump(), GraphDump.of(logged));
    return history;
  }

  /** A change of the rules has all before it built, so its refusal leaves the most behind. */
  private static void refuseAfter(Kith db, List<Change> fitting) {
    List<Change> doomed = new ArrayList<>(fitting);
    doomed.add(new DynamicChange.DropRule("none"));
    assertEquals(
        fitting.size(),
        assertThrows(UpdateRefusedException.class, () -> db.commit(doomed)).index());
  }

  /** Commits all but the first transaction after the compaction has taken its snapshot. */
  private static void commitDuringCompaction(Store store, List<List<Change>> history) {
    store.commit(history.get(0));
    Deque<List<Change>> waiting = new ArrayDeque<>(history.subList(1, history.size()));
    Workers committing =
        new WrappedWorkers(WORKERS) {
          @Override
          protected void run(Task task, int worker, int index) {
            while (!waiting.isEmpty()) {
              store.exclusively(() -> store.commit(waiting.remove()));
            }
            task.run(worker, index);
          }
        };
    try (Compactor compactor = new Compactor(store, committing)) {
      compactor.compact();
    }
    assertTrue(waiting.isEmpty());
  }
}

package io.kithdb;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static io.kithdb.testing.Network.JAZZ;
import static java.time.Instant.EPOCH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.column.LongColumn;
import io.kithdb.column.Threshold;
import io.kithdb.exec.WrappedWorkers;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.Store;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.EditTag;
import io.kithdb.update.Mutation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One history with reused ids gives the graph of the {@link Model} singly, in one call, from the
 * log and during a compaction. Lowered thresholds put a small graph on both sides of each.
 */
class ThresholdModelTest {
  @TempDir Path folder;

  @Test
  void withEveryThresholdLowered() throws Throwable {
    run(EnumSet.allOf(Threshold.class), 1, 3);
  }

  /** Each bit of the ordinals splits the thresholds in two, so any two are also lowered apart. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
  @Exhaustive
  void withSomeLowered(int choice) throws Throwable {
    Set<Threshold> lowered = EnumSet.allOf(Threshold.class);
    lowered.removeIf(threshold -> (threshold.ordinal() >> choice / 2 & 1) == choice % 2);
    run(lowered, 100 + choice, 4);
  }

  private void run(Set<Threshold> lowered, long seed, int rounds) throws Throwable {
    lowered.remove(Threshold.PATIENCE_MILLIS);
    int pageRows = lowered.contains(Threshold.COLUMN_PAGE_BITS) ? 64 : LongColumn.PAGE_ROWS;
    Lowered.run(lowered, ThresholdModelTest.class, "check", folder, seed, rounds, pageRows);
  }

  static void check(Path folder, long seed, int rounds, int pageRows) throws IOException {
    assertEquals(pageRows, LongColumn.PAGE_ROWS);
    RandomUpdates updates = new RandomUpdates(seed, seed % 3 == 0);
    Model model = new Model();
    Path files = folder.resolve("db");
    Store compacted =
        new Store(Version.empty(SNB).summarised(MessageSummary.DEFINITION, WORKERS), WORKERS);
    try (Kith singly = Kith.builder().threads(1).empty();
        Kith inOneCall = Kith.builder().threads(2).empty();
        Kith logged = Kith.builder().threads(1).syncCommits(false).open(files)) {
      for (int round = 0; round < rounds; round++) {
        List<List<? extends Mutation>> history =
            new ArrayList<>(round == 0 ? List.of(Network.world()) : List.of());
        history.addAll(draw(updates, model));
        for (List<? extends Mutation> transaction : history) {
          int applied = transaction.stream().mapToInt(one -> singly.apply(one).applied()).sum();
          refuseAfter(inOneCall, transaction);
          assertEquals(applied, inOneCall.applyAll(transaction).applied());
          logged.transact(tx -> transaction.stream().map(tx::apply).toList());
        }
        commitDuringCompaction(compacted, history);
        try (Kith expected = model.load(folder.resolve("round" + round));
            Kith fromLog = Kith.load(files)) {
          List<String> graph = Dump.of(expected);
          Dump.assertSame(graph, Dump.of(GraphView.of(compacted.current(), WORKERS)));
          List<Query<?>> queries = updates.queries(model);
          for (Kith db : List.of(singly, inOneCall, fromLog)) {
            Dump.assertSame(graph, Dump.of(db));
            queries.forEach(
                query ->
                    assertEquals((Object) expected.query(query), db.query(query), query::toString));
          }
        }
        if (round % 2 == 1) {
          logged.checkpoint();
        }
      }
    }
  }

  private static List<List<? extends Mutation>> draw(RandomUpdates updates, Model model) {
    List<List<? extends Mutation>> history = new ArrayList<>();
    history.add(updates.transaction(model, 400, 0));
    for (int i = 0; i < 12; i++) {
      List<Mutation> transaction = new ArrayList<>(updates.reinsertion(model));
      transaction.addAll(updates.transactionWithEdits(model, i, 0.1));
      history.add(transaction);
    }
    return history;
  }

  /** A refusal at the very end, after an edit has had the changes built, leaves the most behind. */
  private static void refuseAfter(Kith db, List<? extends Mutation> fitting) {
    List<Mutation> doomed = new ArrayList<>(fitting);
    doomed.add(EditTag.of(JAZZ).name("Refused"));
    doomed.add(new AddFriendship(1, 1, EPOCH));
    assertEquals(
        doomed.size() - 1,
        assertThrows(UpdateRefusedException.class, () -> db.applyAll(doomed)).index());
  }

  /** Commits each change by itself, after the compaction has taken its snapshot. */
  private static void commitDuringCompaction(Store store, List<List<? extends Mutation>> history) {
    List<Mutation> waiting = new ArrayList<>();
    history.forEach(waiting::addAll);
    Workers committing =
        new WrappedWorkers(WORKERS) {
          @Override
          protected void run(Task task, int worker, int index) {
            store.exclusively(
                () ->
                    waiting.stream()
                        .map(one -> store.commit(List.of(MutationChanges.of(one))))
                        .toList());
            waiting.clear();
            task.run(worker, index);
          }
        };
    try (Compactor compactor = new Compactor(store, committing)) {
      compactor.compact();
    }
    assertEquals(List.of(), waiting);
  }
}

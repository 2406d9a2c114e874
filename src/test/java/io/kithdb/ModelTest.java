package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The store against {@link Model}, through a fresh bulk load of what the model says has survived.
 */
class ModelTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  @Exhaustive
  void anyHistoryEqualsABulkLoadOfItsSurvivors(long seed) throws IOException {
    Random random = new Random(seed);
    RandomUpdates updates = new RandomUpdates(seed, seed % 2 == 0);
    Model model = new Model();
    Map<Snapshot, List<Object>> earlier = new LinkedHashMap<>();
    List<Query<?>> fixedQueries = updates.queries(model);
    try (Kith db = Kith.builder().threads(3).empty()) {
      db.applyAll(Network.world());
      for (int round = 0; round < 8; round++) {
        // Large transactions are built on several threads.
        List<Update> large = updates.transaction(model.copy(), 1100, round % 4 == 1 ? 0.003 : 0);
        if (round % 2 == 1) {
          commit(db, model, large);
        } else {
          refuse(db, large);
        }
        for (int step = 0; step < 150; step++) {
          step(db, model, updates, random);
        }
        assertEqualsBulkLoad(db, model, updates.queries(model), folder.resolve("round" + round));
        Snapshot snapshot = db.snapshot();
        earlier.put(snapshot, answers(snapshot, fixedQueries));
      }
      assertSurvivesItsFiles(db, updates.queries(model));
      earlier.forEach(
          (snapshot, answers) -> assertEquals(answers, answers(snapshot, fixedQueries)));
    }
  }

  private static void step(Kith db, Model model, RandomUpdates updates, Random random) {
    int choice = random.nextInt(100);
    if (choice == 0) {
      db.compact();
    } else if (choice < 10) {
      refuse(db, updates.transaction(model.copy(), 1 + random.nextInt(10), 0.3));
    } else if (choice < 30) {
      commit(db, model, updates.transactionWithEdits(model.copy(), random.nextInt(10), 0.1));
    } else if (choice < 40) {
      commit(db, model, List.of(updates.delete(model)));
    } else if (choice < 48) {
      transact(db, model, updates, random.nextInt(4) == 0);
    } else {
      applyOne(db::apply, model, choice < 65 ? updates.edit(model) : updates.insert(model));
    }
  }

  private static void applyOne(
      Function<Mutation, UpdateResult> target, Model model, Mutation mutation) {
    boolean changes = model.apply(mutation);
    if (changes || !Model.isInsert(mutation)) {
      assertEquals(changes, target.apply(mutation).changed(), mutation::toString);
    } else {
      assertThrows(UpdateRefusedException.class, () -> target.apply(mutation), mutation::toString);
    }
  }

  /** The body reads its own changes, and goes on after refusals of one mutation and of several. */
  private static void transact(Kith db, Model model, RandomUpdates updates, boolean rollsBack) {
    Model inside = rollsBack ? model.copy() : model;
    RuntimeException cancel = new CancellationException();
    Function<Transaction, Void> body =
        tx -> {
          for (int i = 0; i < 4; i++) {
            applyOne(tx::apply, inside, updates.insert(inside));
            applyOne(tx::apply, inside, i % 2 == 0 ? updates.edit(inside) : updates.delete(inside));
            List<Mutation> doomed =
                new ArrayList<>(updates.transactionWithEdits(inside.copy(), 3, 0.2));
            doomed.add(new AddFriendship(1, 1, Instant.EPOCH));
            assertThrows(UpdateRefusedException.class, () -> tx.applyAll(doomed));
            assertEquals(inside.messages.size(), (int) tx.query(graph -> graph.messages().count()));
          }
          if (rollsBack) {
            throw cancel;
          }
          return null;
        };
    if (rollsBack) {
      assertSame(cancel, assertThrows(CancellationException.class, () -> db.transact(body)));
    } else {
      db.transact(body);
    }
  }

  private static void commit(Kith db, Model model, List<? extends Mutation> updates) {
    int applied = (int) updates.stream().filter(model::apply).count();
    assertEquals(new UpdateResult(applied, updates.size() - applied), db.applyAll(updates));
  }

  private static void refuse(Kith db, List<Update> fitting) {
    List<Update> updates = new ArrayList<>(fitting);
    Update last = fitting.get(fitting.size() - 1);
    updates.add(Model.isInsert(last) ? last : new AddFriendship(1, 1, Instant.EPOCH));
    assertEquals(
        fitting.size(),
        assertThrows(UpdateRefusedException.class, () -> db.applyAll(updates)).index());
  }

  private static void assertEqualsBulkLoad(
      Kith db, Model model, List<Query<?>> queries, Path folder) throws IOException {
    try (Kith loaded = model.load(folder)) {
      Dump.assertSame(Dump.of(loaded), Dump.of(db));
      queries.forEach(
          query -> assertEquals((Object) loaded.query(query), db.query(query), query::toString));
    }
  }

  private void assertSurvivesItsFiles(Kith db, List<Query<?>> queries) {
    db.export(folder.resolve("export"));
    db.save(folder.resolve("saved"));
    for (String copy : List.of("export", "saved")) {
      try (Kith loaded = Kith.load(folder.resolve(copy))) {
        assertEquals(answers(db.snapshot(), queries), answers(loaded.snapshot(), queries), copy);
      }
    }
  }

  private static List<Object> answers(Snapshot snapshot, List<Query<?>> queries) {
    return List.of(Dump.of(snapshot), queries.stream().<Object>map(snapshot::query).toList());
  }
}

package io.kithdb.engine.write.declared;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random mutations as Cypher texts, against the same mutations as updates. */
class DeclaredModelTest {
  private static final int STATEMENTS = Integer.getInteger("kith.statements", 120);

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void textsLeaveTheGraphThatUpdatesLeave(long seed, @TempDir Path folder) {
    RandomUpdates updates = new RandomUpdates(seed, seed % 2 == 0);
    MutationTexts texts = new MutationTexts(seed);
    Random random = new Random(seed);
    Model model = new Model();
    try (Kith expected = Kith.builder().threads(1).empty()) {
      expected.applyAll(Network.world());
      List<Update> start = updates.transaction(model, 300, 0);
      expected.applyAll(start);
      expected.save(folder.resolve("db"));
      try (Kith db = Kith.builder().threads(1).open(folder.resolve("db"))) {
        for (int i = 0; i < STATEMENTS; i++) {
          if (random.nextInt(3) == 0) {
            tryOne(
                db,
                expected,
                model,
                texts,
                random.nextBoolean() ? updates.insert(model) : updates.edit(model));
          } else {
            List<Mutation> mutations =
                updates.transactionWithEdits(model, random.nextBoolean() ? 1 : 5, 0.12);
            expected.applyAll(mutations);
            Cypher statement = texts.of(mutations);
            assertDoesNotThrow(() -> db.execute(statement), statement::toString);
          }
          if (i % 50 == 0) {
            Dump.assertSame(GraphDump.whole(expected), GraphDump.whole(db));
          }
        }
        assertSameAnswers(expected, db, updates.queries(model));
      }
      try (Kith reopened = Kith.builder().threads(1).open(folder.resolve("db"))) {
        assertSameAnswers(expected, reopened, updates.queries(model));
      }
    }
  }

  /**
   * A text for a mutation that does not fit is refused or matches nothing, and leaves nothing
   * either way.
   */
  private static void tryOne(
      Kith db, Kith expected, Model model, MutationTexts texts, Mutation mutation) {
    Cypher statement = texts.of(List.of(mutation));
    if (model.apply(mutation)) {
      expected.apply(mutation);
      assertDoesNotThrow(() -> db.execute(statement), statement::toString);
      return;
    }
    try {
      db.execute(statement);
    } catch (UpdateRefusedException | CypherException refused) {
      assertTrue(Model.isInsert(mutation), refused::getMessage);
    }
  }

  private static void assertSameAnswers(Kith expected, Kith db, List<Query<?>> queries) {
    Dump.assertSame(GraphDump.whole(expected), GraphDump.whole(db));
    queries.forEach(
        query -> assertEquals((Object) expected.query(query), db.query(query), query::toString));
  }
}

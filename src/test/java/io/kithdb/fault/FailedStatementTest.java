package io.kithdb.fault;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Transaction;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.probe.Fault;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Probes;
import io.kithdb.testing.write.Observation;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Throws an {@link Error} at the first and the last visit to each point of a statement that has
 * every writing clause. If it threw, nothing of it may remain, and its transaction goes on.
 */
@ExtendWith(Instrumented.class)
@Exhaustive
class FailedStatementTest {
  private static final List<String> SETUP =
      List.of(
          "CREATE CONSTRAINT FOR (u:User) REQUIRE u.id IS UNIQUE",
          "UNWIND range(1, 4) AS id CREATE (:User {id: id, seen: 0})-[:WROTE]->(:Note {text: 'n' + id})");
  private static final Pattern RESULT = Pattern.compile("\\.(Cypher|WritingProgram)\\.run,");

  private static final String EARLIER = "CREATE (:User {id: 9, seen: 0})";
  private static final Cypher STATEMENT =
      Cypher.prepare(
"""
UNWIND [1, 5, 5, 9] AS id
MERGE (u:User {id: id}) ON CREATE SET u.seen = 0 ON MATCH SET u.seen = u.seen + 1
CREATE (u)-[:TAGGED {at: id}]->(t:Tag {names: ['a', 'b']})
SET u:Active, t += {size: 2}
REMOVE t.names
FOREACH (n IN [1, 2] | MERGE (u)-[:RANKED]->(:Rank {n: n}))
WITH u
CALL (u) { MATCH (u)-[:WROTE]->(note) DETACH DELETE note }
RETURN u
""");

  @Test
  void aStatementIsWholeOrAbsent() {
    List<String> before;
    List<String> after;
    try (Kith db = prepared()) {
      db.execute(EARLIER);
      before = graphOf(db::execute);
      db.execute(STATEMENT);
      after = graphOf(db::execute);
    }
    Fault.Finder finder = new Fault.Finder();
    attempt(finder, List.of(before), after);
    int struck = 0;
    for (Fault fault : finder.all()) {
      if (finder.isFirstOrLast(fault) && !fault.heapStaysFull()) {
        Fault.Injector injector = fault.injector();
        // Only the allocation of the result comes after the statement's writes are final.
        List<List<String>> left =
            RESULT.matcher(fault.toString()).find() ? List.of(before, after) : List.of(before);
        assertAll(fault.toString(), () -> attempt(injector, left, after));
        struck += injector.hasStruck() ? 1 : 0;
      }
    }
    assertTrue(struck > 300, struck + " faults struck");
  }

  private static void attempt(
      Probes.Listener listener, List<List<String>> left, List<String> after) {
    try (Kith db = prepared()) {
      db.transact(
          tx -> {
            tx.execute(EARLIER);
            if (!succeeds(tx, listener)) {
              List<String> found = graphOf(tx::execute);
              assertTrue(left.contains(found), found::toString);
              if (!found.equals(after)) {
                tx.execute(STATEMENT);
              }
            }
            return null;
          });
      assertEquals(after, graphOf(db::execute));
    }
  }

  private static boolean succeeds(Transaction tx, Probes.Listener listener) {
    Probes.listen(listener);
    try {
      tx.execute(STATEMENT);
      return true;
    } catch (RuntimeException | Error e) {
      return false;
    } finally {
      Probes.stop();
    }
  }

  private static Kith prepared() {
    Kith db = Kith.builder().withoutSchema().threads(1).empty();
    SETUP.forEach(db::execute);
    return db;
  }

  private static List<String> graphOf(Function<String, CypherResult> engine) {
    return Observation.graphOf(text -> engine.apply(text).rows());
  }
}

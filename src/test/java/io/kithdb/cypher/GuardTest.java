package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A condition never fails on a row that an earlier one, or the pattern, has ruled out. */
class GuardTest {
  private static Kith db;

  @BeforeAll
  static void create() {
    db = SmallGraph.create(3, 2);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  /** Each guarded condition holds for all rows that its guard keeps, and fails on some other. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          MATCH (p:Person)<-[:HAS_CREATOR]-(m) WHERE m.id % 5 > p.id % 2 ; 7 / (m.id % 5) > 0
          MATCH (p:Person)<-[:HAS_CREATOR]-(m) WHERE p.id % 5 > m.id % 2 ; 7 / (p.id % 5) > 0
          MATCH (p:Person)-[k:KNOWS]-(f) WHERE k.creationDate IS NOT NULL AND p.id % 3 > f.id % 2 ; 3 % (p.id % 3) >= 0
          MATCH (p:Person), (t:Tag) WHERE t.id % 4 > p.id % 2 ; 4 / (t.id % 4) > 0
          MATCH (t:Tag) OPTIONAL MATCH (t)<-[:HAS_TAG]-(m)-[:HAS_CREATOR]->(p) WHERE m.id % 5 > p.id % 2 ; 7 / (m.id % 5) > 0
          UNWIND [1, 'a', {k: 1}] AS x MATCH (p:Person) WHERE x = {k: p.id} ; x.k = 1
          UNWIND [1, 'a', [1]] AS x MATCH (p:Person) WHERE x = [p.id] ; 1 IN x
          UNWIND [1, 'a'] AS x MATCH (p:Person) WHERE x = p.id ; -x < 0
          MATCH (p:Person) WHERE p.id < $zero ; p.id = 1 / $zero
          MATCH (p:Person)<--(m:Post) WHERE p.id < $zero ; m.creationDate > datetime({year: 1 / $zero})
          MATCH (a:Person {id: 1}), (b:Person {id: 2}), p = shortestPath((a)-[*..3]-(b)) WHERE length(p) < $zero ; a.id / $zero > 0
          """)
  void aGuardProtectsWhatFollowsIt(String guarded, String condition) {
    assertEquals(count(guarded), count(guarded + " AND " + condition));
  }

  @Test
  void aConditionStillFailsOnARowThatPassesItsGuard() {
    assertThrows(
        CypherException.class,
        () ->
            count(
                "MATCH (p:Person)<-[:HAS_CREATOR]-(m) WHERE m.id >= p.id AND 7 / (m.id % 5) > 0"));
  }

  private static List<Long> count(String clauses) {
    return db.query(Cypher.of(clauses + " RETURN count(*)").with("zero", 0).as(Long.class));
  }
}

package io.kithdb.engine.write.declared;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Network;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A statement costs what it writes, in whatever order its rows come. Costs are counted, not timed.
 */
@ExtendWith(Instrumented.class)
@Exhaustive
class DeclaredCostTest {
  private static final String NOW = "creationDate: datetime()";
  private static final List<String> STATEMENTS =
      List.of(
          "MATCH (c:City {name: 'Lima'}) UNWIND range(2, $n) AS id CREATE (:Person {id: id, birthday: date(), "
              + NOW
              + "})-[:IS_LOCATED_IN]->(c)",
          // One thread, in which each reply is made before its parent.
          "MATCH (p:Person {id: 1}), (c:Country {name: 'Peru'}), (post:Post) UNWIND range(2, $n) AS id CREATE (p)<-[:HAS_CREATOR]-(m:Comment {id: id, "
              + NOW
              + "})-[:IS_LOCATED_IN]->(c) WITH post, collect(m) + post AS all UNWIND range(0, size(all) - 2) AS i WITH all[i] AS m, all[i + 1] AS parent CREATE (m)-[:REPLY_OF]->(parent)",
          "MATCH (p:Person), (m:Post) CREATE (p)-[:LIKES {" + NOW + "}]->(m)",
          "MATCH (c:TagClass {name: 'Music'}) UNWIND range(10, $n) AS id CREATE (:Tag {id: id, name: 'T' + id})-[:HAS_TYPE]->(c)",
          "MATCH (t:Tag) SET t.name = t.name + '!'",
          "MATCH (m:Message) SET m.content = 'Number ' + m.id",
          "MATCH ()-[r:LIKES]->() SET r.creationDate = datetime('2020-01-01')",
          "MATCH (p:Person)-[r:IS_LOCATED_IN]->(), (c:City {name: 'Mumbai'}) DELETE r CREATE (p)-[:IS_LOCATED_IN]->(c)",
          "MATCH (p:Person) WHERE p.id > 1 DETACH DELETE p",
          "MATCH (n) DETACH DELETE n");

  @Test
  void tenTimesTheRowsCostAtMostFifteenTimesAsMuch() {
    List<Work> small = costs(2_000);
    List<Work> large = costs(20_000);
    for (int i = 0; i < STATEMENTS.size(); i++) {
      String what = STATEMENTS.get(i) + " went from " + small.get(i) + " to " + large.get(i);
      assertTrue(large.get(i).steps() <= 15 * small.get(i).steps(), what);
      // A version for each row would copy pages of some kilobytes.
      assertTrue(large.get(i).bytes() <= 20_000L * 12_000, what);
    }
  }

  private static List<Work> costs(int rows) {
    try (Kith db = Kith.builder().threads(1).empty()) {
      db.applyAll(Network.world());
      db.execute(
          "MATCH (c:City {name: 'Lima'})-[:IS_PART_OF]->(peru) CREATE (c)<-[:IS_LOCATED_IN]-(:Person {id: 1, birthday: date(), "
              + NOW
              + "})<-[:HAS_CREATOR]-(m:Post {id: 1, "
              + NOW
              + "})<-[:CONTAINER_OF]-(:Forum {id: 1, "
              + NOW
              + "}), (m)-[:IS_LOCATED_IN]->(peru)");
      return STATEMENTS.stream()
          .map(text -> Work.of(() -> db.execute(text, Map.of("n", rows))))
          .toList();
    }
  }
}

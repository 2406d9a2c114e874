package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.testing.ForeignGraph;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.List;
import org.junit.jupiter.api.Test;

class WrappedGraphTest {
  @Test
  void aTextRunsOnAWrapperOnlyIfThatHandsOnTheTables() {
    Query<List<Long>> ids = Cypher.of("MATCH (p:Person) RETURN p.id ORDER BY p.id").as(Long.class);
    try (Kith db = SmallGraph.create(1, 1)) {
      assertEquals(db.query(ids), db.query(graph -> ids.run(ForeignGraph.delegating(graph))));
      assertFails(
          IllegalArgumentException.class,
          () -> db.query(graph -> ids.run(ForeignGraph.of(graph))),
          "only the graph that a database gives it");
    }
  }
}

package io.kithdb.snb.steps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.ShortestPaths;
import io.kithdb.testing.ForeignGraph;
import io.kithdb.testing.cypher.SmallGraph;
import org.junit.jupiter.api.Test;

class FriendshipTopologyTest {
  @Test
  void aGraphThatIsNotStoredIsSearchedAlike() {
    try (Kith db = SmallGraph.create(5, 2)) {
      int paths =
          db.query(
              graph -> {
                Persons persons = graph.persons();
                Graph wrapped = ForeignGraph.of(graph);
                int start = persons.find(1);
                int found = 0;
                assertArrayEquals(
                    Neighbourhood.of(graph, start, 3).members(),
                    Neighbourhood.of(wrapped, start, 3).members());
                for (int end = 0; end < persons.rowLimit(); end++) {
                  Object[] expected = ShortestPaths.between(graph, start, end).all().toArray();
                  assertArrayEquals(
                      expected, ShortestPaths.between(wrapped, start, end).all().toArray());
                  found += expected.length;
                }
                return found;
              });
      assertTrue(paths > 100, paths + " paths");
    }
  }
}

package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.Kith;
import io.kithdb.testing.cypher.SmallGraph;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Results go through an ObjectMapper that has no modules. */
class JsonTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void aResultHasItsColumnsRowsAndPlan() throws IOException {
    try (Kith db = Kith.empty()) {
      Cypher query =
          Cypher.of(
              "RETURN 1 AS n, [date('2012-03-04'), null] AS days,"
                  + " {at: datetime('2012-03-04T05:06:07.8Z'), took: duration('P1DT2H')} AS event");
      assertEquals(
          """
          {"columns":[{"name":"n","type":"INTEGER"},{"name":"days","type":"LIST"},\
          {"name":"event","type":"MAP"}],"rows":[[1,["2012-03-04",null],\
          {"at":"2012-03-04T05:06:07.800Z","took":"P1DT2H"}]],"plan":[]}""",
          JSON.writeValueAsString(db.query(query)));
      JsonNode explained = JSON.valueToTree(db.query(Cypher.of("EXPLAIN RETURN 1")));
      assertEquals(-1, explained.at("/plan/0/rows").asLong());
    }
  }

  @Test
  void nodesRelationshipsAndPathsAreWrittenAloneAndInRows() {
    try (Kith db = SmallGraph.create(1, 1)) {
      Cypher query = Cypher.of("MATCH p = (:Person)-[:KNOWS]->() RETURN p LIMIT 1");
      GraphPath path = db.query(query.as(GraphPath.class)).get(0);
      JsonNode alone = JSON.valueToTree(path);
      assertEquals(alone, JSON.valueToTree(db.query(query).rows()).at("/0/0"));
      assertEquals("Person", alone.at("/nodes/0/labels/0").asText());
      assertEquals(
          path.nodes().get(0).properties().get("birthday").toString(),
          alone.at("/relationships/0/start/properties/birthday").asText());
      assertEquals(
          path.relationships().get(0).properties().get("creationDate").toString(),
          alone.at("/relationships/0/properties/creationDate").asText());
    }
  }
}

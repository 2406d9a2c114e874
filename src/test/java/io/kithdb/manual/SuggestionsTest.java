package io.kithdb.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.Query;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  private static final Cypher SUGGESTIONS =
      Cypher.prepare(
          """
          MATCH (me:User {name: $name})-[:FOLLOWS]->()-[:FOLLOWS]->(other)
          WHERE other <> me AND NOT (me)-[:FOLLOWS]->(other)
          RETURN DISTINCT other.name AS name ORDER BY name""");

  private final Kith db = Kith.builder().withoutSchema().empty();

  @BeforeEach
  void addFixture() {
    db.execute(
        """
        CREATE (ada:User {name: 'Ada'})-[:FOLLOWS]->(bo:User {name: 'Bo'}),
               (bo)-[:FOLLOWS]->(ada), (bo)-[:FOLLOWS]->(:User {name: 'Cy'})""");
  }

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void suggestsWhomHerFriendsFollowUntilSheDoes() {
    Query<List<String>> forAda = SUGGESTIONS.with(Map.of("name", "Ada")).as(String.class);
    assertEquals(List.of("Cy"), db.query(forAda));

    db.execute("MATCH (a:User {name: 'Ada'}), (c:User {name: 'Cy'}) CREATE (a)-[:FOLLOWS]->(c)");
    assertEquals(List.of(), db.query(forAda));
  }
}

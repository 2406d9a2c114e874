package site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Follows, blocks, reactions and their notifications. */
@Timeout(120)
class TiesTest {
  private static final Map<String, String> LOVE = Map.of("kind", "love");

  @TempDir private Path folder;

  @Test
  void aBlockEndsTiesAndForbidsNewOnes() throws Exception {
    try (RunningSite site = new RunningSite(folder)) {
      site.signUp("ada@example.org");
      site.signUp("bo@example.org");
      String post =
          "/posts/"
              + site.send("POST", "/people/1/posts", Map.of("content", "Hi")).expect(201).get("id");
      site.send("PUT", "/people/1/friends/2").expect(204);
      site.send("PUT", "/people/2/follows/1").expect(204);
      site.send("PUT", "/people/2/follows/1").expect(204);
      site.send("PUT", post + "/reactions/1", LOVE).expect(204);
      site.send("PUT", post + "/reactions/2", Map.of("kind", "sad")).expect(204);
      assertEquals(List.of("follow", "sad"), site.awaitNotifications(1, 2));
      site.send("PUT", post + "/reactions/2", LOVE).expect(204);
      site.send("DELETE", post + "/reactions/1").expect(204);
      assertEquals(
          "{\"love\":1,\"laugh\":0,\"wow\":0,\"sad\":0}",
          site.send("GET", post + "/reactions").expect(200).toString());
      assertEquals(List.of("2"), site.column("/people/1/followers", "id"));
      assertEquals(List.of(), site.column("/people/2/followers", "id"));

      site.send("PUT", "/people/1/blocks/2").expect(204);
      assertEquals(List.of("2"), site.column("/people/1/blocks", "id"));
      for (String list : List.of("followers", "friends", "notifications")) {
        assertTrue(site.send("GET", "/people/1/" + list).expect(200).get("rows").isEmpty(), list);
      }
      for (String path : List.of("/people/2/follows/1", "/people/1/friends/2", post + "/likes/2")) {
        site.send("PUT", path).expect(403);
      }
      site.send("PUT", post + "/reactions/2", LOVE).expect(403);

      site.send("DELETE", "/people/1/blocks/2").expect(204);
      site.send("PUT", "/people/2/follows/1").expect(204);
      assertEquals(List.of("follow"), site.awaitNotifications(1, 1));
      site.send("DELETE", "/people/2/follows/1").expect(204);
      assertEquals(List.of(), site.column("/people/1/followers", "id"));
      site.send("DELETE", "/people/2").expect(204);
      assertEquals(List.of(), site.column("/people/1/notifications", "kind"));
    }
  }

  @Test
  void whatTheFeedNeverBroughtIsToldOnceAfterARestart() throws Exception {
    try (RunningSite site = new RunningSite(folder)) {
      site.signUp("ada@example.org");
      site.signUp("bo@example.org");
    }
    try (Kith db = Kith.open(folder.resolve("database"))) {
      db.execute(
          "MATCH (a:Person {id: 1}), (b:Person {id: 2}) CREATE (b)-[:FOLLOWS {untold: true}]->(a)");
    }
    for (int restart = 0; restart < 2; restart++) {
      try (RunningSite site = new RunningSite(folder)) {
        assertEquals(List.of("follow"), site.column("/people/1/notifications", "kind"));
      }
    }
  }
}

package site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.Kith;
import io.kithdb.query.site.Lookups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the site answers, to good requests and to bad ones. */
@Timeout(120)
class RequestsTest {
  @TempDir private static Path folder;
  private static RunningSite site;

  @BeforeAll
  static void start() throws Exception {
    site = new RunningSite(folder);
    assertEquals(1, site.signUp("first@example.org"));
    assertEquals(2, site.signUp("second@example.org"));
    site.send("PUT", "/people/1/friends/2").expect(204);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PUT    | /people/2/friends/1    | ''                            | 409 | already
          PUT    | /people/1/friends/1    | ''                            | 422 | invalid
          PUT    | /people/1/friends/999  | ''                            | 404 | 999
          PUT    | /posts/999/likes/1     | ''                            | 404 | 999
          PUT    | /people/1/follows/1    | ''                            | 422 | different
          PUT    | /people/1/blocks/999   | ''                            | 404 | 999
          GET    | /people/999/followers  | ''                            | 404 | 999
          PUT    | /posts/999/reactions/1 | {"kind":"love"}               | 404 | 999
          PUT    | /posts/999/reactions/1 | {"kind":"meh"}                | 400 | kind
          PATCH  | /people/2              | {"bio":7}                     | 400 | bio
          PATCH  | /people/2              | {"bio":"\\ud800"}             | 422 | surrogate
          PATCH  | /posts/999             | {"content":"x"}               | 404 | 999
          POST   | /people/999/posts      | {"content":"x"}               | 404 | 999
          GET    | /people/999/feed       | ''                            | 404 | 999
          DELETE | /people/999            | ''                            | 404 | 999
          PATCH  | /people/2              | {"email":"First@example.org"} | 409 | first@example.org
          PATCH  | /people/2              | {"email":"nobody"}            | 400 | email
          PATCH  | /people/2              | {"nickname":"x"}              | 400 | nickname
          POST   | /people/1/posts        | {"content":7}                 | 400 | content
          POST   | /people/1/posts        | {"content":"\\ud800"}         | 400 | content
          POST   | /people/1/posts        | {"content":                   | 400 | not JSON
          POST   | /people/1/posts        | ''                            | 400 | JSON object
          GET    | /people/1/feed?after=x | ''                            | 400 | cursor
          GET    | /people/1/feed?size=0  | ''                            | 400 | size
          GET    | /people/1/feed?size=x  | ''                            | 400 | size
          GET    | /people/x              | ''                            | 404 | no_route
          GET    | /backups               | ''                            | 405 | POST
          """)
  void anErrorNamesItsCause(String method, String path, String body, int status, String cause)
      throws Exception {
    String problem = site.send(method, path, body).expect(status).toString();
    assertTrue(problem.contains(cause), problem);
  }

  @Test
  void aLongBodyIsRefused() throws Exception {
    site.send("POST", "/people/1/posts", Map.of("content", "x".repeat(70_000))).expect(413);
  }

  @Test
  void oneOfManyGetsAnAddress() throws Exception {
    Callable<Integer> signUp =
        () -> site.send("POST", "/people", RunningSite.account("wanted@example.org")).status();
    List<Integer> statuses = new ArrayList<>();
    ExecutorService threads = Executors.newFixedThreadPool(16);
    for (Future<Integer> status : threads.invokeAll(Collections.nCopies(16, signUp))) {
      statuses.add(status.get());
    }
    threads.shutdown();
    assertEquals(1, Collections.frequency(statuses, 201), statuses::toString);
    assertEquals(15, Collections.frequency(statuses, 409), statuses::toString);
  }

  @Test
  void anAccountTakesItsPostsWithItAndFreesItsAddress() throws Exception {
    long id = site.signUp("leaver@example.org");
    site.send("PUT", "/people/1/friends/" + id).expect(204);
    JsonNode post =
        site.send("POST", "/people/" + id + "/posts", Map.of("content", "Bye")).expect(201);
    assertEquals(List.of(post.get("id").asLong()), site.idsIn("/people/1/feed"));

    site.send("DELETE", "/people/" + id).expect(204);
    assertEquals(List.of(), site.idsIn("/people/1/feed"));
    site.send("GET", "/posts/" + post.get("id")).expect(404);
    assertTrue(site.signUp("leaver@example.org") > id);
  }

  @Test
  void aBackupOpensFromWhereTheServerPutIt() throws Exception {
    Path elsewhere = folder.resolve("elsewhere");
    JsonNode backup =
        site.send("POST", "/backups", Map.of("name", elsewhere.toString())).expect(201);
    assertFalse(Files.exists(elsewhere));
    try (Kith copy = Kith.open(folder.resolve("backups").resolve(backup.get("name").asText()))) {
      assertEquals(List.of(1L), copy.query(Lookups.personsWithEmail("first@example.org")));
    }
  }

  @Test
  void metricsCountCommitsAndRefusals() throws Exception {
    long commits = figure("commits");
    long refusals = figure("refusals");
    site.send("PATCH", "/people/1", Map.of("email", "first@example.org")).expect(200);
    site.send("PUT", "/people/1/friends/2").expect(409);
    assertEquals(commits + 1, figure("commits"));
    assertEquals(refusals + 1, figure("refusals"));
  }

  private static long figure(String name) throws IOException, InterruptedException {
    return site.send("GET", "/metrics").expect(200).get(name).asLong();
  }
}

package site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes every kind of change, and remembers what the site has acknowledged. */
final class Client {
  private static final String GONE = "gone";

  private final RunningSite site;
  private final long reader;
  private final List<Long> friends = new ArrayList<>();
  private final List<Long> feed = new ArrayList<>();
  private final Map<Long, Long> posts = new HashMap<>();
  private final List<Long> blockers = new ArrayList<>();

  /** The acknowledged value of each field, and that of a change that was never answered. */
  private final Map<Field, Set<String>> allowed = new HashMap<>();

  /** For each author, the reader's last step that was acknowledged. */
  private final Map<Long, Step> ties = new HashMap<>();

  /** What the reader does to an author and their post, in this order. */
  private enum Step {
    NOTHING,
    FOLLOWED,
    REACTED
  }

  private record Field(String path, String name) {}

  Client(RunningSite site, long reader) {
    this.site = site;
    this.reader = reader;
  }

  /**
   * The reader follows a new friend and reacts to their post, is blocked by someone, and a third
   * person signs up and leaves.
   */
  void playRound() throws IOException, InterruptedException {
    String name = reader + "." + friends.size();
    long author = signUp("author" + name + "@example.org");
    String person = "/people/" + author;
    site.send("PUT", person + "/friends/" + reader).expect(204);
    friends.add(0, author);

    Field lastName = new Field(person, "lastName");
    change(lastName, "Ñ" + name, "PATCH", person, Map.of("lastName", "Ñ" + name));

    Map<String, String> draft = Map.of("content", "Draft");
    long id = site.send("POST", person + "/posts", draft).expect(201).get("id").asLong();
    String post = "/posts/" + id;
    feed.add(0, id);
    acknowledge(new Field(post, "content"), "Draft");
    acknowledge(new Field(post, "likes"), "0");

    String text = "\"Olá\" | 😀\n" + name;
    change(new Field(post, "content"), text, "PATCH", post, Map.of("content", text));
    change(new Field(post, "likes"), "1", "PUT", post + "/likes/" + reader, "");

    acknowledge(new Field(person, "bio"), "");
    change(new Field(person, "bio"), text, "PATCH", person, Map.of("bio", text));

    posts.put(author, id);
    ties.put(author, Step.NOTHING);
    site.send("PUT", "/people/" + reader + "/follows/" + author).expect(204);
    ties.put(author, Step.FOLLOWED);
    site.send("PUT", post + "/reactions/" + reader, Map.of("kind", "wow")).expect(204);
    ties.put(author, Step.REACTED);

    long blocker = signUp("blocker" + name + "@example.org");
    site.send("PUT", "/people/" + reader + "/follows/" + blocker).expect(204);
    site.send("PUT", "/people/" + blocker + "/blocks/" + reader).expect(204);
    blockers.add(blocker);

    String leaver = "/people/" + signUp("leaver" + name + "@example.org");
    change(new Field(leaver, "lastName"), GONE, "DELETE", leaver, "");
  }

  /** The highest id of a person whose signing up was acknowledged, deleted or not. */
  long highestPersonId() {
    return allowed.keySet().stream()
        .filter(field -> field.path().startsWith("/people/"))
        .mapToLong(field -> Long.parseLong(field.path().substring("/people/".length())))
        .max()
        .orElseThrow();
  }

  void assertNothingLost(RunningSite restarted) throws IOException, InterruptedException {
    for (Map.Entry<Field, Set<String>> entry : allowed.entrySet()) {
      RunningSite.Answer answer = restarted.send("GET", entry.getKey().path());
      String found =
          answer.status() == 404 ? GONE : answer.expect(200).get(entry.getKey().name()).asText();
      assertTrue(entry.getValue().contains(found), () -> entry + ", but found " + found);
    }
    assertListed(friends, restarted.idsIn("/people/" + reader + "/friends"));
    assertListed(feed, restarted.idsIn("/people/" + reader + "/feed"));
  }

  /**
   * Each follow and reaction that has survived, acknowledged or not, has exactly one notification.
   */
  void assertTiesKept(RunningSite restarted) throws IOException, InterruptedException {
    for (Map.Entry<Long, Step> tie : ties.entrySet()) {
      String person = "/people/" + tie.getKey();
      int follows = restarted.column(person + "/followers", "id").size();
      int reactions =
          restarted
              .send("GET", "/posts/" + posts.get(tie.getKey()) + "/reactions")
              .expect(200)
              .get("wow")
              .asInt();
      assertTrue(follows + reactions >= tie.getValue().ordinal(), tie::toString);
      assertEquals(
          List.of("follow", "wow").subList(0, follows + reactions),
          restarted.column(person + "/notifications", "kind").stream().sorted().toList());
    }
    for (long blocker : blockers) {
      String person = "/people/" + blocker;
      assertEquals(List.of("" + reader), restarted.column(person + "/blocks", "id"));
      assertEquals(List.of(), restarted.column(person + "/followers", "id"));
      assertEquals(List.of(), restarted.column(person + "/notifications", "kind"));
    }
  }

  /** The newest row may be that of the one request that was never answered. */
  private static void assertListed(List<Long> acknowledged, List<Long> found) {
    int unanswered = found.size() > acknowledged.size() ? 1 : 0;
    assertEquals(acknowledged, found.subList(unanswered, found.size()));
  }

  private long signUp(String email) throws IOException, InterruptedException {
    long id = site.signUp(email);
    acknowledge(new Field("/people/" + id, "lastName"), "Silva");
    return id;
  }

  private void change(Field field, String value, String method, String path, Object body)
      throws IOException, InterruptedException {
    allowed.get(field).add(value);
    site.send(method, path, body).expect(method.equals("PATCH") ? 200 : 204);
    acknowledge(field, value);
  }

  private void acknowledge(Field field, String value) {
    allowed.put(field, new HashSet<>(Set.of(value)));
  }
}

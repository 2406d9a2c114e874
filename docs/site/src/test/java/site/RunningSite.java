package site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The site in a child process, at a free port. Closing kills it without warning. */
final class RunningSite implements AutoCloseable {
  private static final JsonMapper JSON = new JsonMapper();
  private static final String GREETING = "Listening at ";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process process;
  private final String address;

  record Answer(int status, JsonNode json) {
    JsonNode expect(int wanted) {
      assertEquals(wanted, status, json::toString);
      return json;
    }
  }

  RunningSite(Path folder) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Site.class.getName(),
                folder.toString(),
                "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null || !line.startsWith(GREETING + "http://127.0.0.1:")) {
      close();
      fail("the site began with: " + line);
    }
    address = line.substring(GREETING.length());
  }

  static Map<String, String> account(String email) {
    return Map.of(
        "email", email, "firstName", "Ada", "lastName", "Silva", "birthday", "1990-12-31");
  }

  long signUp(String email) throws IOException, InterruptedException {
    return send("POST", "/people", account(email)).expect(201).get("id").asLong();
  }

  Answer send(String method, String path) throws IOException, InterruptedException {
    return send(method, path, "");
  }

  /** Sends a string as it is, and anything else as JSON. */
  Answer send(String method, String path, Object body) throws IOException, InterruptedException {
    String content = body instanceof String text ? text : JSON.writeValueAsString(body);
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(URI.create(address + path))
                .method(method, HttpRequest.BodyPublishers.ofString(content))
                .timeout(Duration.ofMinutes(1))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), JSON.readTree(response.body()));
  }

  /** The ids in a list, read three to a page. */
  List<Long> idsIn(String path) throws IOException, InterruptedException {
    List<Long> ids = new ArrayList<>();
    String after = "";
    while (true) {
      JsonNode page = send("GET", path + "?size=3" + after).expect(200);
      page.get("rows").forEach(row -> ids.add(row.get("id").asLong()));
      if (page.get("next").isNull()) {
        return ids;
      }
      after = "&after=" + page.get("next").asText();
    }
  }

  /** One field of each row of a list. */
  List<String> column(String path, String field) throws IOException, InterruptedException {
    return send("GET", path).expect(200).get("rows").findValuesAsText(field);
  }

  /** The sorted kinds of a person's notifications, once there are some number of them. */
  List<String> awaitNotifications(long person, int count) throws IOException, InterruptedException {
    while (true) {
      List<String> kinds = column("/people/" + person + "/notifications", "kind");
      if (kinds.size() >= count) {
        return kinds.stream().sorted().toList();
      }
      Thread.sleep(5);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}

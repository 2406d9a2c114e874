package io.kithdb.server.explorer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.cypher.syntax.Parser;
import io.kithdb.format.csv.Records;
import io.kithdb.frontend.CypherCompletion;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The calls that the page makes. Each takes a JSON object, and all but a download give one. */
final class PageCalls {
  private static final int MAX_ID_CHARS = 64;

  private final ExploredGraph graph;
  private final RunningCalls running;

  PageCalls(ExploredGraph graph, RunningCalls running) {
    this.graph = graph;
    this.running = running;
  }

  void answer(String call, PageExchange exchange) throws IOException {
    JsonNode request = exchange.body();
    switch (call) {
      case "overview" -> exchange.sendJson(overview());
      case "complete" -> exchange.sendJson(complete(request));
      case "stop" -> {
        running.stop(id(request));
        exchange.sendJson(Map.of());
      }
      case "schema" -> exchange.sendJson(running.run(id(request), this::schema));
      case "suggest" -> exchange.sendJson(running.run(id(request), () -> suggest(request)));
      case "run" -> exchange.sendJson(running.run(id(request), () -> run(request)));
      case "download" -> download(request, exchange);
      default -> throw new CallFailure(CallFailure.NOT_FOUND, "there is no such call");
    }
  }

  private Map<String, Object> overview() {
    return Map.of(
        "name",
        graph.name(),
        "writes",
        graph.writes(),
        "keywords",
        Parser.KEYWORDS,
        "builtIns",
        graph.names().hasSnb() ? Catalog.ALL.stream().map(BuiltInForm::of).toList() : List.of());
  }

  private Map<String, Object> schema() {
    GraphOutline outline = GraphOutline.of(graph);
    return Map.of("outline", outline, "examples", new ExampleQuestions(graph, outline).all());
  }

  private Map<String, Object> complete(JsonNode request) {
    String text = text(request, "text");
    int start = request.path("start").asInt(-1);
    if (start < 0 || start > text.length()) {
      throw new IllegalArgumentException("start must be an index of the text");
    }
    return Map.of(
        "words",
        new CypherCompletion(graph.names(), parameters(request).keySet()).candidates(text, start));
  }

  private Map<String, String> suggest(JsonNode request) {
    return BuiltInForm.suggest(graph, builtIn(request), request.path("seed").asLong());
  }

  private ObjectNode run(JsonNode request) {
    return ShownResult.of(question(request));
  }

  /** Runs a question that only reads once more, and sends all its rows as they come. */
  private void download(JsonNode request, PageExchange exchange) throws IOException {
    DownloadFormat format = DownloadFormat.named(text(request, "format"));
    OutputStream out = exchange.stream(format.mediaType());
    if (!running.run(id(request), () -> format.write(question(request), out))) {
      throw new IOException("the download was broken off");
    }
    out.close();
  }

  private PageQuestion question(JsonNode request) {
    return request.has("builtIn")
        ? new BuiltInQuestion(graph, builtIn(request).create(parameters(request)))
        : CypherQuestion.of(graph, text(request, "text"), parameters(request));
  }

  private QueryType builtIn(JsonNode request) {
    QueryType type = Catalog.find(text(request, "builtIn"));
    graph.names().requireSnb(type);
    return type;
  }

  private static Map<String, String> parameters(JsonNode request) {
    Map<String, String> values = new LinkedHashMap<>();
    JsonNode given = request.path("parameters");
    given.fieldNames().forEachRemaining(name -> values.put(name, text(given, name)));
    return values;
  }

  private static String id(JsonNode request) {
    String id = text(request, "id");
    if (id.length() > MAX_ID_CHARS) {
      throw new IllegalArgumentException("an id has at most " + MAX_ID_CHARS + " characters");
    }
    return id;
  }

  private static String text(JsonNode object, String name) {
    if (!object.path(name).isTextual()) {
      throw new IllegalArgumentException("the request needs the string " + Records.show(name));
    }
    return object.path(name).asText();
  }
}

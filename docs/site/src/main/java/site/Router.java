package site;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the handler of a request, and sends what it returns or throws as JSON. */
final class Router implements HttpHandler {
  private static final int MAX_BODY_BYTES = 64 * 1024;
  private static final JsonMapper JSON = new JsonMapper();

  private final List<Route> routes = new ArrayList<>();

  private record Route(String method, Pattern path, Function<Request, Response> handler) {}

  /** Adds a route, in whose path each "{id}" stands for a number. */
  Router on(String method, String path, Function<Request, Response> handler) {
    routes.add(new Route(method, Pattern.compile(path.replace("{id}", "(\\d{1,18})")), handler));
    return this;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response;
      try {
        response = dispatch(exchange);
      } catch (RuntimeException e) {
        response = HttpError.of(e).response();
      }
      send(exchange, response);
    }
  }

  private Response dispatch(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Matcher match = route.path().matcher(path);
      if (!match.matches()) {
        continue;
      }
      if (route.method().equals(exchange.getRequestMethod())) {
        String query = exchange.getRequestURI().getQuery();
        return route.handler().apply(new Request(match, query, content(exchange)));
      }
      allowed.add(route.method());
    }
    if (allowed.isEmpty()) {
      throw new HttpError(404, "no_route", "there is nothing at " + path);
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
    throw new HttpError(405, "wrong_method", path + " takes only " + allowed);
  }

  private static byte[] content(HttpExchange exchange) throws IOException {
    byte[] content = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (content.length > MAX_BODY_BYTES) {
      throw new HttpError(413, "too_large", "a body has at most " + MAX_BODY_BYTES + " bytes");
    }
    return content;
  }

  private static void send(HttpExchange exchange, Response response) throws IOException {
    if (response.body() == null || exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(response.status(), -1);
      return;
    }
    byte[] json = JSON.writeValueAsBytes(response.body());
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(response.status(), json.length);
    exchange.getResponseBody().write(json);
  }
}

package io.kithdb.server.explorer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** One request and its response, which always carries the headers that confine the page. */
final class PageExchange {
  static final int MAX_BODY_BYTES = 4 << 20;

  /**
   * The page runs only its own files, talks only to this server, and cannot parse a string as HTML.
   */
  private static final Map<String, String> CONFINEMENT =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
              + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int OK = 200;
  private static final int WRONG_METHOD = 405;
  private static final int TOO_LARGE = 413;

  private final HttpExchange http;

  PageExchange(HttpExchange http) {
    this.http = http;
    CONFINEMENT.forEach(http.getResponseHeaders()::set);
  }

  void require(String method) {
    if (!http.getRequestMethod().equals(method)) {
      http.getResponseHeaders().set("Allow", method);
      throw new CallFailure(WRONG_METHOD, "this address takes only " + method);
    }
  }

  /** Reads the body, which must be an object. */
  JsonNode body() throws IOException {
    byte[] bytes = http.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (bytes.length > MAX_BODY_BYTES) {
      throw new CallFailure(
          TOO_LARGE, "a request may have at most " + (MAX_BODY_BYTES >> 20) + " MiB");
    }
    try {
      if (JSON.readTree(bytes) instanceof ObjectNode object) {
        return object;
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the request is no JSON: " + e.getOriginalMessage(), e);
    }
    throw new IllegalArgumentException("the request is no JSON object");
  }

  void sendJson(Object value) throws IOException {
    send(OK, "application/json", JSON.writeValueAsBytes(value));
  }

  void send(String type, byte[] content) throws IOException {
    send(OK, type, content);
  }

  /**
   * A response of unknown length. It starts at the first write, so a failure before that is still
   * reported as one.
   */
  OutputStream stream(String type) {
    return new OutputStream() {
      @Override
      public void write(int oneByte) throws IOException {
        started().write(oneByte);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        started().write(bytes, from, length);
      }

      @Override
      public void close() throws IOException {
        started().close();
      }

      private OutputStream started() throws IOException {
        if (!hasStarted()) {
          start(OK, type, 0);
        }
        return http.getResponseBody();
      }
    };
  }

  /**
   * Reports a failure. If a response has started, the connection is dropped, so that a part never
   * passes for the whole.
   */
  void fail(CallFailure failure) throws IOException {
    if (hasStarted()) {
      throw new IOException("the response was cut short", failure);
    }
    if (http.getRequestMethod().equals("HEAD")) {
      start(failure.status(), "application/json", -1);
      http.close();
    } else {
      send(failure.status(), "application/json", JSON.writeValueAsBytes(failure.toJson()));
    }
  }

  private boolean hasStarted() {
    return http.getResponseCode() >= 0;
  }

  private void send(int status, String type, byte[] content) throws IOException {
    start(status, type, content.length);
    try (OutputStream out = http.getResponseBody()) {
      out.write(content);
    }
  }

  private void start(int status, String type, long length) throws IOException {
    http.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    http.sendResponseHeaders(status, length);
  }
}

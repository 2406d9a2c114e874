package io.kithdb.server.explorer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Calls an explorer as its page does. It writes the requests itself, since the JDK's clients refuse
 * to set {@code Host}.
 */
record PageClient(URI address) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The body is null if the connection was dropped before its end. */
  record Reply(int status, String headers, String body) {
    JsonNode json() {
      try {
        return JSON.readTree(body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String message() {
      return json().path("message").asText();
    }
  }

  /** The headers of a call from the page. */
  Map<String, String> headers() {
    return new HashMap<>(
        Map.of(
            "Host",
            address.getAuthority(),
            "Origin",
            "http://" + address.getAuthority(),
            "Authorization",
            "Bearer " + address.getFragment().substring("token=".length())));
  }

  Reply call(String name, Map<String, ?> request) {
    ObjectNode body = JSON.valueToTree(request);
    if (!body.has("id")) {
      body.put("id", UUID.randomUUID().toString());
    }
    return send("POST", "/api/" + name, headers(), body.toString());
  }

  /** The answer of a call that must succeed. */
  JsonNode answer(String name, Map<String, ?> request) {
    Reply reply = call(name, request);
    assertEquals(200, reply.status(), request + ": " + reply.body());
    return reply.json();
  }

  JsonNode run(String text) {
    return answer("run", Map.of("text", text));
  }

  Reply send(String method, String path, Map<String, String> headers, String body) {
    byte[] content = body.getBytes(UTF_8);
    StringBuilder head =
        new StringBuilder(
            method
                + " "
                + path
                + " HTTP/1.1\r\nConnection: close\r\nContent-Length: "
                + content.length
                + "\r\n");
    headers.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write((head + "\r\n" + new String(content, ISO_8859_1)).getBytes(ISO_8859_1));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
      String bytes = parts[0].contains("chunked") ? joinChunks(parts[1]) : parts[1];
      return new Reply(
          Integer.parseInt(parts[0].substring(9, 12)),
          parts[0],
          bytes == null ? null : new String(bytes.getBytes(ISO_8859_1), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String joinChunks(String chunks) {
    if (!("\r\n" + chunks).endsWith("\r\n0\r\n\r\n")) {
      return null;
    }
    StringBuilder joined = new StringBuilder();
    for (int at = 0; at < chunks.length(); ) {
      int start = chunks.indexOf("\r\n", at) + 2;
      int end = start + Integer.parseInt(chunks.substring(at, start - 2), 16);
      joined.append(chunks, start, end);
      at = end + 2;
    }
    return joined.toString();
  }
}

package io.kithdb.frontend;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.kithdb.cypher.GraphPath;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows of Cypher's values as objects: in one array, which a failure leaves open, or one on
 * each line.
 */
public final class JsonOutput implements RowOutput {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final PrintWriter out;
  private final List<String> columns;
  private final boolean inLines;
  private final JsonGenerator json;

  public JsonOutput(PrintWriter out, List<String> columns, boolean inLines) {
    this.out = out;
    this.columns = columns;
    this.inLines = inLines;
    this.json = open(out);
    if (inLines) {
      json.setRootValueSeparator(null);
    } else {
      json.useDefaultPrettyPrinter();
    }
  }

  /** A value as one field of a file. One that holds others is JSON. */
  public static String field(Object value) {
    if (Notation.isScalar(value)) {
      return Notation.field(value);
    }
    StringWriter text = new StringWriter();
    JsonGenerator json = open(text);
    run(
        () -> {
          write(json, value);
          json.close();
        });
    return text.toString();
  }

  @Override
  public void add(List<?> row) {
    run(
        () -> {
          start();
          writeObject(json, columns, row);
          json.writeRaw(inLines ? "\n" : "");
        });
  }

  @Override
  public void flush() {
    run(json::flush);
  }

  /** Closing ends the array. */
  @Override
  public void finish() {
    run(
        () -> {
          start();
          json.close();
        });
    if (!inLines) {
      out.println();
    }
  }

  private void start() throws IOException {
    if (!inLines && json.getOutputContext().inRoot()) {
      json.writeStartArray();
    }
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      writeObject(json, List.copyOf(map.keySet()), map.values().stream().toList());
    } else if (value instanceof Node node) {
      writeObject(json, List.of("labels", "properties"), List.of(node.labels(), node.properties()));
    } else if (value instanceof Relationship link) {
      writeObject(
          json,
          List.of("type", "start", "end", "properties"),
          List.of(link.type(), key(link.start()), key(link.end()), link.properties()));
    } else if (value instanceof GraphPath path) {
      writeObject(
          json, List.of("nodes", "relationships"), List.of(path.nodes(), path.relationships()));
    } else {
      json.writeString(Notation.field(value));
    }
  }

  private static Node key(Node node) {
    return new Node(node.labels(), Notation.identifying(node));
  }

  private static void writeObject(JsonGenerator json, List<?> names, List<?> values)
      throws IOException {
    json.writeStartObject();
    for (int i = 0; i < names.size(); i++) {
      json.writeFieldName(String.valueOf(names.get(i)));
      write(json, values.get(i));
    }
    json.writeEndObject();
  }

  private static JsonGenerator open(Writer out) {
    try {
      return JSON.createGenerator(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void run(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Writing {
    void run() throws IOException;
  }
}

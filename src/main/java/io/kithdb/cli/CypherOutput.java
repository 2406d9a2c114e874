package io.kithdb.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.kithdb.cli.shell.Display;
import io.kithdb.cli.shell.Format;
import io.kithdb.cli.shell.Notation;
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

/** Prints rows of Cypher's values. A table has them in Cypher's notation, and CSV nests JSON. */
record CypherOutput(boolean guardFormulas) implements Display {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  @Override
  public void print(
      PrintWriter out, Format format, List<String> columns, List<? extends List<?>> rows) {
    switch (format) {
      case CSV -> CsvOutput.print(out, columns, rows, CypherOutput::field, guardFormulas);
      case JSON -> printJson(out, columns, rows);
      default -> TablePrinter.print(out, columns, rows, Notation::cell);
    }
  }

  private static String field(@Nullable Object value) {
    if (value == null || Notation.isScalar(value)) {
      return value == null ? "" : Notation.cell(value);
    }
    StringWriter text = new StringWriter();
    generate(text, json -> write(json, value));
    return text.toString();
  }

  private static void printJson(
      PrintWriter out, List<String> columns, List<? extends List<?>> rows) {
    generate(
        out,
        json -> {
          json.useDefaultPrettyPrinter().writeStartArray();
          for (List<?> row : rows) {
            writeObject(json, columns, row);
          }
          json.writeEndArray();
        });
    out.println();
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
      json.writeString(Notation.cell(value));
    }
  }

  private static Node key(Node node) {
    return new Node(node.labels(), Map.of("id", node.id()));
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

  private static void generate(Writer out, Content content) {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      content.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }
}

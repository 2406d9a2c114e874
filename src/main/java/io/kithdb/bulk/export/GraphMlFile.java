package io.kithdb.bulk.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.kithdb.bulk.export.ExportedTable.EndSpaces;
import io.kithdb.bulk.export.ExportedTable.ExportedElement;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.persist.disk.Disk;
import io.kithdb.value.Texts;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph as GraphML, with labels, types and lists where Neo4j's APOC has them. A property
 * has a key for each of its types. Times and durations are strings, and a list is JSON.
 */
public final class GraphMlFile {
  public static final String NAME = "graph.graphml";

  private static final String START =
      """
    <?xml version="1.0" encoding="UTF-8"?>
    <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
    <key id="labels" for="node" attr.name="labels" attr.type="string"/>
    <key id="label" for="edge" attr.name="label" attr.type="string"/>
    """;

  private final Writer out;

  /** The number of each key, which makes its id. */
  private final Map<DataKey, Integer> keys = new HashMap<>();

  private long edges;

  private GraphMlFile(Writer out) {
    this.out = out;
  }

  /**
   * Reads the graph once for the keys, and once for the elements.
   *
   * @throws KithException if the format cannot hold some label or value
   */
  public static void write(StoredGraph graph, Disk disk, Path folder) throws IOException {
    List<ExportedTable> tables = new TableSources(graph).tables(true);
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(disk.create(folder.resolve(NAME)).asStream(), UTF_8))) {
      GraphMlFile file = new GraphMlFile(out);
      out.write(START);
      for (ExportedTable table : tables) {
        table.forEach(element -> file.writeKeys(table, element));
      }
      out.write("<graph id=\"G\" edgedefault=\"directed\">\n");
      for (ExportedTable table : tables) {
        table.forEach(element -> file.writeElement(table, element));
      }
      out.write("</graph>\n</graphml>\n");
    }
  }

  private void writeKeys(ExportedTable table, ExportedElement element) throws IOException {
    for (Map.Entry<String, Object> property : element.properties().entrySet()) {
      DataKey key = DataKey.of(table, property);
      if (keys.putIfAbsent(key, keys.size()) == null) {
        out.write(
            "<key id=\"d"
                + keys.get(key)
                + "\" for=\""
                + key.owner
                + "\" attr.name=\""
                + escaped(key.name, table, element, key.name)
                + "\" attr.type=\""
                + (key.isList ? "string\" attr.list=\"" : "")
                + key.type
                + "\"/>\n");
      }
    }
  }

  private void writeElement(ExportedTable table, ExportedElement element) throws IOException {
    EndSpaces ends = table.ends();
    if (ends != null) {
      String type = escaped(element.labels().get(0), table, element, null);
      out.write(
          "<edge id=\"e"
              + edges++
              + "\" source=\""
              + ends.start()
              + ":"
              + element.id()
              + "\" target=\""
              + ends.end()
              + ":"
              + element.endId()
              + "\" label=\""
              + type
              + "\">");
      writeData("label", type);
    } else {
      String labels = labels(table, element);
      out.write(
          "<node id=\""
              + table.name()
              + ":"
              + element.id()
              + (labels.isEmpty() ? "" : "\" labels=\"" + labels)
              + "\">");
      if (!labels.isEmpty()) {
        writeData("labels", labels);
      }
    }
    for (Map.Entry<String, Object> property : element.properties().entrySet()) {
      writeData(
          "d" + keys.get(DataKey.of(table, property)),
          escaped(spelling(property.getValue()), table, element, property.getKey()));
    }
    out.write(ends != null ? "</edge>\n" : "</node>\n");
  }

  private void writeData(String key, String text) throws IOException {
    out.write("<data key=\"" + key + "\">" + text + "</data>");
  }

  private static String labels(ExportedTable table, ExportedElement element) {
    StringBuilder joined = new StringBuilder();
    for (String label : element.labels()) {
      if (label.indexOf(':') >= 0) {
        throw table.refusal(
            element,
            "its label " + Texts.quote(label) + " has a colon, which in GraphML separates labels");
      }
      joined.append(':').append(escaped(label, table, element, null));
    }
    return joined.toString();
  }

  private static String spelling(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(GraphMlFile::json).collect(Collectors.joining(",", "[", "]"))
        : requireNonNull(Texts.of(value));
  }

  private static String json(Object item) {
    boolean isBare =
        item instanceof Boolean
            || (item instanceof Number number && Double.isFinite(number.doubleValue()));
    return isBare
        ? item.toString()
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(spelling(item))) + '"';
  }

  /**
   * Tabs and line breaks are references, since a parser would change them.
   *
   * @param property whose name or value the text is; null for a label or a type
   */
  private static String escaped(
      String text, ExportedTable table, ExportedElement element, @Nullable String property) {
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '"' -> xml.append("&quot;");
        case '\t', '\n', '\r' -> xml.append("&#").append((int) c).append(';');
        default -> {
          if (c < ' ' || c > 0xFFFD) {
            throw table.refusal(
                element,
                String.format(
                    Locale.ROOT,
                    "%s has the character U+%04X, which XML cannot hold",
                    property == null
                        ? "the name " + Texts.quote(text)
                        : "its property " + Texts.quote(property),
                    (int) c));
          }
          xml.append(c);
        }
      }
    }
    return xml.toString();
  }

  private record DataKey(String owner, String name, String type, boolean isList) {
    static DataKey of(ExportedTable table, Map.Entry<String, Object> property) {
      PropertyShape shape = PropertyShape.of(property.getValue());
      String type =
          switch (shape.kind()) {
            case INTEGER -> "long";
            case FLOAT -> "double";
            case BOOLEAN -> "boolean";
            default -> "string";
          };
      return new DataKey(
          table.ends() == null ? "node" : "edge", property.getKey(), type, shape.isList());
    }
  }
}

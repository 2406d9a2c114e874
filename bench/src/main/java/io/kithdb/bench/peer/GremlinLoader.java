package io.kithdb.bench.peer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * Reads Gremlin's CSV into Neo4j with none of KithDB's code, so that a fault of reading cannot hide
 * in both. No field may have a line break.
 */
public final class GremlinLoader {
  private static final Pattern FIELD = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^,]*)),");

  private GremlinLoader() {}

  /** Loads a file of nodes and one of edges in one transaction. */
  public static void load(Neo4jStore store, Path nodes, Path edges) throws IOException {
    try (Transaction transaction = store.database().beginTx()) {
      Map<String, Node> byId = new HashMap<>();
      for (Map<String, String> row : rows(nodes)) {
        Node node = transaction.createNode(Label.label(row.get("~label")));
        byId.put(row.get("~id"), node);
        setProperties(node, row);
      }
      for (Map<String, String> row : rows(edges)) {
        Node start = requireNonNull(byId.get(row.get("~from")), "~from");
        setProperties(
            start.createRelationshipTo(
                byId.get(row.get("~to")), RelationshipType.withName(row.get("~label"))),
            row);
      }
      transaction.commit();
    }
  }

  private static void setProperties(Entity entity, Map<String, String> row) {
    row.forEach(
        (heading, text) -> {
          if (!heading.startsWith("~") && !text.isEmpty()) {
            String[] words = heading.split(":", -1);
            entity.setProperty(
                words[0],
                switch (words[1]) {
                  case "int" -> Long.valueOf(text);
                  case "double" -> Double.valueOf(text);
                  case "string" -> text;
                  default ->
                      throw new IllegalArgumentException("cannot read the column " + heading);
                });
          }
        });
  }

  private static List<Map<String, String>> rows(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<String> headings = fields(lines.get(0));
    return lines.stream()
        .skip(1)
        .map(GremlinLoader::fields)
        .map(
            fields ->
                IntStream.range(0, headings.size())
                    .boxed()
                    .collect(Collectors.toMap(headings::get, fields::get)))
        .toList();
  }

  private static List<String> fields(String line) {
    return FIELD
        .matcher(line + ",")
        .results()
        .map(
            field -> field.group(1) != null ? field.group(1).replace("\"\"", "\"") : field.group(2))
        .toList();
  }
}

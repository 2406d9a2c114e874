package io.kithdb.cypher.tck;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the TCK observes of a graph. Its side effects are the differences between two of these. */
record SideEffects(Map<String, Set<Object>> observed) {
  private static final Cypher NODES = Cypher.prepare("MATCH (n) RETURN n");
  private static final Cypher RELATIONSHIPS = Cypher.prepare("MATCH ()-[r]->() RETURN r");

  static SideEffects of(Kith db) {
    Set<Object> nodes = new HashSet<>();
    Set<Object> relationships = new HashSet<>();
    Set<Object> labels = new HashSet<>();
    Set<Object> properties = new HashSet<>();
    for (Node node : db.query(NODES.as(Node.class))) {
      nodes.add(node.elementId());
      labels.addAll(node.labels());
      node.properties()
          .forEach((key, value) -> properties.add(List.of("node", node.elementId(), key, value)));
    }
    for (Relationship link : db.query(RELATIONSHIPS.as(Relationship.class))) {
      relationships.add(link.elementId());
      link.properties()
          .forEach((key, value) -> properties.add(List.of("link", link.elementId(), key, value)));
    }
    return new SideEffects(
        Map.of(
            "nodes",
            nodes,
            "relationships",
            relationships,
            "labels",
            labels,
            "properties",
            properties));
  }

  /** The figures that are not zero, under the TCK's names, such as "+nodes". */
  Map<String, Long> since(SideEffects before) {
    Map<String, Long> figures = new TreeMap<>();
    observed.forEach(
        (kind, now) -> {
          Set<Object> then = before.observed.get(kind);
          figures.put("+" + kind, now.stream().filter(each -> !then.contains(each)).count());
          figures.put("-" + kind, then.stream().filter(each -> !now.contains(each)).count());
        });
    figures.values().removeIf(count -> count == 0);
    return figures;
  }

  /** The same figures from a scenario's table. */
  static Map<String, Long> wanted(List<List<String>> table) {
    Map<String, Long> figures = new TreeMap<>();
    table.forEach(row -> figures.put(row.get(0), Long.valueOf(row.get(1))));
    figures.values().removeIf(count -> count == 0);
    return figures;
  }
}

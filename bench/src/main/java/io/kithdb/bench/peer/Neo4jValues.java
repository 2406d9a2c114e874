package io.kithdb.bench.peer;

import io.kithdb.cypher.GraphPath;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/** Gives Neo4j's values the types of KithDB's. A node needs its transaction to be open. */
public final class Neo4jValues {
  private Neo4jValues() {}

  /** The other way: Neo4j takes a datetime only with a zone. */
  public static Map<String, Object> parameters(Map<String, Object> values) {
    Map<String, Object> parameters = new HashMap<>(values);
    parameters.replaceAll(
        (name, value) -> value instanceof Instant time ? time.atZone(ZoneOffset.UTC) : value);
    return parameters;
  }

  static List<Object> list(Iterable<?> values) {
    List<Object> list = new ArrayList<>();
    values.forEach(value -> list.add(convert(value)));
    return list;
  }

  private static Object convert(Object value) {
    if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    } else if (value instanceof Node node) {
      return node(node);
    } else if (value instanceof Relationship relationship) {
      return relationship(relationship);
    } else if (value instanceof Path path) {
      return new GraphPath(
          StreamSupport.stream(path.nodes().spliterator(), false).map(Neo4jValues::node).toList(),
          StreamSupport.stream(path.relationships().spliterator(), false)
              .map(Neo4jValues::relationship)
              .toList());
    } else if (value != null && value.getClass().isArray()) {
      return list(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    } else if (value instanceof Map<?, ?> map) {
      return map(map);
    }
    return value instanceof Iterable<?> items ? list(items) : value;
  }

  private static io.kithdb.cypher.Node node(Node node) {
    return new io.kithdb.cypher.Node(
        StreamSupport.stream(node.getLabels().spliterator(), false).map(Label::name).toList(),
        map(node.getAllProperties()));
  }

  private static io.kithdb.cypher.Relationship relationship(Relationship relationship) {
    return new io.kithdb.cypher.Relationship(
        relationship.getType().name(),
        node(relationship.getStartNode()),
        node(relationship.getEndNode()),
        map(relationship.getAllProperties()));
  }

  private static Map<String, Object> map(Map<?, ?> entries) {
    Map<String, Object> map = new HashMap<>();
    entries.forEach((key, value) -> map.put((String) key, convert(value)));
    return map;
  }
}

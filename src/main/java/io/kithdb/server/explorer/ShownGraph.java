package io.kithdb.server.explorer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kithdb.cypher.GraphPath;
import io.kithdb.cypher.Node;
import io.kithdb.cypher.Relationship;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and relationships within the values of a result, each once, up to as many as can be
 * drawn. A relationship comes with both its ends.
 */
final class ShownGraph {
  static final int MAX_NODES = 300;
  static final int MAX_RELATIONSHIPS = 1000;

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Relationship> relationships = new LinkedHashMap<>();
  private boolean capped;

  void add(@Nullable Object value) {
    if (value instanceof Node node) {
      addNode(node);
    } else if (value instanceof Relationship link) {
      addRelationship(link);
    } else if (value instanceof GraphPath path) {
      add(path.nodes());
      add(path.relationships());
    } else if (value instanceof Collection<?> items) {
      items.forEach(this::add);
    } else if (value instanceof Map<?, ?> map) {
      add(map.values());
    }
  }

  ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("capped", capped);
    ArrayNode ofNodes = json.putArray("nodes");
    nodes.forEach(
        (id, node) ->
            describe(ofNodes, id, node.properties())
                .put("caption", Captions.of(node))
                .putPOJO("labels", node.labels()));
    ArrayNode ofLinks = json.putArray("relationships");
    relationships.forEach(
        (id, link) ->
            describe(ofLinks, id, link.properties())
                .put("type", link.type())
                .put("start", link.start().elementId())
                .put("end", link.end().elementId()));
    return json;
  }

  private boolean addNode(Node node) {
    boolean fits = nodes.size() < MAX_NODES || nodes.containsKey(node.elementId());
    if (fits) {
      nodes.putIfAbsent(node.elementId(), node);
    }
    capped |= !fits;
    return fits;
  }

  private void addRelationship(Relationship link) {
    if (relationships.containsKey(link.elementId())) {
      return;
    }
    if (relationships.size() < MAX_RELATIONSHIPS && addNode(link.start()) && addNode(link.end())) {
      relationships.put(link.elementId(), link);
    } else {
      capped = true;
    }
  }

  /**
   * The properties are pairs, since a JavaScript object gives some names a meaning and an order.
   */
  private static ObjectNode describe(ArrayNode into, String id, Map<String, Object> properties) {
    ObjectNode element = into.addObject().put("id", id);
    ArrayNode pairs = element.putArray("properties");
    properties.forEach((name, value) -> pairs.addArray().add(name).addPOJO(ShownValue.of(value)));
    return element;
  }
}

package io.kithdb.engine.model;

import io.kithdb.value.RelationshipValue;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A relationship as a value. {@link Link} says what its identity holds. */
public record StoredRelationship(StoredGraph graph, long identity) implements RelationshipValue {
  @Override
  public String type() {
    return graph.link(identity).type();
  }

  @Override
  public StoredNode start() {
    Link link = graph.link(identity);
    return new StoredNode(graph, link.fromTable(), link.endOf(graph.version(), identity, true));
  }

  @Override
  public StoredNode end() {
    Link link = graph.link(identity);
    return new StoredNode(graph, link.toTable(), link.endOf(graph.version(), identity, false));
  }

  @Override
  public @Nullable Object property(String name) {
    RelationshipProperty property = graph.model().property(graph.link(identity));
    return property == null || !property.names().contains(name)
        ? null
        : property.type().box(graph.payload(identity));
  }

  @Override
  public Map<String, Object> properties() {
    RelationshipProperty property = graph.model().property(graph.link(identity));
    return property == null
        ? Map.of()
        : Map.of(property.name(), property.type().box(graph.payload(identity)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredRelationship relationship && relationship.identity == identity;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(HashCommon.mix(identity));
  }
}

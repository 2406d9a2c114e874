package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.RelationshipTable;
import io.kithdb.value.RelationshipValue;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A relationship as a value. {@link Link} says what its identity holds. */
public record StoredRelationship(StoredGraph graph, long identity) implements RelationshipValue {
  @Override
  public String type() {
    return link().type();
  }

  @Override
  public StoredNode start() {
    Link link = link();
    return new StoredNode(graph, link.fromTable(), rowAt(link, true));
  }

  @Override
  public StoredNode end() {
    Link link = link();
    return new StoredNode(graph, link.toTable(), rowAt(link, false));
  }

  @Override
  public boolean isDeleted() {
    return graph.isDeleted(this);
  }

  @Override
  public @Nullable Object property(String name) {
    PendingWrites writes = graph.pendingWrites();
    return writes == null ? storedProperty(name) : writes.property(this, name);
  }

  /** The value that the graph's version has. */
  public @Nullable Object storedProperty(String name) {
    Link link = graph.link(identity);
    if (link.table() != null) {
      return graph.version().dynamic().property(link.table(), name).get((int) identity);
    }
    RelationshipProperty property = graph.model().property(link);
    return property == null || !property.names().contains(name)
        ? null
        : property.type().box(graph.payload(identity));
  }

  @Override
  public Map<String, Object> properties() {
    PendingWrites writes = graph.pendingWrites();
    return writes == null ? storedProperties() : writes.properties(this);
  }

  /** The values that the graph's version has. */
  public Map<String, Object> storedProperties() {
    Link link = graph.link(identity);
    if (link.table() != null) {
      Map<String, Object> values = new LinkedHashMap<>();
      graph.version().dynamic().copyProperties(link.table(), (int) identity, values);
      return values;
    }
    RelationshipProperty property = graph.model().property(link);
    return property == null
        ? Map.of()
        : Map.of(property.name(), property.type().box(graph.payload(identity)));
  }

  @Override
  public long number() {
    RelationshipTable table = link().table();
    return table == null ? identity : ElementIds.numberOf(graph.version(), table, (int) identity);
  }

  @Override
  public String elementId() {
    graph.showing(this);
    return ElementIds.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredRelationship relationship && relationship.identity == identity;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(HashCommon.mix(identity));
  }

  private int rowAt(Link link, boolean atStart) {
    int row = link.endOf(graph.version(), identity, atStart);
    PendingWrites writes = graph.pendingWrites();
    return row == NONE && writes != null ? writes.formerTarget(identity) : row;
  }

  private Link link() {
    return graph.showing(this).link(identity);
  }
}

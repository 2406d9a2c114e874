package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.NodeType;
import io.kithdb.value.NodeValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a declared node from its CREATE until it is stored, and then reads the stored one.
 */
final class NewNode implements NodeValue {
  /** Stand-ins have identities from here on, which no stored element has. */
  static final long FIRST_IDENTITY = Long.MAX_VALUE - (1L << 40);

  final NodeType kind;

  /** Its checked properties, declared or not. */
  final Map<String, Object> values = new LinkedHashMap<>();

  /** Its labels that are not declared. */
  final List<String> otherLabels = new ArrayList<>(0);

  /** The relationships that would be its keys, deleted ones included. */
  final List<NewRelationship> keys = new ArrayList<>(0);

  @Nullable StoredNode stored;
  boolean isDropped;

  /** Whether the next round will look at it. */
  boolean isDue;

  private final GraphModel model;
  private final long serial;

  NewNode(GraphModel model, NodeType kind, long serial) {
    this.model = model;
    this.kind = kind;
    this.serial = serial;
  }

  /** Its id, or none if it has not been given one. */
  long id() {
    return (Long) values.getOrDefault(NodeProperty.ID, (long) NONE);
  }

  /** Whether it is neither stored nor deleted. */
  boolean isWaiting() {
    return stored == null && !isDropped;
  }

  @Override
  public long identity() {
    return FIRST_IDENTITY + serial;
  }

  @Override
  public long number() {
    return stored != null ? stored.number() : identity();
  }

  @Override
  public String elementId() {
    return id() == NONE ? NodeValue.super.elementId() : ElementId.textOf(kind.table(), id());
  }

  @Override
  public boolean isDeleted() {
    return stored != null ? stored.isDeleted() : isDropped;
  }

  @Override
  public List<String> labels() {
    requireAlive();
    return stored != null
        ? stored.labels()
        : Stream.concat(kind.labels().stream(), otherLabels.stream()).toList();
  }

  @Override
  public @Nullable Object property(String name) {
    requireAlive();
    if (stored != null) {
      return stored.property(name);
    }
    Object value = values.get(name);
    NodeProperty property = value == null ? model.property(kind.table(), name) : null;
    Attribute attribute = property == null ? null : property.attribute();
    Attribute.Fallback fallback = attribute == null ? null : attribute.fallback();
    return attribute == null || fallback == null
        ? value
        : DeclaredValues.fallback(attribute, values.get(fallback.source().propertyName()));
  }

  @Override
  public Map<String, Object> properties() {
    requireAlive();
    if (stored != null) {
      return stored.properties();
    }
    Map<String, Object> all = new LinkedHashMap<>(values);
    for (NodeProperty property : model.properties(kind.table())) {
      all.compute(property.name(), (name, given) -> property.isListed() ? property(name) : null);
    }
    return all;
  }

  private void requireAlive() {
    if (isDropped) {
      throw PendingWrites.deleted(this);
    }
  }
}

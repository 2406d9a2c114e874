package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.schema.Attribute;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a relationship that is declared or has a {@link NewNode} at an end, until it is
 * stored.
 */
final class NewRelationship implements RelationshipValue {
  /** How it will be stored; null if it is not declared. */
  final @Nullable Link link;

  /** Its checked properties. What a declared edge carries is under the first of its names. */
  final Map<String, Object> values = new LinkedHashMap<>(2);

  @Nullable RelationshipValue stored;
  boolean isDropped;

  /** An end that was deleted without DETACH, so that this must be deleted too. */
  @Nullable NodeValue deletedEnd;

  private final NodeValue start;
  private final String type;
  private final NodeValue end;
  private final List<String> payloadNames;
  private final long serial;

  NewRelationship(
      GraphModel model,
      @Nullable Link link,
      NodeValue start,
      String type,
      NodeValue end,
      long serial) {
    RelationshipProperty payload = link == null ? null : model.property(link);
    this.link = link;
    this.start = start;
    this.type = type;
    this.end = end;
    this.serial = serial;
    this.payloadNames = payload == null ? List.of() : payload.names();
  }

  /** Whether it is neither stored nor deleted. */
  boolean isWaiting() {
    return stored == null && !isDropped;
  }

  /** The key that it would be, if any. */
  @Nullable Attribute key() {
    return link == null ? null : link.key();
  }

  /** For a key, the node that has it. */
  NodeValue holder() {
    return requireNonNull(link).pointsAtHolder() ? end() : start();
  }

  /** For a key, the node that it names. */
  NodeValue target() {
    return requireNonNull(link).pointsAtHolder() ? start() : end();
  }

  /** The id of a declared start, which the graph need not show yet. */
  long startId() {
    return Wording.idOf(start);
  }

  long endId() {
    return Wording.idOf(end);
  }

  long targetId() {
    return requireNonNull(link).pointsAtHolder() ? startId() : endId();
  }

  /** The name under which {@link #values} has a property. */
  String ownName(String name) {
    return payloadNames.contains(name) ? payloadNames.get(0) : name;
  }

  /** The property that it must have and lacks, if any. */
  @Nullable String missing() {
    return payloadNames.isEmpty() || !values.isEmpty() ? null : payloadNames.get(0);
  }

  @Override
  public String type() {
    return type;
  }

  @Override
  public NodeValue start() {
    return resolved(start);
  }

  @Override
  public NodeValue end() {
    return resolved(end);
  }

  @Override
  public long identity() {
    return NewNode.FIRST_IDENTITY + serial;
  }

  @Override
  public long number() {
    return stored != null ? stored.number() : identity();
  }

  @Override
  public String elementId() {
    return stored != null ? stored.elementId() : RelationshipValue.super.elementId();
  }

  @Override
  public boolean isDeleted() {
    return stored != null ? stored.isDeleted() : isDropped;
  }

  @Override
  public @Nullable Object property(String name) {
    return stored != null ? stored.property(name) : properties().get(ownName(name));
  }

  @Override
  public Map<String, Object> properties() {
    if (isDropped) {
      throw PendingWrites.deleted(this);
    }
    return stored != null ? stored.properties() : new LinkedHashMap<>(values);
  }

  static NodeValue resolved(NodeValue node) {
    return node instanceof NewNode created && created.stored != null ? created.stored : node;
  }
}

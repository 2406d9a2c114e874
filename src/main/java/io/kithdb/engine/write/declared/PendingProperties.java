package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.value.ValueException;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * New values for the declared properties of stored nodes and edges, until the next round stores
 * them. A property that must be there can be taken away for a while, as {@code SET n = ...} does.
 */
final class PendingProperties {
  private final WriteRounds rounds;

  /** By a node's identity. A property that is taken away has null. */
  private final Long2ObjectMap<Map<String, @Nullable Object>> ofNodes =
      new Long2ObjectLinkedOpenHashMap<>(0);

  private final Long2ObjectMap<@Nullable Object> ofEdges = new Long2ObjectLinkedOpenHashMap<>(0);
  private final LongList dueNodes = new LongArrayList(0);
  private final LongList dueEdges = new LongArrayList(0);

  /**
   * For each attribute with a fallback, the nodes that the statement has created without giving it.
   */
  private final Map<Attribute, LongSet> ungiven = new HashMap<>(0);

  PendingProperties(WriteRounds rounds) {
    this.rounds = rounds;
  }

  /** Keeps a node's fallbacks in step with their sources for the rest of the statement. */
  void onStored(NewNode node) {
    for (Attribute attribute : rounds.graph.version().schema().attributes(node.kind.table())) {
      if (attribute.fallback() != null && !node.values.containsKey(attribute.propertyName())) {
        ungiven
            .computeIfAbsent(attribute, first -> new LongOpenHashSet())
            .add(requireNonNull(node.stored).identity());
      }
    }
  }

  void set(StoredNode node, NodeProperty property, @Nullable Object given) {
    Object value = DeclaredValues.checked(node.kind(), property, given);
    Attribute attribute = property.attribute();
    if (attribute == null && value != null && !value.equals(node.storedProperty(property.name()))) {
      throw new ValueException(
          "cannot change the "
              + property.name()
              + " of "
              + Wording.of(node)
              + ", which is fixed when it is created");
    }
    if (given == null && get(node, property) == null) {
      return;
    }
    rounds.reserve(value);
    rounds.summary.propertiesSet++;
    Map<String, @Nullable Object> values =
        ofNodes.computeIfAbsent(node.identity(), first -> new HashMap<>(4));
    values.put(property.name(), value);
    dueNodes.add(node.identity());
    ungiven.forEach(
        (follower, nodes) -> {
          if (follower == attribute) {
            nodes.remove(node.identity());
          } else if (requireNonNull(follower.fallback()).source() == attribute
              && nodes.contains(node.identity())) {
            values.put(follower.propertyName(), null);
          }
        });
  }

  @Nullable Object get(StoredNode node, NodeProperty property) {
    Map<String, @Nullable Object> values = ofNodes.get(node.identity());
    if (values == null || !values.containsKey(property.name())) {
      return node.storedProperty(property.name());
    }
    Object value = values.get(property.name());
    Attribute attribute = property.attribute();
    Attribute.Fallback fallback = attribute == null ? null : attribute.fallback();
    return value != null || attribute == null || fallback == null
        ? value
        : DeclaredValues.fallback(attribute, node.property(fallback.source().propertyName()));
  }

  /** Brings the stored properties of a node up to date. */
  void overlay(StoredNode node, Map<String, Object> properties) {
    for (String name : ofNodes.getOrDefault(node.identity(), Map.of()).keySet()) {
      NodeProperty property = propertyOf(node, name);
      properties.compute(name, (any, stored) -> property.isListed() ? get(node, property) : null);
    }
  }

  void set(StoredRelationship relationship, String name, @Nullable Object given) {
    Link link = rounds.graph.link(relationship.identity());
    Object value = DeclaredValues.checked(rounds.graph.model(), link, name, given);
    rounds.summary.propertiesSet += given != null || get(relationship, name) != null ? 1 : 0;
    if (isPayload(link, name)) {
      rounds.reserve(null);
      ofEdges.put(relationship.identity(), value);
      dueEdges.add(relationship.identity());
    }
  }

  @Nullable Object get(StoredRelationship relationship, String name) {
    long identity = relationship.identity();
    return ofEdges.containsKey(identity) && isPayload(rounds.graph.link(identity), name)
        ? ofEdges.get(identity)
        : relationship.storedProperty(name);
  }

  void forgetNode(long identity) {
    ofNodes.remove(identity);
  }

  void forgetEdge(long identity) {
    ofEdges.remove(identity);
  }

  /** Edits the nodes. The absence of a property that must be there goes on waiting. */
  void storeNodes() {
    for (long identity : drain(dueNodes)) {
      Map<String, @Nullable Object> given = ofNodes.get(identity);
      if (given == null) {
        continue;
      }
      StoredNode node = rounds.graph.node(identity);
      AttributeValues values = rounds.valuesFor(node.table());
      boolean changes = false;
      for (String name : given.keySet()) {
        NodeProperty property = propertyOf(node, name);
        Object value = get(node, property);
        if (value != null
            ? !value.equals(node.storedProperty(name))
            : !DeclaredRules.needs(node.kind(), property) && node.storedProperty(name) != null) {
          DeclaredValues.put(values, property, value);
          changes = true;
        }
      }
      if (changes) {
        rounds.gather(new Change.EditNode(node.kind(), Wording.idOf(node), values));
      }
      given
          .entrySet()
          .removeIf(
              entry ->
                  entry.getValue() != null
                      || !DeclaredRules.needs(node.kind(), propertyOf(node, entry.getKey())));
      if (given.isEmpty()) {
        ofNodes.remove(identity);
      }
    }
  }

  /**
   * The store has no edit of an edge. All are removed before any is added again, which builds one
   * version.
   */
  void storeEdges() {
    List<Change> additions = new ArrayList<>();
    for (long identity : drain(dueEdges)) {
      Object value = ofEdges.get(identity);
      if (value == null) {
        continue;
      }
      ofEdges.remove(identity);
      if (DeclaredValues.number(value) != rounds.graph.payload(identity)) {
        Change.RemoveEdge removal = rounds.removalOf(identity);
        rounds.gather(removal);
        additions.add(
            new Change.AddEdge(
                removal.edge(),
                removal.fromId(),
                removal.toType(),
                removal.toId(),
                DeclaredValues.number(value)));
      }
    }
    additions.forEach(rounds::gather);
  }

  /** Refuses the statement if it has taken away a property that must be there. */
  void finish() {
    ofNodes.forEach(
        (identity, given) -> {
          StoredNode node = rounds.graph.node(identity);
          throw Wording.invalid(
              node,
              "cannot leave "
                  + Wording.of(node)
                  + " without the property "
                  + Collections.min(given.keySet())
                  + ", which every "
                  + node.kind().label()
                  + " has; to keep the properties that a map lacks, write SET n += ...");
        });
    for (long identity : ofEdges.keySet()) {
      StoredRelationship relationship = new StoredRelationship(rounds.graph, identity);
      throw Wording.invalid(
          relationship.end(),
          "cannot leave "
              + Wording.of(relationship)
              + " without the property "
              + requireNonNull(rounds.graph.model().property(rounds.graph.link(identity))).name()
              + ", which each of them has");
    }
  }

  private NodeProperty propertyOf(StoredNode node, String name) {
    return requireNonNull(rounds.graph.model().property(node.table(), name));
  }

  private boolean isPayload(Link link, String name) {
    RelationshipProperty payload = rounds.graph.model().property(link);
    return payload != null && payload.names().contains(name);
  }

  private static long[] drain(LongList due) {
    long[] identities = due.toLongArray();
    due.clear();
    return identities;
  }
}

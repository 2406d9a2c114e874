package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PendingWrites;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.write.DynamicWriter;
import io.kithdb.engine.write.ElementWriter;
import io.kithdb.engine.write.WriteSummary;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeType;
import io.kithdb.store.PropertyValues;
import io.kithdb.value.Entity;
import io.kithdb.value.NodeValue;
import io.kithdb.value.RelationshipValue;
import io.kithdb.value.ValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes to the tables that a schema declares, as the {@link Change}s that updates make too, and
 * leaves the rest to a {@link DynamicWriter}.
 *
 * <p>The store holds no node without its keys, whereas a statement need obey the schema only at its
 * end. So a write waits until it leaves the graph valid: a new node until it has its properties and
 * keys, a deleted one until all that depends on it is deleted too, and a deleted key until it is
 * replaced. {@link #build} stores all that is ready, in a number of versions that does not grow
 * with the rows, and {@link #finish} refuses what is left. Plans read only what is stored.
 */
public final class DeclaredWriter implements ElementWriter {
  private final WriteRounds rounds;
  private final DynamicWriter dynamic;
  private final WriteSummary summary;
  private final PendingNodes nodes;
  private final PendingRelationships relationships;
  private final PendingKeys keys;
  private final PendingProperties properties;
  private final PendingDeletions deletions;
  private long standIns;

  /** Extends the writer of a statement whose graph has declared tables. */
  public DeclaredWriter(DynamicWriter dynamic, MemoryBudget budget) {
    this.dynamic = dynamic;
    this.summary = dynamic.summary();
    this.rounds = new WriteRounds(dynamic, budget);
    this.nodes = new PendingNodes(rounds);
    this.relationships = new PendingRelationships(rounds);
    this.keys = new PendingKeys(rounds);
    this.properties = new PendingProperties(rounds);
    this.deletions = new PendingDeletions(rounds);
  }

  @Override
  public NodeValue createNode(List<String> labels, Map<String, Object> values) {
    NodeType kind = rounds.rules.kindFor(labels);
    if (kind == null) {
      return dynamic.createNode(labels, values);
    }
    NewNode node = new NewNode(rounds.graph.model(), kind, standIns++);
    rounds.reserve(null);
    labels.stream().filter(label -> !rounds.rules.isDeclared(label)).forEach(node.otherLabels::add);
    summary.nodesCreated++;
    summary.labelsAdded += kind.labels().size() + node.otherLabels.size();
    nodes.add(node);
    values.forEach((name, value) -> set(node, name, value));
    return node;
  }

  @Override
  public RelationshipValue createRelationship(
      NodeValue from, String type, NodeValue to, Map<String, Object> values) {
    NodeValue start = NewRelationship.resolved(from);
    NodeValue end = NewRelationship.resolved(to);
    Link link = rounds.rules.linkFor(start, type, end);
    if (link == null && !(start instanceof NewNode || end instanceof NewNode)) {
      return dynamic.createRelationship(start, type, end, values);
    }
    if (link != null && start.equals(end)) {
      throw new ValueException(type + " cannot lead from " + Wording.of(start) + " to itself");
    }
    NewRelationship relationship =
        new NewRelationship(rounds.graph.model(), link, start, type, end, standIns++);
    rounds.reserve(null);
    summary.relationshipsCreated++;
    relationships.add(relationship);
    values.forEach((name, value) -> set(relationship, name, value));
    Attribute key = relationship.key();
    if (key != null) {
      addKey(relationship, key);
    }
    return relationship;
  }

  private void addKey(NewRelationship relationship, Attribute key) {
    NodeValue holder = relationship.holder();
    NodeType kind = requireNonNull(DeclaredRules.kindOf(holder));
    NodeType target = rounds.rules.targetOf(key, kind);
    if (!target.includes(requireNonNull(DeclaredRules.kindOf(relationship.target())))) {
      throw new ValueException(
          "cannot create "
              + Wording.of(relationship)
              + "; it must be "
              + Wording.pattern(requireNonNull(relationship.link), kind, target));
    }
    if (holder instanceof NewNode node) {
      node.keys.add(relationship);
      nodes.wake(node);
    } else {
      keys.offer(relationship);
    }
  }

  @Override
  public void setProperty(Entity given, String name, @Nullable Object value) {
    Entity element = resolve(given);
    NodeProperty property = declaredProperty(element, name);
    if (element instanceof NewNode node) {
      set(node, name, value);
    } else if (element instanceof NewRelationship relationship) {
      set(relationship, name, value);
    } else if (property != null) {
      properties.set((StoredNode) element, property, value);
    } else if (isDeclaredRelationship(element)) {
      properties.set((StoredRelationship) element, name, value);
    } else {
      dynamic.setProperty(element, name, value);
    }
  }

  private void set(NewNode node, String name, @Nullable Object given) {
    NodeProperty property = DeclaredValues.find(rounds.graph.model(), node.kind.table(), name);
    put(
        node.values,
        name,
        given,
        property != null ? DeclaredValues.checked(node.kind, property, given) : undeclared(given));
    nodes.wake(node);
  }

  private void set(NewRelationship relationship, String name, @Nullable Object given) {
    boolean wasIncomplete = relationship.missing() != null;
    put(
        relationship.values,
        relationship.ownName(name),
        given,
        relationship.link != null
            ? DeclaredValues.checked(rounds.graph.model(), relationship.link, name, given)
            : undeclared(given));
    if (wasIncomplete) {
      relationships.wake(relationship);
    }
  }

  private static @Nullable Object undeclared(@Nullable Object value) {
    return value == null ? null : PropertyValues.checked(value);
  }

  private void put(
      Map<String, Object> values, String name, @Nullable Object given, @Nullable Object checked) {
    rounds.reserveValue(checked);
    Object old = checked == null ? values.remove(name) : values.put(name, checked);
    summary.propertiesSet += given != null || old != null ? 1 : 0;
  }

  @Override
  public void setLabel(NodeValue given, String label, boolean isPresent) {
    NodeValue node = NewRelationship.resolved(given);
    if (rounds.rules.isDeclared(label)) {
      NodeType kind = DeclaredRules.kindOf(node);
      if (isPresent != (kind != null && kind.labels().contains(label))) {
        throw new ValueException(
            "cannot "
                + (isPresent
                    ? "give the label " + label + " to "
                    : "take the label " + label + " from ")
                + Wording.of(node)
                + ": a label of the built-in schema is fixed when a node is created");
      }
    } else if (!(node instanceof NewNode created)) {
      dynamic.setLabel(node, label, isPresent);
    } else if (!isPresent) {
      summary.labelsRemoved += created.otherLabels.remove(label) ? 1 : 0;
    } else if (!created.otherLabels.contains(label)) {
      created.otherLabels.add(label);
      summary.labelsAdded++;
    }
  }

  @Override
  public void delete(Entity given, boolean detach) {
    Entity element = resolve(given);
    if (element instanceof NodeValue node) {
      deleteNode(node, detach);
    } else if (element instanceof NewRelationship relationship) {
      drop(relationship);
    } else if (isDeclaredRelationship(element)) {
      deleteRelationship(element.identity());
    } else {
      dynamic.delete(element, detach);
    }
  }

  private void deleteNode(NodeValue node, boolean detach) {
    for (NewRelationship relationship : relationships.release(node, detach)) {
      if (detach) {
        drop(relationship);
      } else {
        relationship.deletedEnd = node;
      }
    }
    if (node instanceof NewNode created) {
      summary.nodesDeleted += created.isDropped ? 0 : 1;
      nodes.drop(created);
    } else if (node instanceof StoredNode stored && stored.table().isDeclared()) {
      properties.forgetNode(stored.identity());
      deletions.deleteNode(stored, detach);
    } else {
      dynamic.delete(node, detach);
    }
  }

  private void drop(NewRelationship relationship) {
    if (relationship.isWaiting()) {
      relationship.isDropped = true;
      summary.relationshipsDeleted++;
      wake(relationship);
    }
  }

  private void deleteRelationship(long identity) {
    if (!rounds.markDeleted(identity)) {
      return;
    }
    if (rounds.graph.link(identity).key() != null) {
      keys.wake(identity);
    } else {
      properties.forgetEdge(identity);
      deletions.deleteEdge(identity);
      relationships.onDeleted(identity);
    }
  }

  /** Has a round look at a new relationship, or for a key at the node that would hold it. */
  private void wake(NewRelationship relationship) {
    if (relationship.key() == null) {
      relationships.wake(relationship);
    } else if (relationship.holder() instanceof NewNode holder) {
      nodes.wake(holder);
    } else {
      keys.wake(relationship);
    }
  }

  /** Removals come first, since they free ids, names and places for the rest. */
  @Override
  public void build() {
    dynamic.build();
    do {
      deletions.survey(this::deleteRelationship);
      deletions.store(nodes::onRemoved);
      keys.store(deletions::isDeleted, deletions::release);
      properties.storeNodes();
      properties.storeEdges();
      nodes.store(deletions::isRemoved, this::onStored);
      relationships.store();
    } while (rounds.endRound());
  }

  private void onStored(NewNode node) {
    properties.onStored(node);
    relationships.onStored(node).forEach(this::wake);
  }

  @Override
  public void finish() {
    deletions.wakeAll();
    keys.wakeAll();
    build();
    deletions.finish();
    relationships.requireEnds();
    properties.finish();
    nodes.finishIncomplete();
    keys.finish();
    nodes.finish();
    relationships.finish();
    dynamic.finish();
  }

  @Override
  public boolean hasStandIns() {
    return standIns > 0;
  }

  @Override
  public Entity resolve(Entity element) {
    if (element instanceof NodeValue node) {
      return NewRelationship.resolved(node);
    }
    return element instanceof NewRelationship created && created.stored != null
        ? created.stored
        : element;
  }

  @Override
  public @Nullable Object property(Entity element, String name) {
    requireAlive(element);
    NodeProperty property = declaredProperty(element, name);
    if (property != null) {
      return properties.get((StoredNode) element, property);
    }
    return isDeclaredRelationship(element)
        ? properties.get((StoredRelationship) element, name)
        : dynamic.property(element, name);
  }

  @Override
  public Map<String, Object> properties(Entity element) {
    requireAlive(element);
    Map<String, Object> values = new LinkedHashMap<>(dynamic.properties(element));
    if (element instanceof StoredNode node) {
      properties.overlay(node, values);
    } else if (isDeclaredRelationship(element)) {
      List.copyOf(values.keySet())
          .forEach(name -> values.compute(name, (any, stored) -> property(element, name)));
    }
    return values;
  }

  @Override
  public boolean isDeleted(Entity element) {
    if (element instanceof StoredNode node && node.table().isDeclared()) {
      return deletions.isDeleted(node.identity());
    }
    return isDeclaredRelationship(element)
        ? rounds.isDeleted(element.identity())
        : dynamic.isDeleted(element);
  }

  @Override
  public void reveal(Entity element) {
    dynamic.reveal(element);
  }

  @Override
  public int formerTarget(long key) {
    return keys.formerTarget(key);
  }

  private void requireAlive(Entity element) {
    if (isDeleted(element)) {
      throw PendingWrites.deleted(element);
    }
  }

  private @Nullable NodeProperty declaredProperty(Entity element, String name) {
    return element instanceof StoredNode node && node.table().isDeclared()
        ? DeclaredValues.find(rounds.graph.model(), node.table(), name)
        : null;
  }

  private boolean isDeclaredRelationship(Entity element) {
    return element instanceof StoredRelationship
        && rounds.graph.model().tableOrdinalOf(element.identity()) < 0;
  }
}

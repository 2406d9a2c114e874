package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.AttributeValues;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The new declared nodes, each of which is stored once it has its properties and keys. A node is
 * looked at again only when something that it waits for changes, so any order of creation costs the
 * same.
 */
final class PendingNodes {
  private final WriteRounds rounds;
  private final Set<NewNode> waiting = new LinkedHashSet<>();
  private final Deque<NewNode> due = new ArrayDeque<>();

  /** By the identity of a stored node, the new ones that wait for its id. */
  private final Long2ObjectMap<List<NewNode>> heirs = new Long2ObjectOpenHashMap<>(0);

  PendingNodes(WriteRounds rounds) {
    this.rounds = rounds;
  }

  void add(NewNode node) {
    waiting.add(node);
    wake(node);
  }

  /** Has the next round look at a node. */
  void wake(NewNode node) {
    if (!node.isDue) {
      node.isDue = true;
      due.add(node);
    }
  }

  void drop(NewNode node) {
    node.isDropped = true;
    waiting.remove(node);
  }

  /** Notes that a stored node is gone, so that its id is free. */
  void onRemoved(long identity) {
    Objects.requireNonNullElse(heirs.remove(identity), List.<NewNode>of()).forEach(this::wake);
  }

  /** Stores those that are ready, each after the nodes that its keys name, and reports each. */
  void store(LongPredicate isRemoved, Consumer<NewNode> onStored) {
    Version version = rounds.graph.version();
    int[] added = new int[version.schema().tables().size()];
    for (NewNode node = due.poll(); node != null; node = due.poll()) {
      node.isDue = false;
      if (!node.isWaiting()
          || missingProperty(node) != null
          || wrongKey(node) != null
          || waitsForTarget(node)) {
        continue;
      }
      NodeTable table = node.kind.table();
      int holder = version.rows(table).find(node.id());
      if (holder != NONE && !isRemoved.test(StoredNode.identity(table, holder))) {
        heirs
            .computeIfAbsent(StoredNode.identity(table, holder), first -> new ArrayList<>(1))
            .add(node);
        continue;
      }
      gather(node);
      node.stored =
          new StoredNode(
              rounds.graph, table, version.rows(table).rows() + added[table.ordinal()]++);
      for (NewRelationship key : node.keys) {
        if (key.isWaiting()) {
          key.stored = rounds.revive(requireNonNull(key.link).identity(node.stored.row()));
        }
      }
      waiting.remove(node);
      onStored.accept(node);
    }
  }

  private void gather(NewNode node) {
    NodeTable table = node.kind.table();
    GraphModel model = rounds.graph.model();
    AttributeValues values = rounds.valuesFor(table);
    for (NodeProperty property : model.properties(table)) {
      if (property.attribute() != null && property.owners().contains(node.kind)) {
        DeclaredValues.put(values, property, node.property(property.name()));
      }
    }
    Attribute discriminator = model.schema().discriminator(node.kind);
    if (discriminator != null && !discriminator.isKey()) {
      values.set(
          discriminator,
          IntStream.range(0, discriminator.constants().size())
              .filter(node.kind::admits)
              .findFirst()
              .orElseThrow());
    }
    for (NewRelationship key : node.keys) {
      if (key.isWaiting()) {
        values.set(requireNonNull(key.key()), key.targetId());
      }
    }
    long date =
        table.isDated()
            ? DeclaredValues.number(requireNonNull(node.values.get(NodeProperty.CREATION_DATE)))
            : 0;
    rounds.gather(new Change.AddNode(node.kind, node.id(), date, values, List.of()));
    ElementId element = new ElementId(table.name(), node.id());
    node.otherLabels.forEach(
        label -> rounds.gather(new DynamicChange.SetLabel(element, label, true)));
    node.values.forEach(
        (name, value) -> {
          if (DeclaredValues.find(model, table, name) == null) {
            rounds.gather(new DynamicChange.SetProperty(element, name, value));
          }
        });
  }

  private @Nullable String missingProperty(NewNode node) {
    for (NodeProperty property : rounds.graph.model().properties(node.kind.table())) {
      if (DeclaredRules.needs(node.kind, property) && !node.values.containsKey(property.name())) {
        return property.name();
      }
    }
    return null;
  }

  /** The link of a key of which a node has too few or too many, if there is one. */
  private @Nullable Link wrongKey(NewNode node) {
    node.keys.removeIf(key -> key.isDropped);
    for (Link link : rounds.rules.keysOf(node.kind)) {
      int count = count(node, link);
      if (count > 1 || (count == 0 && rounds.rules.needs(node, requireNonNull(link.key())))) {
        return link;
      }
    }
    return null;
  }

  private static int count(NewNode node, Link link) {
    int count = 0;
    for (NewRelationship key : node.keys) {
      count += key.key() == link.key() ? 1 : 0;
    }
    return count;
  }

  private static boolean waitsForTarget(NewNode node) {
    return node.keys.stream()
        .anyMatch(key -> key.deletedEnd != null || key.target() instanceof NewNode);
  }

  /** Refuses the statement if a node lacks a property or a key. */
  void finishIncomplete() {
    for (NewNode node : waiting) {
      String property = missingProperty(node);
      Link link = wrongKey(node);
      if (property != null) {
        throw Wording.invalid(
            node,
            "cannot create "
                + Wording.of(node)
                + ": every "
                + node.kind.label()
                + " has the property "
                + property
                + "; give it in the CREATE or with SET"
                + (property.equals(NodeProperty.ID)
                    ? ". No id above "
                        + rounds.graph.version().table(node.kind.table()).highestId()
                        + " has been used"
                    : ""));
      } else if (link != null) {
        throw Wording.invalid(
            node,
            "cannot create "
                + Wording.of(node)
                + (count(node, link) == 0
                    ? " without "
                        + rounds.rules.describe(link, node)
                        + "; create that in the same statement, before a pattern looks for the node"
                    : " with more than one of " + rounds.rules.describe(link, node)));
      }
    }
  }

  /**
   * Refuses it if a complete node still waits. It names a cause rather than a node that waits for
   * it.
   */
  void finish() {
    for (NewNode node : waiting) {
      if (!waitsForTarget(node)) {
        throw Wording.refusal(
            UpdateRefusedException.Reason.DUPLICATE,
            node,
            "cannot create "
                + Wording.of(node)
                + ": "
                + node.kind.table().anyType().label()
                + " "
                + node.id()
                + " exists already; use MERGE, or another id");
      }
    }
    for (NewNode node : waiting) {
      throw Wording.invalid(
          node,
          "cannot create " + Wording.of(node) + ": the new nodes that it depends on form a cycle");
    }
  }
}

package io.kithdb.engine.write.declared;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.KeyRule;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.value.NodeValue;
import io.kithdb.value.ValueException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a schema demands of the nodes and relationships that a statement writes. */
final class DeclaredRules {
  private final Schema schema;
  private final Map<String, NodeType> typesByLabel = new HashMap<>();
  private final Map<String, List<Link>> linksByType = new HashMap<>();
  private final Map<NodeType, List<Link>> heldKeys = new HashMap<>();
  private final Map<NodeType, List<Route>> routes = new HashMap<>();

  private DeclaredRules(GraphModel model) {
    this.schema = model.schema();
    List<Link> links = model.links();
    links.forEach(
        link -> linksByType.computeIfAbsent(link.type(), first -> new ArrayList<>()).add(link));
    for (NodeTable table : schema.tables()) {
      typesByLabel.put(table.label(), table.anyType());
      for (NodeType kind : table.kinds()) {
        typesByLabel.put(kind.name(), kind);
        heldKeys.put(
            kind,
            links.stream()
                .filter(link -> link.key() != null && link.key().owner().includes(kind))
                .toList());
        routes.put(kind, routesFrom(kind, links));
      }
    }
  }

  /** The rules of a schema, which are worked out once. */
  static DeclaredRules of(Schema schema) {
    GraphModel model = GraphModel.of(schema.unextended(), false);
    return schema
        .unextended()
        .derive(DeclaredRules.class, DeclaredRules.class, () -> new DeclaredRules(model));
  }

  private static List<Route> routesFrom(NodeType kind, List<Link> links) {
    List<Route> found = new ArrayList<>();
    for (Link link : links) {
      if (link.from().contains(kind)) {
        found.add(Route.of(link, false, link.isMutual(), NodeKinds.ANY));
      }
      if (link.to().contains(kind) && !link.isMutual()) {
        found.add(Route.of(link, true, false, NodeKinds.ANY));
      }
    }
    return found;
  }

  /** The declared kind of a node, or null if it has none. */
  static @Nullable NodeType kindOf(NodeValue node) {
    return node instanceof NewNode created
        ? created.kind
        : node instanceof StoredNode stored && stored.table().isDeclared() ? stored.kind() : null;
  }

  boolean isDeclared(String label) {
    return typesByLabel.containsKey(label);
  }

  /** The kind that the labels of a new node name, or null if none of them is declared. */
  @Nullable NodeType kindFor(List<String> labels) {
    NodeType found = null;
    for (String label : labels) {
      NodeType type = typesByLabel.get(label);
      if (type != null && (found == null || found.includes(type))) {
        found = type;
      } else if (type != null && found != null && !type.includes(found)) {
        throw new ValueException(
            "no node can have both the labels " + found.name() + " and " + label);
      }
    }
    if (found != null && !found.table().kinds().contains(found)) {
      throw new ValueException(
          "a new "
              + found.label()
              + " needs one of the labels "
              + found.table().kinds().stream()
                  .map(NodeType::name)
                  .collect(Collectors.joining(", ")));
    }
    return found;
  }

  /**
   * The link that stores a relationship, or null if it is an addition to the schema. A declared
   * type between its own two tables is never an addition, since that would hide a mistake.
   */
  @Nullable Link linkFor(NodeValue start, String type, NodeValue end) {
    NodeType from = kindOf(start);
    NodeType to = kindOf(end);
    if (from == null || to == null) {
      return null;
    }
    for (Link link : linksByType.getOrDefault(type, List.of())) {
      if (link.from().contains(from) && link.to().contains(to)) {
        return link;
      } else if ((link.fromTable() == from.table() && link.toTable() == to.table())
          || (link.fromTable() == to.table() && link.toTable() == from.table())) {
        throw new ValueException(
            type
                + " cannot lead from "
                + Wording.of(start)
                + " to "
                + Wording.of(end)
                + "; it is "
                + Wording.pattern(link));
      }
    }
    return null;
  }

  /** The links of the keys that the nodes of a kind hold. */
  List<Link> keysOf(NodeType kind) {
    return requireNonNull(heldKeys.get(kind));
  }

  /** One route for each way in which a node of a kind can have declared relationships. */
  List<Route> routesOf(NodeType kind) {
    return requireNonNull(routes.get(kind));
  }

  /** The nodes that a key of a kind of node may name. */
  NodeType targetOf(Attribute key, NodeType holder) {
    for (KeyRule rule : schema.keyRules()) {
      if (rule.key() == key
          && rule instanceof KeyRule.Narrowing narrowing
          && narrowing.holders().includes(holder)) {
        return narrowing.targets();
      }
    }
    return key.reference().target();
  }

  /** Whether a node must have a key. One that would not outlive the node that it names must. */
  boolean needs(NodeValue holder, Attribute key) {
    for (KeyRule rule : schema.keyRules()) {
      if (rule.key() == key && rule instanceof KeyRule.Survival survival) {
        return !survival
            .attribute()
            .constants()
            .get((int) survival.value())
            .equals(holder.property(survival.attribute().propertyName()));
      } else if (rule.key() == key
          && rule instanceof KeyRule.Narrowing narrowing
          && narrowing.holders().includes(requireNonNull(kindOf(holder)))) {
        return true;
      }
    }
    return !key.reference().isOptional();
  }

  /** A key of a node as a refusal names it, with the rule for it. */
  String describe(Link link, NodeValue holder) {
    Attribute key = requireNonNull(link.key());
    NodeType kind = requireNonNull(kindOf(holder));
    String owners = kind.label();
    for (KeyRule rule : schema.keyRules()) {
      if (rule.key() == key && rule instanceof KeyRule.Survival survival && needs(holder, key)) {
        owners +=
            " of the "
                + survival.attribute().propertyName()
                + " '"
                + holder.property(survival.attribute().propertyName())
                + "'";
      }
    }
    return Wording.pattern(link, kind, targetOf(key, kind))
        + ", of which every "
        + owners
        + (needs(holder, key) ? " has exactly one" : " has at most one");
  }

  /**
   * Whether the nodes of a kind must have a property. A string may be absent, unless it names its
   * node.
   */
  static boolean needs(NodeType kind, NodeProperty property) {
    Attribute attribute = property.attribute();
    if (attribute == null) {
      return true;
    }
    NodeType among = attribute.uniqueAmong();
    return attribute.type().isString()
        ? among != null && among.includes(kind)
        : attribute.fallback() == null && attribute.owner().includes(kind);
  }

  /**
   * Whether the store can give a key another value. It cannot if lists of other nodes follow from
   * it.
   */
  boolean canEdit(Attribute key) {
    for (Relation relation : schema.relations()) {
      Listing listing = relation.listing();
      boolean isOwnIndex =
          listing instanceof Listing.OfNodes index
              && index.path().size() == 1
              && index.partner().isEmpty();
      if ((listing.path().contains(key) && !isOwnIndex)
          || (listing instanceof Listing.OfNodes index && index.partner().contains(key))
          || (listing instanceof Listing.OfKeys keys && keys.key() == key)) {
        return false;
      }
    }
    return !key.isDiscriminator();
  }
}

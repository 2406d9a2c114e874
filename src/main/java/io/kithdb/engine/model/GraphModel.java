package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names and types that a text may use, all read from the schema. Interactive's conventions
 * differ from BI's: times are epoch milliseconds, and a membership lists its date as {@code
 * joinDate}.
 */
public final class GraphModel {
  private static final String OF_THREAD = " of thread";
  private static final GraphModel BI = new GraphModel(false);
  private static final GraphModel INTERACTIVE = new GraphModel(true);

  private final boolean interactive;
  private final Map<NodeTable, Map<String, NodeProperty>> ofNodes = new EnumMap<>(NodeTable.class);
  private final Map<Edge, RelationshipProperty> ofEdges = new EnumMap<>(Edge.class);
  private final Map<String, NodeProperty> ofThreads = new HashMap<>();
  private final Set<String> labels = new LinkedHashSet<>();
  private final Set<String> types = new LinkedHashSet<>();
  private final Map<String, Set<PropertyType>> typesByName = new LinkedHashMap<>();

  private GraphModel(boolean interactive) {
    this.interactive = interactive;
    for (NodeTable table : NodeTable.ALL) {
      Map<String, NodeProperty> byName = new LinkedHashMap<>();
      describe(table).forEach(property -> byName.put(property.name(), property));
      ofNodes.put(table, byName);
      byName.values().forEach(property -> declare(property.name(), property.type()));
    }
    for (Edge edge : Edge.ALL) {
      RelationshipProperty property = describe(edge);
      if (property != null) {
        ofEdges.put(edge, property);
        property.names().forEach(name -> declare(name, property.type()));
      }
    }
    for (Inheritance inheritance : Inheritance.of(NodeTable.MESSAGE)) {
      NodeProperty own = property(NodeTable.MESSAGE, inheritance.source().propertyName());
      if (own != null) {
        String name = own.name() + OF_THREAD;
        NodeKinds all = NodeKinds.of(own.table());
        ofThreads.put(
            name,
            new NodeProperty(name, own.type(), own.table(), all, inheritance.heir(), own.scale()));
      }
    }
    NodeKind.ALL.forEach(kind -> labels.addAll(kind.labels()));
    Link.ALL.forEach(link -> types.add(link.type()));
  }

  public static GraphModel of(boolean interactiveConventions) {
    return interactiveConventions ? INTERACTIVE : BI;
  }

  public boolean isInteractive() {
    return interactive;
  }

  /** The type of every creation date. */
  public PropertyType timeType() {
    return interactive ? PropertyType.INTEGER : PropertyType.DATETIME;
  }

  public Collection<String> labels() {
    return Collections.unmodifiableSet(labels);
  }

  public Collection<String> relationshipTypes() {
    return Collections.unmodifiableSet(types);
  }

  public Collection<String> properties() {
    return Collections.unmodifiableSet(typesByName.keySet());
  }

  /** The types that a property has on the nodes and relationships that have it. */
  public Set<PropertyType> typesOfProperty(String name) {
    return Collections.unmodifiableSet(typesByName.getOrDefault(name, Set.of()));
  }

  /** The properties that any node of a table may have. */
  public Collection<NodeProperty> properties(NodeTable table) {
    return Collections.unmodifiableCollection(requireNonNull(ofNodes.get(table)).values());
  }

  public @Nullable NodeProperty property(NodeTable table, String name) {
    NodeProperty property = requireNonNull(ofNodes.get(table)).get(name);
    return property == null && table == NodeTable.MESSAGE ? ofThreads.get(name) : property;
  }

  /** The properties that a node of any of some kinds may have. */
  public List<NodeProperty> properties(NodeKinds kinds) {
    return kinds.tables().stream()
        .flatMap(table -> properties(table).stream())
        .filter(property -> property.owners().overlaps(kinds))
        .toList();
  }

  /** The names under which a relationship of a type may have a property. */
  public List<String> propertiesOfType(String type) {
    return Link.ALL.stream()
        .filter(link -> link.type().equals(type))
        .flatMap(link -> Stream.ofNullable(property(link)))
        .flatMap(property -> property.names().stream())
        .distinct()
        .toList();
  }

  /** The name, which no text may use, under which each message repeats a property of its post. */
  public @Nullable String inheritedAs(String name) {
    return ofThreads.containsKey(name + OF_THREAD) ? name + OF_THREAD : null;
  }

  public @Nullable RelationshipProperty property(Link link) {
    return link.edge() == null ? null : ofEdges.get(link.edge());
  }

  private void declare(String name, PropertyType stored) {
    typesByName.computeIfAbsent(name, any -> EnumSet.noneOf(PropertyType.class)).add(stored);
  }

  private List<NodeProperty> describe(NodeTable table) {
    NodeKinds all = NodeKinds.of(table);
    List<NodeProperty> found = new ArrayList<>();
    found.add(new NodeProperty(NodeProperty.ID, PropertyType.INTEGER, table, all, null, 1));
    if (table.isDated()) {
      found.add(new NodeProperty(NodeProperty.CREATION_DATE, timeType(), table, all, null, 1));
    }
    for (Attribute attribute : Attribute.of(table)) {
      PropertyType type = typeOf(attribute);
      if (type != null && !attribute.isDerived()) {
        boolean daysAsMillis = interactive && attribute.type() == ValueType.DAY;
        long scale = daysAsMillis ? PropertyType.MILLIS_PER_DAY : 1;
        NodeKinds owners = NodeKinds.of(attribute.owner());
        found.add(
            new NodeProperty(attribute.propertyName(), type, table, owners, attribute, scale));
      }
    }
    return found;
  }

  /** Null for a key, which is a relationship, and for the types of node. */
  private @Nullable PropertyType typeOf(Attribute attribute) {
    return switch (attribute.type()) {
      case WORD, TEXT, IMAGE, ADDRESS, FORUM_KIND -> PropertyType.STRING;
      case ITEMS -> PropertyType.STRING_LIST;
      case DAY -> interactive ? PropertyType.INTEGER : PropertyType.DATE;
      case COUNT -> PropertyType.INTEGER;
      case KEY, PLACE_TYPE, ORGANISATION_TYPE -> null;
    };
  }

  private @Nullable RelationshipProperty describe(Edge edge) {
    List<String> dates =
        edge != Edge.MEMBERSHIP
            ? List.of(NodeProperty.CREATION_DATE)
            : interactive
                ? List.of("joinDate", NodeProperty.CREATION_DATE)
                : List.of(NodeProperty.CREATION_DATE, "joinDate");
    return switch (edge.payload()) {
      case NOTHING -> null;
      case CREATION_DATE -> new RelationshipProperty(dates, timeType());
      case CLASS_YEAR -> new RelationshipProperty(List.of("classYear"), PropertyType.INTEGER);
      case WORK_FROM -> new RelationshipProperty(List.of("workFrom"), PropertyType.INTEGER);
    };
  }
}

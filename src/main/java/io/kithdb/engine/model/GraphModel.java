package io.kithdb.engine.model;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Inheritance;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import io.kithdb.schema.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
 * The names and types that a text may use, all read from a schema. Interactive's conventions differ
 * from BI's: times are epoch milliseconds, and what an edge carries may be listed under another
 * name.
 */
public final class GraphModel {
  private static final String OF_THREAD = " of thread";

  private final DynamicSchema whole;
  private final Schema schema;
  private final boolean interactive;
  private final List<Link> links;
  private final List<Composition> compositions;
  private final List<TwoHops> shortcuts;
  private final NodeKinds allKinds;
  private final Map<NodeTable, Map<String, NodeProperty>> ofNodes = new HashMap<>();
  private final Map<Edge, RelationshipProperty> ofEdges = new HashMap<>();
  private final Map<String, NodeProperty> inherited = new HashMap<>();
  private final Map<String, NodeKinds> labels = new LinkedHashMap<>();

  /** For a label that marks give or take, the kinds whose nodes all have it. */
  private final Map<String, NodeKinds> sureLabels = new HashMap<>();

  private final Set<String> propertyNames = new LinkedHashSet<>();
  private final NodeKinds withAnyLabel;
  private final ColumnSummaries summaries = new ColumnSummaries();

  private final Set<String> types = new LinkedHashSet<>();
  private final Map<String, Set<PropertyType>> typesByName = new LinkedHashMap<>();

  private GraphModel(DynamicSchema whole, boolean interactive) {
    this.whole = whole;
    this.schema = whole.declared();
    this.interactive = interactive;
    this.links = Link.allOf(whole);
    this.compositions = Composition.allOf(schema);
    this.shortcuts = TwoHops.allOf(schema);
    this.allKinds = NodeKinds.ofAll(whole.tables());
    for (NodeTable table : schema.tables()) {
      Map<String, NodeProperty> byName = new LinkedHashMap<>();
      describe(table).forEach(property -> byName.put(property.name(), property));
      ofNodes.put(table, byName);
      byName.values().forEach(property -> declare(property.name(), property.type()));
    }
    for (Edge edge : schema.edges()) {
      RelationshipProperty property = describe(edge);
      if (property != null) {
        ofEdges.put(edge, property);
        property.names().forEach(name -> declare(name, property.type()));
      }
    }
    for (Inheritance inheritance : schema.inheritances()) {
      Attribute heir = inheritance.heir();
      NodeProperty own = property(heir.table(), heir.propertyName());
      if (own != null) {
        String name = own.name() + OF_THREAD;
        NodeKinds all = NodeKinds.of(own.table());
        inherited.put(
            name, new NodeProperty(name, own.type(), own.table(), all, heir, own.scale()));
      }
    }
    for (NodeType kind : allKinds.list()) {
      kind.labels().forEach(label -> labels.merge(label, NodeKinds.of(kind), NodeKinds::or));
    }
    this.withAnyLabel =
        NodeKinds.ofAll(
            whole.tables().stream()
                .filter(
                    table -> !table.label().isEmpty() && whole.marks(table).find(table.label()) < 0)
                .toList());
    addMarks();
    links.forEach(link -> types.add(link.type()));
    propertyNames.addAll(typesByName.keySet());
    whole.allTables().forEach(table -> propertyNames.addAll(whole.properties(table).keys()));
  }

  /** The model of a schema, which is made once. */
  public static GraphModel of(DynamicSchema schema, boolean interactive) {
    return schema.derive(interactive, GraphModel.class, () -> new GraphModel(schema, interactive));
  }

  /** The schema with all that writes have added to it. */
  public DynamicSchema whole() {
    return whole;
  }

  public Schema schema() {
    return schema;
  }

  /** Every way in which relationships are stored, by its number. */
  public List<Link> links() {
    return links;
  }

  /** The identity of the relationship in a row of a table, which may be newer than this model. */
  public long identity(RelationshipTable table, int row) {
    return Link.identityOfRow(declaredLinks() + table.ordinal(), row);
  }

  /** The ordinal of the table that a relationship is in; negative if it is declared. */
  public int tableOrdinalOf(long relationship) {
    return Link.numberOf(relationship) - declaredLinks();
  }

  public List<Composition> compositions() {
    return compositions;
  }

  public List<TwoHops> shortcuts() {
    return shortcuts;
  }

  public ColumnSummaries summaries() {
    return summaries;
  }

  public NodeKinds allKinds() {
    return allKinds;
  }

  /** The kinds whose nodes may have a label, or for the empty string any label. */
  public NodeKinds labelled(String label) {
    return label.isEmpty() ? allKinds : labels.getOrDefault(label, NodeKinds.EMPTY);
  }

  /** Those of them whose nodes all have it. */
  public NodeKinds surelyLabelled(String label) {
    return label.isEmpty() ? withAnyLabel : sureLabels.getOrDefault(label, labelled(label));
  }

  public boolean isInteractive() {
    return interactive;
  }

  /** The type of every creation date. */
  public PropertyType timeType() {
    return interactive ? PropertyType.INTEGER : PropertyType.DATETIME;
  }

  public Collection<String> labels() {
    return Collections.unmodifiableSet(labels.keySet());
  }

  public Collection<String> relationshipTypes() {
    return Collections.unmodifiableSet(types);
  }

  public Collection<String> properties() {
    return Collections.unmodifiableSet(propertyNames);
  }

  /** The types that a property has where it is declared. */
  public Set<PropertyType> typesOfProperty(String name) {
    return Collections.unmodifiableSet(typesByName.getOrDefault(name, Set.of()));
  }

  /** The declared properties that any node of a table may have. */
  public Collection<NodeProperty> properties(NodeTable table) {
    return Collections.unmodifiableCollection(ofNodes.getOrDefault(table, Map.of()).values());
  }

  public @Nullable NodeProperty property(NodeTable table, String name) {
    NodeProperty property = ofNodes.getOrDefault(table, Map.of()).get(name);
    NodeProperty repeated = property == null ? inherited.get(name) : null;
    return repeated != null && repeated.table() == table ? repeated : property;
  }

  /** The names of all the properties that a node of any of some kinds may have. */
  public List<String> propertyNames(NodeKinds kinds) {
    return Stream.concat(
            properties(kinds).stream().map(NodeProperty::name),
            kinds.and(allKinds).tables().stream()
                .flatMap(table -> whole.properties(table).keys().stream()))
        .distinct()
        .toList();
  }

  /** The declared ones among them. */
  public List<NodeProperty> properties(NodeKinds kinds) {
    return kinds.and(allKinds).tables().stream()
        .flatMap(table -> properties(table).stream())
        .filter(property -> property.owners().overlaps(kinds))
        .toList();
  }

  /** The names under which a relationship of a type may have a property. */
  public List<String> propertiesOfType(String type) {
    return links.stream()
        .filter(link -> link.type().equals(type))
        .flatMap(
            link ->
                link.table() != null
                    ? whole.properties(link.table()).keys().stream()
                    : Stream.ofNullable(property(link))
                        .flatMap(property -> property.names().stream()))
        .distinct()
        .toList();
  }

  /**
   * The name, which no text may use, under which each node repeats a property of the root of its
   * tree.
   */
  public @Nullable String inheritedAs(String name) {
    return inherited.containsKey(name + OF_THREAD) ? name + OF_THREAD : null;
  }

  public @Nullable RelationshipProperty property(Link link) {
    return link.edge() == null ? null : ofEdges.get(link.edge());
  }

  private int declaredLinks() {
    return links.size() - whole.relationshipTables().size();
  }

  private void addMarks() {
    for (NodeTable table : whole.tables()) {
      for (String label : whole.marks(table).keys()) {
        sureLabels.put(label, surelyLabelled(label).without(NodeKinds.of(table)));
        labels.merge(label, NodeKinds.of(table), NodeKinds::or);
      }
    }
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
    for (Attribute attribute : schema.attributes(table)) {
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
      case WORD, TEXT, IMAGE, ADDRESS -> PropertyType.STRING;
      case CONSTANT -> attribute.isDiscriminator() ? null : PropertyType.STRING;
      case ITEMS -> PropertyType.STRING_LIST;
      case DAY -> interactive ? PropertyType.INTEGER : PropertyType.DATE;
      case COUNT -> PropertyType.INTEGER;
      case KEY -> null;
    };
  }

  private @Nullable RelationshipProperty describe(Edge edge) {
    Edge.Payload payload = edge.payload();
    if (payload == null) {
      return null;
    }
    Stream<String> names =
        interactive
            ? Stream.of(payload.interactiveName(), payload.name())
            : Stream.of(payload.name(), payload.interactiveName());
    return new RelationshipProperty(
        names.distinct().toList(), payload.isTime() ? timeType() : PropertyType.INTEGER);
  }
}

package io.kithdb.schema;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The descriptors that are declared for a graph, and what follows from them together. A descriptor
 * knows only those that came before it, so two schemas can share the ones that they both start
 * with.
 */
public final class Schema {
  private static final TableParts NO_PARTS = new TableParts();

  /** Declares nothing. */
  public static final Schema NONE =
      new Schema(
          List.of(), List.of(), List.of(), List.of(), new Ties(List.of(), List.of(), List.of()));

  private final List<NodeTable> tables;
  private final List<Attribute> attributes;
  private final List<Edge> edges;
  private final List<Relation> relations;
  private final Ties ties;
  private final DynamicSchema unextended;

  private final List<TableParts> byTable = new ArrayList<>();
  private final List<ListsOfEdge> byEdge = new ArrayList<>();
  private final List<Relation> commonLists = new ArrayList<>();
  private final Int2ObjectMap<NodeType> typesByNumber = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Attribute> attributesByNumber = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Edge> edgesByNumber = new Int2ObjectOpenHashMap<>();

  /**
   * Takes descriptors in the order of their ordinals. A table comes after those that it refers to.
   *
   * @throws IllegalArgumentException if one is out of its place, or two have one number
   */
  public Schema(
      List<NodeTable> tables,
      List<Attribute> attributes,
      List<Edge> edges,
      List<Relation> relations,
      Ties ties) {
    this.tables = List.copyOf(tables);
    this.attributes = List.copyOf(attributes);
    this.edges = List.copyOf(edges);
    this.relations = List.copyOf(relations);
    this.ties = ties;
    for (NodeTable table : tables) {
      requirePlace(tables, table.ordinal(), table);
      byTable.add(new TableParts());
      register(typesByNumber, table.anyType().number(), table.anyType());
      for (NodeType kind : table.kinds()) {
        register(typesByNumber, kind.number(), kind);
      }
    }
    for (Attribute attribute : attributes) {
      add(attribute);
    }
    for (Edge edge : edges) {
      requirePlace(edges, edge.ordinal(), edge);
      register(edgesByNumber, edge.number(), edge);
      byEdge.add(new ListsOfEdge());
    }
    for (Relation relation : relations) {
      add(relation);
    }
    for (Inheritance inheritance : ties.inheritances()) {
      parts(inheritance.heir().table()).inheritances.add(inheritance);
    }
    this.unextended = DynamicSchema.over(this);
  }

  /** This schema with nothing added to it. */
  public DynamicSchema unextended() {
    return unextended;
  }

  public List<NodeTable> tables() {
    return tables;
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  /**
   * The columns of a table, in the order of their index. Like every list here, it must not be
   * changed.
   */
  public List<Attribute> attributes(NodeTable table) {
    return parts(table).attributes;
  }

  /** The columns of a table that name nodes. */
  public List<Attribute> keys(NodeTable table) {
    return parts(table).keys;
  }

  /** How many of a table's columns hold strings. */
  public int stringColumns(NodeTable table) {
    return parts(table).stringColumns;
  }

  /** The attributes that a file or an insert gives for a node of a type. */
  public List<Attribute> givenFor(NodeType type) {
    return attributes(type.table()).stream()
        .filter(any -> !any.isDerived() && any.owner().includes(type))
        .toList();
  }

  /** The attribute that tells a type from the others of its table; null if it has them all. */
  public @Nullable Attribute discriminator(NodeType type) {
    return type.isWholeTable() ? null : parts(type.table()).discriminator;
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Relation> relations() {
    return relations;
  }

  /** The relations that list an edge, the one that is not derived first. */
  public List<Relation> relations(Edge edge) {
    return byEdge.get(edge.ordinal()).all;
  }

  /** The relation that holds all that is known of an edge. */
  public Relation firstRelation(Edge edge) {
    return relations(edge).get(0);
  }

  /** The relation that lists an edge under its own first or second end, if there is one. */
  public @Nullable Relation relation(Edge edge, boolean isReversed) {
    ListsOfEdge lists = byEdge.get(edge.ordinal());
    return isReversed ? lists.backward : lists.forward;
  }

  /** The relations that list the nodes of a table by their attributes. */
  public List<Relation> indexesOf(NodeTable table) {
    return parts(table).indexes;
  }

  /** The indexes that list nodes by one attribute of their own. */
  public List<Relation> indexesOn(Attribute attribute) {
    return indexesOf(attribute.table()).stream()
        .filter(index -> index.listing().path().equals(List.of(attribute)))
        .toList();
  }

  /** An index that has one entry for each node of a type, and so counts them, if there is one. */
  public @Nullable Relation censusOf(NodeType type) {
    for (Relation index : indexesOf(type.table())) {
      List<Attribute> path = index.listing().path();
      Attribute key = path.get(0);
      if (index.holder() == type
          && path.size() == 1
          && key.isKey()
          && !key.reference().isOptional()
          && key.owner().includes(type)) {
        return index;
      }
    }
    return null;
  }

  /**
   * The relations that have an entry for a node of a table: its indexes, and the lists of its keys.
   */
  public List<Relation> followingFrom(NodeTable table) {
    return parts(table).following;
  }

  /** The indexes that list the nodes whose own key names a row of a table. */
  public List<Relation> dependantsOf(NodeTable table) {
    return parts(table).dependants;
  }

  /** The relations whose listing is a {@link Listing.OfBoth}. */
  public List<Relation> commonLists() {
    return commonLists;
  }

  public List<Inheritance> inheritances() {
    return ties.inheritances();
  }

  /** Those whose heir is a column of a table. */
  public List<Inheritance> inheritances(NodeTable table) {
    return parts(table).inheritances;
  }

  public List<Plurality> pluralities() {
    return ties.pluralities();
  }

  public List<KeyRule> keyRules() {
    return ties.keyRules();
  }

  /** Whether an edge or a key is a type of relationship. */
  public boolean declaresType(String type) {
    return edges.stream().anyMatch(edge -> edge.type().equals(type))
        || attributes.stream()
            .anyMatch(
                key -> key.isKey() && !key.isDerived() && key.reference().type().equals(type));
  }

  /** The type with a number of the log, if there is one. */
  public @Nullable NodeType typeNumbered(int number) {
    return typesByNumber.get(number);
  }

  public @Nullable Attribute attributeNumbered(int number) {
    return attributesByNumber.get(number);
  }

  public @Nullable Edge edgeNumbered(int number) {
    return edgesByNumber.get(number);
  }

  private TableParts parts(NodeTable table) {
    return table.isDeclared() ? byTable.get(table.ordinal()) : NO_PARTS;
  }

  private void add(Attribute attribute) {
    requirePlace(attributes, attribute.ordinal(), attribute);
    if (!attribute.isDerived()) {
      register(attributesByNumber, attribute.number(), attribute);
    }
    TableParts parts = parts(attribute.table());
    parts.attributes.add(attribute);
    parts.stringColumns += attribute.type().isString() ? 1 : 0;
    if (attribute.isKey()) {
      parts.keys.add(attribute);
    }
    if (attribute.isDiscriminator()) {
      parts.discriminator = attribute;
    }
  }

  private void add(Relation relation) {
    requirePlace(relations, relation.ordinal(), relation);
    NodeType holder = relation.holder();
    NodeTable source = relation.source();
    if (holder != null) {
      parts(holder.table()).following.add(relation);
    }
    if (relation.listing() instanceof Listing.OfEdges listing) {
      byEdge.get(listing.edge().ordinal()).add(relation);
    } else if (relation.listing() instanceof Listing.OfBoth) {
      commonLists.add(relation);
    } else if (relation.listing() instanceof Listing.OfNodes index) {
      parts(index.target()).indexes.add(relation);
      if (source != null && index.path().size() == 1) {
        parts(source).dependants.add(relation);
      }
    }
  }

  private static <T> void requirePlace(List<T> all, int ordinal, T descriptor) {
    if (ordinal >= all.size() || !all.get(ordinal).equals(descriptor)) {
      throw new IllegalArgumentException(descriptor + " is not at its place, " + ordinal);
    }
  }

  private static <T> void register(Int2ObjectMap<T> byNumber, int number, T descriptor) {
    T other = byNumber.put(number, descriptor);
    if (other != null && !other.equals(descriptor)) {
      throw new IllegalArgumentException(
          other + " and " + descriptor + " have the number " + number);
    }
  }

  /** What ties the columns of a schema to each other. */
  public record Ties(
      List<Inheritance> inheritances, List<Plurality> pluralities, List<KeyRule> keyRules) {}

  private static final class TableParts {
    final List<Attribute> attributes = new ArrayList<>();
    final List<Attribute> keys = new ArrayList<>();
    final List<Relation> indexes = new ArrayList<>();
    final List<Relation> following = new ArrayList<>();
    final List<Relation> dependants = new ArrayList<>();
    final List<Inheritance> inheritances = new ArrayList<>();
    int stringColumns;
    @Nullable Attribute discriminator;
  }

  private static final class ListsOfEdge {
    final List<Relation> all = new ArrayList<>();
    @Nullable Relation forward;
    @Nullable Relation backward;

    void add(Relation relation) {
      all.add(relation);
      Listing.OfEdges listing = relation.edges();
      if (listing.isWhole() && listing.path().isEmpty()) {
        boolean isMutual = listing.edge().isMutual();
        forward = forward == null && (isMutual || !listing.isReversed()) ? relation : forward;
        backward = backward == null && (isMutual || listing.isReversed()) ? relation : backward;
      }
    }
  }
}

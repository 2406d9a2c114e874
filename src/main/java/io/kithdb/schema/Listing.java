package io.kithdb.schema;

import java.util.List;

/** What the lists of a relation hold. Loads, updates and compaction all build them from this. */
public sealed interface Listing {
  /** Every edge of a kind, under its first end. */
  static OfEdges from(Edge edge) {
    return new OfEdges(edge, false, edge.from(), List.of(), false);
  }

  /** Every edge of a kind, under its second end. */
  static OfEdges to(Edge edge) {
    return new OfEdges(edge, true, edge.from(), List.of(), false);
  }

  static OfNodes index(NodeType type, Attribute... path) {
    return new OfNodes(type, List.of(path), List.of());
  }

  static OfKeys keys(NodeType type, Attribute key, NodeType named, Attribute... path) {
    return new OfKeys(type, key, named, List.of(path));
  }

  /**
   * The keys to follow from a node to the owner of its list. The last may be a word instead, or a
   * set of items, which leads to a list for each. A path that meets a missing key leads to no list.
   */
  List<Attribute> path();

  /** Whether an entry has a number beside its target. */
  boolean hasPayload();

  /** The table of the rows in the lists. */
  NodeTable target();

  /**
   * Each edge of a kind, as its far end in the list that the path leads to from its near end. A
   * mutual edge is listed from both ends.
   *
   * @param isReversed whether the near end is the edge's second
   * @param firstEnds the nodes whose edges are listed, which may be fewer than have any
   * @param hasPayload whether an entry has the edge's date or year
   */
  record OfEdges(
      Edge edge, boolean isReversed, NodeType firstEnds, List<Attribute> path, boolean hasPayload)
      implements Listing {
    public NodeTable near() {
      return (isReversed ? edge.to() : edge.from()).table();
    }

    @Override
    public NodeTable target() {
      return (isReversed ? edge.from() : edge.to()).table();
    }

    public OfEdges withPayload() {
      return new OfEdges(edge, isReversed, firstEnds, path, true);
    }

    /** Whether it lists every edge of its kind. */
    public boolean isWhole() {
      return firstEnds == edge.from();
    }

    public OfEdges of(NodeType type) {
      return new OfEdges(edge, isReversed, type, path, hasPayload);
    }

    public OfEdges under(Attribute... keys) {
      return new OfEdges(edge, isReversed, firstEnds, List.of(keys), hasPayload);
    }
  }

  /**
   * Each node of a type, in the list that the path leads to from it.
   *
   * @param partner the keys to follow from the node to the row that its entry carries, if any
   */
  record OfNodes(NodeType type, List<Attribute> path, List<Attribute> partner) implements Listing {
    @Override
    public boolean hasPayload() {
      return !partner.isEmpty();
    }

    @Override
    public NodeTable target() {
      return type.table();
    }

    /** Whether a node is listed under each of its {@link Items}. */
    public boolean isByItems() {
      return path.get(0).type() == ValueType.ITEMS;
    }

    public OfNodes withPartner(Attribute... keys) {
      return new OfNodes(type, path, List.of(keys));
    }
  }

  /**
   * What each node of a type names by a key, in the list that the path leads to from that node. An
   * entry carries the number of those nodes. Neither the key nor the path may be one that is
   * edited.
   *
   * @param named the type of the rows that are listed, which may be one that another key tells from
   *     the rest of its table
   */
  record OfKeys(NodeType type, Attribute key, NodeType named, List<Attribute> path)
      implements Listing {
    @Override
    public boolean hasPayload() {
      return true;
    }

    @Override
    public NodeTable target() {
      return named.table();
    }
  }

  /**
   * The entries of an edge's lists whose rows are also in the same node's list of another relation.
   */
  record OfBoth(Relation entries, Relation other) implements Listing {
    @Override
    public List<Attribute> path() {
      return List.of();
    }

    @Override
    public boolean hasPayload() {
      return entries.listing().hasPayload();
    }

    @Override
    public NodeTable target() {
      return entries.target();
    }
  }

  /**
   * The far end of each relationship of a {@link RelationshipTable}, in the list of its near end.
   *
   * @param hasPayload whether an entry has the relationship's row, by which parallel ones are
   *     ordered
   */
  record OfRelationships(NodeTable near, NodeTable target, boolean hasPayload) implements Listing {
    @Override
    public List<Attribute> path() {
      return List.of();
    }
  }
}

package io.kithdb.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One kind of adjacency list, for a direction that a query or a cascade walks. Every list is in the
 * order of its rows' creation dates, and then of their ids.
 *
 * <p>The first relation of an edge holds all that is known of it. Every other relation is derived.
 * Removing the second end of an edge that has no lists from that end costs a scan. No cascade
 * follows a key without an index, so the node that such a key names must not be removed.
 */
public final class Relation {
  private final int ordinal;
  private final String name;
  private final Listing listing;
  private final NodeTable target;
  private final @Nullable NodeTable source;
  private final boolean derived;

  private Relation(int ordinal, String name, Listing listing, List<Relation> earlier) {
    this.ordinal = ordinal;
    this.name = name;
    this.listing = listing;
    this.target = listing.target();
    this.source = sourceOf(listing);
    boolean follows = edge() == null;
    for (Relation other : earlier) {
      follows |= other.edge() == edge();
    }
    this.derived = follows;
  }

  /** Makes the next of a schema's relations, under the name of its section in a checkpoint. */
  public static Relation appendTo(List<Relation> relations, String name, Listing listing) {
    Relation relation = new Relation(relations.size(), name, listing, relations);
    relations.add(relation);
    return relation;
  }

  /** The lists of one end of a {@link RelationshipTable}. */
  static Relation ofRelationships(int ordinal, String type, Listing.OfRelationships listing) {
    return new Relation(ordinal, type, listing, List.of());
  }

  /** Its place among the relations of a schema. */
  public int ordinal() {
    return ordinal;
  }

  public String name() {
    return name;
  }

  public Listing listing() {
    return listing;
  }

  /** The listing, which must be of edges. */
  public Listing.OfEdges edges() {
    return (Listing.OfEdges) listing;
  }

  /** The table whose rows own the lists; null if words or buckets do. */
  public @Nullable NodeTable source() {
    return source;
  }

  public NodeTable target() {
    return target;
  }

  /** The type of the nodes whose attributes make the entries; null if edges do. */
  public @Nullable NodeType holder() {
    return listing instanceof Listing.OfNodes index
        ? index.type()
        : listing instanceof Listing.OfKeys keys ? keys.type() : null;
  }

  /** Whether the lists follow from the columns and the other relations. */
  public boolean isDerived() {
    return derived;
  }

  @Override
  public String toString() {
    return name;
  }

  @Nullable Edge edge() {
    return listing instanceof Listing.OfEdges edges ? edges.edge() : null;
  }

  private static @Nullable NodeTable sourceOf(Listing listing) {
    List<Attribute> path = listing.path();
    if (listing instanceof Listing.OfBoth both) {
      return both.entries().source;
    } else if (listing instanceof Listing.OfRelationships ends) {
      return ends.near();
    } else if (path.isEmpty()) {
      return ((Listing.OfEdges) listing).near();
    }
    Attribute last = path.get(path.size() - 1);
    return last.isKey() ? last.reference().target().table() : null;
  }
}

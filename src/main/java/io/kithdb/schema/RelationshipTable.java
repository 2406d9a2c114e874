package io.kithdb.schema;

import org.jspecify.annotations.Nullable;

/**
 * The relationships of one type from one table of nodes to another. Each is a row, with an id and
 * any properties. Both ends have lists of the nodes at the other end, with each relationship's row
 * beside them. But if the table has a {@link #key}, that column takes the place of one end's lists,
 * and the others need no rows.
 */
public final class RelationshipTable implements ElementTable {
  private final int ordinal;
  private final TableName.OfType name;
  private final NodeTable from;
  private final NodeTable to;
  private final Multiplicities multiplicities;
  private final @Nullable Attribute key;
  private final Relation outgoing;
  private final Relation incoming;

  /** Its lists come after some number of declared relations. */
  RelationshipTable(
      int ordinal,
      String type,
      NodeTable from,
      NodeTable to,
      Multiplicities multiplicities,
      int declaredRelations) {
    this.ordinal = ordinal;
    this.name = new TableName.OfType(type, from.name(), to.name());
    this.from = from;
    this.to = to;
    this.multiplicities = multiplicities;
    boolean isKeyed = multiplicities.holder() != Multiplicities.KeyHolder.NEITHER;
    boolean atEnd = multiplicities.holder() == Multiplicities.KeyHolder.END;
    this.key =
        isKeyed
            ? Attribute.ofRelationships(
                ordinal,
                (atEnd ? to : from).anyType(),
                new Reference((atEnd ? from : to).anyType(), true, type, atEnd))
            : null;
    int first = declaredRelations + 2 * ordinal;
    this.outgoing =
        Relation.ofRelationships(first, type, new Listing.OfRelationships(from, to, !isKeyed));
    this.incoming =
        Relation.ofRelationships(first + 1, type, new Listing.OfRelationships(to, from, !isKeyed));
  }

  public int ordinal() {
    return ordinal;
  }

  @Override
  public int slot() {
    return 2 * ordinal + 1;
  }

  @Override
  public TableName.OfType name() {
    return name;
  }

  public String type() {
    return name.type();
  }

  public NodeTable from() {
    return from;
  }

  public NodeTable to() {
    return to;
  }

  public Multiplicities multiplicities() {
    return multiplicities;
  }

  /** The column in which the nodes at one end have the nodes at the other, if there is one. */
  public @Nullable Attribute key() {
    return key;
  }

  /** Whether the nodes at the start, or else those at the end, have the key in place of lists. */
  public boolean isHeldAt(boolean start) {
    return multiplicities.holder()
        == (start ? Multiplicities.KeyHolder.START : Multiplicities.KeyHolder.END);
  }

  /** The lists of the nodes at the start, or else of those at the end. */
  public Relation listsAt(boolean start) {
    return start ? outgoing : incoming;
  }

  @Override
  public String toString() {
    return name.toString();
  }
}

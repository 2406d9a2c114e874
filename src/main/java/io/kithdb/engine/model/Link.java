package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Reference;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of one type that are stored in one way: as an edge of the schema, or as a key.
 * Several links may share a type, as the tags of messages and those of forums do.
 *
 * <p>Two nodes have at most one relationship of a link, so a relationship needs no storage of its
 * own. Its identity is a long with the link's number above the rows that determine it.
 *
 * @param number the link's place in {@link #allOf}, or -1 for a {@link Composition}
 * @param pointsAtHolder whether the relationship ends at the node that has the key
 * @param onward for a composition, the keys that it follows after its edge or its key
 * @param lists derived lists by which it is walked from their owners. For an edge they hold the
 *     part of it that the pattern allows. With neither an edge nor a key they are a {@link
 *     TwoHops}, which is walked in no other way
 */
public record Link(
    Schema schema,
    int number,
    String type,
    NodeKinds from,
    NodeKinds to,
    @Nullable Edge edge,
    @Nullable Attribute key,
    boolean pointsAtHolder,
    List<Attribute> onward,
    @Nullable Relation lists) {

  /** The most kinds of edge, and the most links, for which an identity has room. */
  public static final int MAX_EDGES = 16;

  private static final int MAX_LINKS = 32;

  private static final int LINK_SHIFT = 58;

  /** The bits for the end of an edge that is in the earlier table. */
  private static final int NARROW_BITS = 27;

  /** The most rows that such a table may have. */
  public static final int MAX_NARROW_ROWS = 1 << NARROW_BITS;

  /** The number of the link of a relationship's identity. */
  public static int numberOf(long identity) {
    return (int) (identity >>> LINK_SHIFT);
  }

  /** The link of a key that is not derived. */
  public static Link of(Schema schema, Attribute key) {
    int number = schema.edges().size();
    for (Attribute earlier : schema.attributes().subList(0, key.ordinal())) {
      number += earlier.isKey() && !earlier.isDerived() ? 1 : 0;
    }
    Reference reference = key.reference();
    NodeKinds holders = NodeKinds.of(key.owner());
    NodeKinds targets = NodeKinds.of(reference.target());
    boolean reversed = reference.pointsAtHolder();
    return new Link(
        schema,
        number,
        reference.type(),
        reversed ? targets : holders,
        reversed ? holders : targets,
        null,
        key,
        reversed,
        List.of(),
        null);
  }

  public NodeTable fromTable() {
    if (isShortcut()) {
      return from.tables().get(0);
    }
    return edge != null ? edge.from().table() : pointsAtHolder ? keyTarget() : keyHolder();
  }

  /** The link of an inherited key, which the store keeps for every row of a table. */
  static Link ofColumn(Schema schema, String name, Attribute key) {
    NodeKinds targets = NodeKinds.of(key.reference().target());
    return new Link(
        schema, -1, name, NodeKinds.of(key.table()), targets, null, key, false, List.of(), null);
  }

  /** The link of an edge. */
  static Link of(Schema schema, Edge edge) {
    return new Link(
        schema,
        edge.ordinal(),
        edge.type(),
        NodeKinds.of(edge.from()),
        NodeKinds.of(edge.to()),
        edge,
        null,
        false,
        List.of(),
        null);
  }

  /** The keys that lead from the node that holds the first to the other end; none for an edge. */
  public List<Attribute> keys() {
    return key == null ? List.of() : Stream.concat(Stream.of(key), onward.stream()).toList();
  }

  /** Whether two nodes have at most one of its relationships. */
  public boolean isSimple() {
    return edge == null ? !isShortcut() : onward.isEmpty();
  }

  /** Whether it is two hops that are stored as one. */
  public boolean isShortcut() {
    return edge == null && key == null;
  }

  /** The same relationships, where a pattern allows only those in some lists. */
  public Link within(Relation part) {
    return new Link(schema, number, type, from, to, edge, key, pointsAtHolder, onward, part);
  }

  /** Whether it is made of keys that every node of its kinds has. */
  public boolean isRequiredKey() {
    return key != null && keys().stream().noneMatch(each -> each.reference().isOptional());
  }

  public NodeTable toTable() {
    if (isShortcut()) {
      return to.tables().get(0);
    }
    if (!onward.isEmpty()) {
      return onward.get(onward.size() - 1).reference().target().table();
    }
    return edge != null ? edge.to().table() : pointsAtHolder ? keyHolder() : keyTarget();
  }

  /** Whether it is stored without a direction. Cypher directs it from the smaller id. */
  public boolean isMutual() {
    return edge != null && edge.isMutual();
  }

  /** The identity of the relationship between two rows, which is never negative. */
  public long identity(int fromRow, int toRow) {
    long link = (long) number << LINK_SHIFT;
    if (edge == null) {
      return link | (pointsAtHolder ? toRow : fromRow);
    }
    boolean fromIsWide = edge.isMutual() ? fromRow > toRow : startsInLaterTable();
    return link
        | (long) (fromIsWide ? fromRow : toRow) << NARROW_BITS
        | (fromIsWide ? toRow : fromRow);
  }

  /** The {@link #identity} for each of some pairs of rows. */
  public long[] identities(int[] fromRows, int[] toRows, int count) {
    long[] identities = new long[count];
    long link = (long) number << LINK_SHIFT;
    int[] wide = (edge == null ? !pointsAtHolder : startsInLaterTable()) ? fromRows : toRows;
    int[] narrow = wide == fromRows ? toRows : fromRows;
    if (edge == null) {
      Arrays.setAll(identities, i -> link | wide[i]);
    } else if (edge.isMutual()) {
      for (int i = 0; i < count; i++) {
        identities[i] =
            link
                | (long) Math.max(wide[i], narrow[i]) << NARROW_BITS
                | Math.min(wide[i], narrow[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        identities[i] = link | (long) wide[i] << NARROW_BITS | narrow[i];
      }
    }
    return identities;
  }

  /** The row at the start or the end of one of this link's relationships. */
  public int endOf(Version version, long identity, boolean atStart) {
    if (edge == null) {
      int holder = (int) identity;
      return atStart != pointsAtHolder
          ? holder
          : version.column(requireNonNull(key)).values().getInt(holder);
    }
    int wide = (int) (identity >>> NARROW_BITS) & Integer.MAX_VALUE;
    int narrow = (int) identity & (MAX_NARROW_ROWS - 1);
    boolean fromIsWide = edge.isMutual() ? pointsFrom(version, wide, narrow) : startsInLaterTable();
    return atStart == fromIsWide ? wide : narrow;
  }

  /** The identity of the node at the other end of a relationship from one. */
  public long otherEnd(Version version, long identity, long node) {
    if (edge != null && edge.isMutual()) {
      return node
          ^ ((int) (identity >>> NARROW_BITS) & Integer.MAX_VALUE)
          ^ ((int) identity & (MAX_NARROW_ROWS - 1));
    }
    long start = StoredNode.identity(fromTable(), endOf(version, identity, true));
    return start != node ? start : StoredNode.identity(toTable(), endOf(version, identity, false));
  }

  /** Whether the mutual relationship between two rows starts at the first. */
  public boolean pointsFrom(Version version, int row, int other) {
    LongColumn ids = version.table(fromTable()).rows().ids();
    return ids.get(row) < ids.get(other);
  }

  /** The number of its relationships. A key that may be missing counts as present. */
  public long count(Version version) {
    if (isShortcut()) {
      return version.adjacency(requireNonNull(lists)).entries();
    }
    if (edge != null) {
      long entries = version.adjacency(schema.firstRelation(edge)).entries();
      return edge.isMutual() ? entries / 2 : entries;
    }
    return Census.count(version, pointsAtHolder ? to : from);
  }

  private boolean startsInLaterTable() {
    return fromTable().ordinal() > toTable().ordinal();
  }

  private NodeTable keyHolder() {
    return requireNonNull(key).table();
  }

  private NodeTable keyTarget() {
    return requireNonNull(key).reference().target().table();
  }

  /** The links of a schema: those of its edges, and then those of its keys. */
  static List<Link> allOf(Schema schema) {
    List<Link> links = new ArrayList<>();
    for (Edge edge : schema.edges()) {
      links.add(of(schema, edge));
    }
    for (Attribute key : schema.attributes()) {
      if (key.isKey() && !key.isDerived()) {
        links.add(of(schema, key));
      }
    }
    if (schema.edges().size() > MAX_EDGES || links.size() > MAX_LINKS) {
      throw new IllegalArgumentException(
          "Cypher reads at most "
              + MAX_EDGES
              + " kinds of edge, and "
              + MAX_LINKS
              + " with the keys");
    }
    return List.copyOf(links);
  }
}

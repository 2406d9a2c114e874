package io.kithdb.engine.model;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Reference;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relationships of one type that are stored in one way: as an edge of the schema, as a key, or
 * in a {@link RelationshipTable}. Several links may share a type, as the tags of messages and those
 * of forums do.
 *
 * <p>The identity of a relationship is a long with the link's number above what determines it. Two
 * nodes have at most one declared relationship of a link, so that is the rows of its ends, or for a
 * key the row that holds it. A relationship of a table has a row of its own.
 *
 * @param number the link's place in {@link #allOf}, or -1 for a {@link Composition}
 * @param pointsAtHolder whether the relationship ends at the node that has the key
 * @param onward for a composition, the keys that it follows after its edge or its key
 * @param lists derived lists by which it is walked from their owners. For an edge they hold the
 *     part of it that the pattern allows. With neither an edge nor a key they are a {@link
 *     TwoHops}, which is walked in no other way
 * @param table the relationships, unless they are declared. It may have a key too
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
    @Nullable Relation lists,
    @Nullable RelationshipTable table) {

  /** The most kinds of edge for which an identity has room. */
  public static final int MAX_EDGES = 16;

  /** Set in an identity that has one row in its lower half. */
  private static final long ONE_ROW = 1L << 62;

  private static final int LINK_SHIFT = 58;

  /** The bits for the end of an edge that is in the earlier table. */
  private static final int NARROW_BITS = 27;

  /** The most rows that such a table may have. */
  public static final int MAX_NARROW_ROWS = 1 << NARROW_BITS;

  /** The number of the link of a relationship's identity. */
  public static int numberOf(long identity) {
    return (int)
        (hasOneRow(identity) ? (identity ^ ONE_ROW) >>> Integer.SIZE : identity >>> LINK_SHIFT);
  }

  /** The identity of the relationship in a row of the link with a number. */
  static long identityOfRow(int number, int row) {
    return ONE_ROW | (long) number << Integer.SIZE | Integer.toUnsignedLong(row);
  }

  /** Whether an identity has only one row beside its link. */
  public static boolean hasOneRow(long identity) {
    return (identity & ONE_ROW) != 0;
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
        null,
        null);
  }

  public NodeTable fromTable() {
    if (table != null) {
      return table.from();
    } else if (isShortcut()) {
      return from.tables().get(0);
    }
    return edge != null ? edge.from().table() : pointsAtHolder ? keyTarget() : keyHolder();
  }

  /** The link of an inherited key, which the store keeps for every row of a table. */
  static Link ofColumn(Schema schema, String name, Attribute key) {
    NodeKinds targets = NodeKinds.of(key.reference().target());
    return new Link(
        schema,
        -1,
        name,
        NodeKinds.of(key.table()),
        targets,
        null,
        key,
        false,
        List.of(),
        null,
        null);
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
        null,
        null);
  }

  /** The keys that lead from the node that holds the first to the other end; none for an edge. */
  public List<Attribute> keys() {
    return key == null ? List.of() : Stream.concat(Stream.of(key), onward.stream()).toList();
  }

  /** Whether it stands for several hops, which can be counted but have no identity. */
  public boolean isCounted() {
    return edge == null ? isShortcut() : !onward.isEmpty();
  }

  /** What its relationships may do. Declared ones are never parallel, and none is a loop. */
  public Multiplicities multiplicities() {
    return table == null ? Multiplicities.NONE : table.multiplicities();
  }

  /** Whether one route can take its relationships whichever way they point. */
  public boolean mayGoBothWays() {
    return isMutual()
        || (table != null
            && key == null
            && table.from() == table.to()
            && !multiplicities().hasLoops());
  }

  /** Whether it is two hops that are stored as one. */
  public boolean isShortcut() {
    return edge == null && key == null && table == null;
  }

  /** The same relationships, where a pattern allows only those in some lists. */
  public Link within(Relation part) {
    return new Link(schema, number, type, from, to, edge, key, pointsAtHolder, onward, part, table);
  }

  /** Whether it is made of keys that every node of its kinds has. */
  public boolean isRequiredKey() {
    return key != null && keys().stream().noneMatch(each -> each.reference().isOptional());
  }

  public NodeTable toTable() {
    if (table != null) {
      return table.to();
    } else if (isShortcut()) {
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

  /** The identity of the relationship in a row of its table, or of the declared key of a row. */
  public long identity(int row) {
    return identityOfRow(number, row);
  }

  /** The identity of the declared relationship between two rows, which is never negative. */
  public long identity(int fromRow, int toRow) {
    if (edge == null) {
      return identity(pointsAtHolder ? toRow : fromRow);
    }
    long link = (long) number << LINK_SHIFT;
    boolean fromIsWide = edge.isMutual() ? fromRow > toRow : startsInLaterTable();
    return link
        | (long) (fromIsWide ? fromRow : toRow) << NARROW_BITS
        | (fromIsWide ? toRow : fromRow);
  }

  /** The {@link #identity(int, int)} for each of some pairs of rows. */
  public long[] identities(int[] fromRows, int[] toRows, int count) {
    long[] identities = new long[count];
    long link = (long) number << LINK_SHIFT;
    int[] wide = (edge == null ? !pointsAtHolder : startsInLaterTable()) ? fromRows : toRows;
    int[] narrow = wide == fromRows ? toRows : fromRows;
    if (edge == null) {
      Arrays.setAll(identities, i -> identity(wide[i]));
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
    if (table != null) {
      return version.dynamic().relationships(table).nodesAt(atStart).getInt((int) identity);
    } else if (edge == null) {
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

  /** The number of its relationships. A declared key that may be missing counts as present. */
  public long count(Version version) {
    if (table != null) {
      return version.dynamic().relationships(table).count();
    } else if (isShortcut()) {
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

  /** The links of a schema: those of its edges, those of its keys, and then those of its tables. */
  static List<Link> allOf(DynamicSchema whole) {
    Schema schema = whole.declared();
    List<Link> links = new ArrayList<>();
    for (Edge edge : schema.edges()) {
      links.add(of(schema, edge));
    }
    for (Attribute key : schema.attributes()) {
      if (key.isKey() && !key.isDerived()) {
        links.add(of(schema, key));
      }
    }
    if (schema.edges().size() > MAX_EDGES) {
      throw new IllegalArgumentException("Cypher reads at most " + MAX_EDGES + " kinds of edge");
    }
    for (RelationshipTable table : whole.relationshipTables()) {
      links.add(
          new Link(
              schema,
              links.size(),
              table.type(),
              NodeKinds.of(table.from()),
              NodeKinds.of(table.to()),
              null,
              table.key(),
              table.isHeldAt(false),
              List.of(),
              null,
              table));
    }
    return List.copyOf(links);
  }
}

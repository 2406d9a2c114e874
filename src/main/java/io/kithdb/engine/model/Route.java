package io.kithdb.engine.model;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.ListView;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link as it is walked from one of its ends, the near one, to the far one.
 *
 * @param backward whether the near end is the one that the relationship points at
 * @param bothWays whether the link is walked whichever way it points
 * @param key the column that holds the far node of each near one, if there is one
 * @param lists otherwise the lists that hold the far nodes; none if the store has no such index
 * @param yields the kinds of the far nodes that the key or the lists hold
 */
public record Route(
    Link link,
    boolean backward,
    boolean bothWays,
    @Nullable Attribute key,
    List<Relation> lists,
    NodeKinds yields) {
  /** The way to far nodes of some kinds that reads the fewest others. */
  public static Route of(Link link, boolean backward, boolean bothWays, NodeKinds wanted) {
    NodeKinds far = backward ? link.from() : link.to();
    Relation own = link.lists();
    if (own != null && own.source() == (backward ? link.toTable() : link.fromTable())) {
      return new Route(link, backward, bothWays, null, List.of(own), far);
    }
    RelationshipTable table = link.table();
    if (table != null && !table.isHeldAt(!backward)) {
      List<Relation> lists =
          bothWays
              ? List.of(table.listsAt(!backward), table.listsAt(backward))
              : List.of(table.listsAt(!backward));
      return new Route(link, backward, bothWays, null, lists, far);
    } else if (link.edge() != null) {
      Relation list =
          backward && link.isCounted()
              ? composedLists(link)
              : link.schema().relation(link.edge(), backward);
      for (Relation part :
          backward && !link.isCounted()
              ? link.schema().relations(link.edge())
              : List.<Relation>of()) {
        Listing.OfEdges edges = part.edges();
        NodeKinds held = NodeKinds.of(edges.firstEnds());
        if (!edges.isWhole()
            && edges.isReversed()
            && edges.path().isEmpty()
            && held.equals(far.and(wanted))) {
          return new Route(link, true, bothWays, null, List.of(part), held);
        }
      }
      List<Relation> lists = list == null ? List.of() : List.of(list);
      return new Route(link, backward, bothWays, null, lists, far);
    }
    Attribute key = requireNonNull(link.key());
    if (backward == link.pointsAtHolder()) {
      return new Route(link, backward, false, key, List.of(), far);
    }
    List<Relation> lists = new ArrayList<>();
    NodeKinds listed = NodeKinds.EMPTY;
    for (Relation index : indexesOn(link.schema(), link.keys())) {
      NodeKinds held = NodeKinds.of(((Listing.OfNodes) index.listing()).type());
      if (held.equals(far.and(wanted))) {
        return new Route(link, backward, false, null, List.of(index), held);
      }
      if (far.containsAll(held) && held.overlaps(wanted) && !held.overlaps(listed)) {
        lists.add(index);
        listed = listed.or(held);
      }
    }
    return new Route(
        link, backward, false, null, List.copyOf(lists), lists.isEmpty() ? far : listed);
  }

  private static List<Relation> indexesOn(Schema schema, List<Attribute> keys) {
    return schema.indexesOf(keys.get(0).table()).stream()
        .filter(index -> index.listing().path().equals(keys))
        .toList();
  }

  private static Relation composedLists(Link link) {
    return link.schema().relations(requireNonNull(link.edge())).stream()
        .filter(lists -> lists.listing().path().equals(link.onward()))
        .findAny()
        .orElseThrow();
  }

  /** The keys to follow from the near node, or else from each entry of its lists. */
  public List<Attribute> keysToFollow() {
    return key != null ? link.keys() : backward ? List.of() : link.onward();
  }

  /** The keys whose end the lists hold beside each far node; none if they hold no such thing. */
  public List<Attribute> partnerKeys() {
    return lists.size() == 1 && lists.get(0).listing() instanceof Listing.OfNodes nodes
        ? nodes.partner()
        : List.of();
  }

  public NodeKinds near() {
    return backward ? link.to() : link.from();
  }

  public NodeKinds far() {
    return backward ? link.from() : link.to();
  }

  public NodeTable nearTable() {
    return backward ? link.toTable() : link.fromTable();
  }

  public NodeTable farTable() {
    return backward ? link.fromTable() : link.toTable();
  }

  /** The same relationships from their other end. */
  public Route reversed() {
    return of(link, !backward, bothWays, NodeKinds.ANY);
  }

  /** Whether a query must first build the lists, from a scan of the other direction. */
  public boolean lacksIndex() {
    return key == null && lists.isEmpty();
  }

  /** Whether only those entries of a list count that point the right way. */
  public boolean checksDirection() {
    return link.isMutual() && !bothWays;
  }

  /** Whether a relationship that is stored between two rows may be walked by this route. */
  public boolean allows(Version version, int nearRow, int farRow) {
    return !checksDirection() || link.pointsFrom(version, nearRow, farRow) != backward;
  }

  /** Whether it has at most one relationship from one node to another. */
  public boolean isSimple() {
    return !link.isCounted()
        && !link.multiplicities().hasParallels()
        && !(bothWays && link.multiplicities().hasReturns());
  }

  /** Whether its lists hold the row of each relationship beside its far node. */
  public boolean carriesRows() {
    return link.table() != null && link.key() == null;
  }

  /**
   * Whether a route that is no key, from either end, has a relationship between two rows, whichever
   * way a mutual one points. O(log degree).
   */
  public boolean joins(Version version, int nearRow, int farRow) {
    Edge edge = link.edge();
    if (edge != null) {
      return backward
          ? version.hasEdge(edge, farRow, nearRow)
          : version.hasEdge(edge, nearRow, farRow);
    }
    return nearRow != NONE && farRow != NONE && identity(version, nearRow, farRow, 0) != NONE;
  }

  /**
   * The {@link #identity} of the only relationship between each of some pairs of rows. That of a
   * pair which has none means nothing.
   */
  public long[] identities(Version version, int[] nearRows, int[] farRows, int count) {
    if (link.table() == null) {
      return link.identities(backward ? farRows : nearRows, backward ? nearRows : farRows, count);
    }
    long[] identities = new long[count];
    for (int i = 0; i < count; i++) {
      identities[i] =
          (nearRows[i] | farRows[i]) < 0 ? NONE : identity(version, nearRows[i], farRows[i], 0);
    }
    return identities;
  }

  /**
   * The identity of a relationship between two rows. If the lists of a table have none, it is -1.
   *
   * @param parallel how many others between them come before it, which is the same from both ends
   */
  public long identity(Version version, int nearRow, int farRow, int parallel) {
    RelationshipTable table = link.table();
    if (table == null) {
      return backward ? link.identity(farRow, nearRow) : link.identity(nearRow, farRow);
    } else if (link.key() != null) {
      return link.identity(
          version.dynamic().relationships(table).held().getInt(key != null ? nearRow : farRow));
    }
    for (int i = 0; i < lists.size(); i++) {
      ListView list = version.list(lists.get(i), nearRow);
      int first = list.indexOf(farRow);
      if (first != NONE) {
        return link.identity((int) list.payload(first + parallel));
      }
    }
    return NONE;
  }

  /** Whether each entry of the lists stands for as many rows as the number beside it says. */
  public boolean isCounted() {
    return link.isShortcut() && lists.get(0).listing().hasPayload();
  }

  /** Whether the lists hold the relationship's property beside each far node. */
  public boolean hasPayloads() {
    return link.edge() != null
        && !link.isCounted()
        && !lists.isEmpty()
        && lists.get(0).listing().hasPayload();
  }
}

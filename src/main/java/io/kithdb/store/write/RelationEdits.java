package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.ListEdits;
import io.kithdb.column.ListView;
import io.kithdb.schema.Items;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Relation;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Works out, from its {@link Listing}, what the gathered changes do to the lists of one relation.
 */
final class RelationEdits {
  private final Relation relation;
  private final Gathered gathered;
  private final Version before;

  /** The new tables, with the old lists. */
  private final Version after;

  private final ListEdits edits;

  private RelationEdits(Relation relation, Gathered gathered, Version before, Version after) {
    this.relation = relation;
    this.gathered = gathered;
    this.before = before;
    this.after = after;
    this.edits = new ListEdits(relation.listing().hasPayload());
  }

  static ListEdits of(Relation relation, Gathered gathered, Version before, Version after) {
    RelationEdits result = new RelationEdits(relation, gathered, before, after);
    result.clearRemovedOwners();
    if (relation.listing() instanceof Listing.OfEdges edges) {
      result.removeEdges(edges);
      result.addEdges(edges);
    } else if (relation.listing() instanceof Listing.OfKeys keys) {
      result.editKeys(keys);
    } else {
      result.removeNodes((Listing.OfNodes) relation.listing());
      result.moveNodes((Listing.OfNodes) relation.listing());
      result.addNodes((Listing.OfNodes) relation.listing());
    }
    return result.edits;
  }

  private void clearRemovedOwners() {
    NodeTable source = relation.source();
    for (int owner : source == null ? IntArrays.EMPTY_ARRAY : gathered.removed(source)) {
      if (before.adjacency(relation).size(owner) > 0) {
        edits.clear(owner);
      }
    }
  }

  /**
   * Names each edge once: by its far end if that is removed, else by its near end, else by itself.
   */
  private void removeEdges(Listing.OfEdges listing) {
    NodeTable near = listing.near();
    NodeTable far = listing.target();
    Relation opposite = before.schema().relation(listing.edge(), !listing.isReversed());
    int[] removedFar = gathered.removed(far);
    if (opposite != null) {
      for (int row : removedFar) {
        for (int end : before.list(opposite, row).toArray()) {
          remove(end, row);
        }
      }
    } else if (removedFar.length > 0) {
      removeByScan(near, far);
    }
    // Without a path, the lists of removed near ends are cleared whole.
    for (int row : listing.path().isEmpty() ? IntArrays.EMPTY_ARRAY : gathered.removed(near)) {
      for (int end :
          before
              .list(
                  requireNonNull(before.schema().relation(listing.edge(), listing.isReversed())),
                  row)
              .toArray()) {
        if (!isDeleted(far, end)) {
          remove(row, end);
        }
      }
    }
    EdgeSet removed = gathered.removedEdges[listing.edge().ordinal()];
    for (int i = 0; removed != null && i < removed.size(); i++) {
      int nearEnd = listing.isReversed() ? removed.to(i) : removed.from(i);
      int farEnd = listing.isReversed() ? removed.from(i) : removed.to(i);
      if (!isDeleted(near, nearEnd) && !isDeleted(far, farEnd)) {
        remove(nearEnd, farEnd);
      }
    }
  }

  /** Without lists from the far end, only a pass over all lists finds the edges of removed rows. */
  private void removeByScan(NodeTable near, NodeTable far) {
    for (int owner = 0; owner < before.rows(near).rows(); owner++) {
      for (int row : before.list(relation, owner).toArray()) {
        if (gathered.isRemoved(far, row)) {
          remove(owner, row);
        }
      }
    }
  }

  private void addEdges(Listing.OfEdges listing) {
    EdgeSet added = gathered.addedEdges[listing.edge().ordinal()];
    for (int i = 0; added != null && i < added.size(); i++) {
      add(
          listing.isReversed() ? added.to(i) : added.from(i),
          listing.isReversed() ? added.from(i) : added.to(i),
          added.payload(i));
    }
  }

  /**
   * An entry whose count changes is replaced. A named row goes only with the nodes that name it.
   */
  private void editKeys(Listing.OfKeys listing) {
    NodeTable holders = listing.type().table();
    Long2IntOpenHashMap growth = new Long2IntOpenHashMap(0);
    for (int row : gathered.removed(holders)) {
      count(listing, row, -1, growth);
    }
    for (int row : newRows(listing.type())) {
      count(listing, row, 1, growth);
    }
    for (Long2IntMap.Entry change : Long2IntMaps.fastIterable(growth)) {
      int owner = (int) (change.getLongKey() >>> 32);
      int named = (int) change.getLongKey();
      ListView list = before.list(relation, owner);
      int index = list.indexOf(named);
      long count = change.getIntValue() + (index == NONE ? 0 : list.payload(index));
      if (index != NONE) {
        edits.remove(owner, named);
      }
      if (count > 0) {
        edits.add(owner, named, count);
      }
    }
  }

  /**
   * Adds to the count of the entry that a node stands behind, if it has one in a list that stays.
   */
  private void count(Listing.OfKeys listing, int row, int amount, Long2IntOpenHashMap growth) {
    StoredTable holders = after.table(listing.type().table());
    int named =
        holders.isOf(listing.type(), row) ? holders.values(listing.key()).getInt(row) : NONE;
    if (named != NONE && after.table(listing.target()).isOf(listing.named(), named)) {
      int owner = after.follow(listing.path(), row);
      if (owner != NONE && !isDeleted(requireNonNull(relation.source()), owner)) {
        growth.addTo((long) owner << 32 | named, amount);
      }
    }
  }

  private void removeNodes(Listing.OfNodes listing) {
    for (int row : gathered.removed(listing.target())) {
      if (before.table(listing.target()).isOf(listing.type(), row)) {
        removeNode(listing, row);
      }
    }
  }

  /** Only the first step of a path can be edited. */
  private void moveNodes(Listing.OfNodes listing) {
    Assignment assignment = gathered.assignments.get(listing.path().get(0));
    for (int row : assignment == null ? IntArrays.EMPTY_ARRAY : assignment.rows().toArray()) {
      if (!isDeleted(listing.target(), row)
          && before.table(listing.target()).isOf(listing.type(), row)
          && (listing.isByItems()
              || before.follow(listing.path(), row) != after.follow(listing.path(), row))) {
        removeNode(listing, row);
        addNode(listing, row);
      }
    }
  }

  /** The keys of all new rows are followed together, so that the cache misses overlap. */
  private void addNodes(Listing.OfNodes listing) {
    int[] rows = newRows(listing.type());
    if (listing.isByItems()) {
      for (int row : rows) {
        addNode(listing, row);
      }
      return;
    }
    int[] owners = after.followAll(listing.path(), rows);
    int[] partners = after.followAll(listing.partner(), rows);
    for (int i = 0; i < rows.length; i++) {
      if (owners[i] != NONE) {
        edits.add(owners[i], rows[i], partners[i]);
      }
    }
  }

  private int[] newRows(NodeType type) {
    StoredTable table = after.table(type.table());
    int first = before.table(type.table()).rows().rows();
    int[] rows = new int[table.rows().rows() - first];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[count] = first + i;
      count += table.isOf(type, first + i) ? 1 : 0;
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  private void addNode(Listing.OfNodes listing, int row) {
    if (listing.isByItems()) {
      for (int bucket : buckets(after, listing, row)) {
        edits.add(bucket, row, 0);
      }
    } else {
      add(row, row, listing.hasPayload() ? after.follow(listing.partner(), row) : 0);
    }
  }

  private void removeNode(Listing.OfNodes listing, int row) {
    if (listing.isByItems()) {
      for (int bucket : buckets(before, listing, row)) {
        edits.remove(bucket, row);
      }
    } else {
      remove(row, row);
    }
  }

  private static int[] buckets(Version version, Listing.OfNodes listing, int row) {
    return Items.buckets(version.table(listing.target()).string(listing.path().get(0), row));
  }

  /** Adds to the list that the path leads to from a row. */
  private void add(int start, int target, long payload) {
    int owner = owner(after, start, target);
    if (owner != NONE) {
      edits.add(owner, target, payload);
    }
  }

  /** Removes from the list that the path led to from a row, unless that list goes whole. */
  private void remove(int start, int target) {
    int owner = owner(before, start, target);
    NodeTable source = relation.source();
    if (owner != NONE && (source == null || !isDeleted(source, owner))) {
      edits.remove(owner, target);
    }
  }

  /** The node whose list an entry belongs in, if it is listed at all. */
  private int owner(Version version, int start, int target) {
    boolean isLeftOut =
        relation.listing() instanceof Listing.OfEdges edges
            && !edges.isWhole()
            && !version
                .table(edges.firstEnds().table())
                .isOf(edges.firstEnds(), edges.isReversed() ? target : start);
    return isLeftOut ? NONE : version.follow(relation.listing().path(), start);
  }

  private boolean isDeleted(NodeTable table, int row) {
    return after.table(table).rows().deleted().contains(row);
  }
}

package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.FlatLists;
import io.kithdb.column.ListEdits;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.Threshold;
import io.kithdb.exec.CallingThread;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Builds all that is derived from the ends of some relationships, and learns their {@link
 * Multiplicities}.
 */
public final class RelationshipLists {
  /** A table of nodes has at most this many keys, since each new node is added to them all. */
  static final int MAX_KEYS = 8;

  private static final int MIN_KEYED = Threshold.KEYED_RELATIONSHIPS.value();

  /**
   * With more nodes than this for each relationship, nothing is made that is as long as their
   * table.
   */
  private static final int MAX_NODES_EACH = 8;

  private final StoredRelationships stored;
  private final RowDirectory from;
  private final RowDirectory to;
  private final boolean isWithinTable;
  private final int[] rows;
  private final int[] starts;
  private final int[] ends;

  /** Takes the live rows of some relationships between two tables of a version. */
  public RelationshipLists(
      StoredRelationships stored, Version version, NodeTable from, NodeTable to) {
    this.stored = stored;
    this.from = version.rows(from);
    this.to = version.rows(to);
    this.isWithinTable = from == to;
    this.rows = stored.rows().liveRowsInOrder();
    this.starts = live(stored.starts());
    this.ends = live(stored.ends());
  }

  /** The end that could have the relationships in a column, and would gain by it. */
  Multiplicities.KeyHolder possibleHolder() {
    return canHold(starts, ends, from)
        ? Multiplicities.KeyHolder.START
        : canHold(ends, starts, to)
            ? Multiplicities.KeyHolder.END
            : Multiplicities.KeyHolder.NEITHER;
  }

  /** The relationships with the lists and the key that a descriptor asks for. */
  public StoredRelationships build(RelationshipTable table) {
    Attribute key = table.key();
    Adjacency outgoing =
        table.isHeldAt(true) ? Adjacency.EMPTY : lists(starts, from, ends, to, key == null);
    Adjacency incoming =
        table.isHeldAt(false) ? Adjacency.EMPTY : lists(ends, to, starts, from, key == null);
    if (key == null) {
      return new StoredRelationships(
          stored.rows(),
          stored.starts(),
          stored.ends(),
          outgoing,
          incoming,
          null,
          LongColumn.EMPTY);
    }
    boolean atStart = table.isHeldAt(true);
    int[] holders = atStart ? starts : ends;
    int nodes = (atStart ? from : to).rows();
    return new StoredRelationships(
        stored.rows(),
        stored.starts(),
        stored.ends(),
        outgoing,
        incoming,
        StoredColumn.ofNumbers(
            key,
            LongColumn.of(
                scattered(holders, atStart ? ends : starts, nodes), CallingThread.WORKERS)),
        LongColumn.of(scattered(holders, rows, nodes), CallingThread.WORKERS).compact());
  }

  /** What the relationships do, as the lists that were built for them without a key show it. */
  public Multiplicities multiplicities(StoredRelationships built) {
    boolean hasParallels = false;
    boolean hasReturns = false;
    BitSet visited = new BitSet();

    for (int node : starts) {
      if (!visited.get(node)) {
        visited.set(node);
        int[] far = new ListView(built.outgoing(), node, to).toArray();
        for (int i = 1; i < far.length; i++) {
          hasParallels |= far[i] == far[i - 1];
        }
        hasReturns =
            hasReturns
                || (isWithinTable
                    && overlap(far, new ListView(built.incoming(), node, from).toArray()));
      }
    }
    boolean hasLoops =
        hasReturns && IntStream.range(0, starts.length).anyMatch(i -> starts[i] == ends[i]);
    return new Multiplicities(Multiplicities.KeyHolder.NEITHER, hasParallels, hasReturns, hasLoops);
  }

  private boolean overlap(int[] one, int[] other) {
    for (int i = 0, j = 0; i < one.length && j < other.length; ) {
      int order = to.compare(one[i], other[j]);
      if (order == 0) {
        return true;
      }
      i += order < 0 ? 1 : 0;
      j += order > 0 ? 1 : 0;
    }
    return false;
  }

  private int[] live(LongColumn column) {
    int[] all = column.toIntArray();
    return all.length == rows.length ? all : Permutations.gather(all, rows);
  }

  private boolean canHold(int[] holders, int[] others, RowDirectory table) {
    if (holders.length < MIN_KEYED || isFew(table) || holders.length > table.rows()) {
      return false;
    }
    BitSet seen = new BitSet(table.rows());
    for (int holder : holders) {
      seen.set(holder);
    }
    return seen.cardinality() == holders.length
        && !(isWithinTable && hasCycle(scattered(holders, others, table.rows())));
  }

  private static boolean hasCycle(int[] parents) {
    // For each node, 1 more than the node from which a climb first came to it.
    int[] reachedFrom = new int[parents.length];
    for (int start = 0; start < parents.length; start++) {
      int node = start;
      for (; node >= 0 && reachedFrom[node] == 0; node = parents[node]) {
        reachedFrom[node] = start + 1;
      }
      if (node >= 0 && reachedFrom[node] == start + 1) {
        return true;
      }
    }
    return false;
  }

  private static int[] scattered(int[] places, int[] values, int size) {
    int[] column = new int[size];
    Arrays.fill(column, -1);
    for (int i = 0; i < places.length; i++) {
      column[places[i]] = values[i];
    }
    return column;
  }

  private boolean isFew(RowDirectory table) {
    return table.rows() > (long) MAX_NODES_EACH * rows.length;
  }

  /** Two counting sorts: by the far node, and then by the near one. */
  private Adjacency lists(
      int[] near, RowDirectory nearTable, int[] far, RowDirectory farTable, boolean withRows) {
    if (isFew(nearTable) || isFew(farTable)) {
      ListEdits edits = withRows ? ListEdits.byPayload() : new ListEdits(false);
      for (int i = 0; i < rows.length; i++) {
        edits.add(near[i], far[i], rows[i]);
      }
      return Adjacency.EMPTY.with(edits, farTable);
    }
    FlatLists.Builder byFar = new FlatLists.Builder(farTable.rows(), false);
    FlatLists.Builder byNear = new FlatLists.Builder(nearTable.rows(), withRows);
    for (int i = 0; i < rows.length; i++) {
      byFar.count(far[i], 1);
      byNear.count(near[i], 1);
    }
    byFar.allocate();
    for (int i = 0; i < rows.length; i++) {
      byFar.add(far[i], i, 0);
    }
    FlatLists sorted = byFar.build();
    byNear.allocate();
    for (int node : farTable.liveRowsInOrder()) {
      for (int entry = sorted.start(node); entry < sorted.start(node + 1); entry++) {
        byNear.add(near[sorted.target(entry)], node, rows[sorted.target(entry)]);
      }
    }
    return byNear.build().pack();
  }
}

package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.RelationshipTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One version of a {@link RelationshipTable}. The rows, the starts and the ends hold all that is
 * known, and a deleted row keeps its ends. The rest is derived.
 *
 * @param key for each node that may hold a relationship, the node at its other end or -1; null
 *     unless the table has a key
 * @param held for each such node, that relationship's row or -1
 */
public record StoredRelationships(
    RowDirectory rows,
    LongColumn starts,
    LongColumn ends,
    Adjacency outgoing,
    Adjacency incoming,
    @Nullable StoredColumn key,
    LongColumn held) {
  public static final StoredRelationships EMPTY =
      unlisted(
          RowDirectory.ascending(LongColumn.EMPTY, DeletedRows.EMPTY),
          LongColumn.EMPTY,
          LongColumn.EMPTY);

  /** Relationships of which nothing has been derived yet. */
  public static StoredRelationships unlisted(
      RowDirectory rows, LongColumn starts, LongColumn ends) {
    return new StoredRelationships(
        rows, starts, ends, Adjacency.EMPTY, Adjacency.EMPTY, null, LongColumn.EMPTY);
  }

  public int count() {
    return rows.rows() - rows.deleted().count();
  }

  public LongColumn nodesAt(boolean start) {
    return start ? starts : ends;
  }

  public Adjacency listsAt(boolean start) {
    return start ? outgoing : incoming;
  }

  /** The rows of the relationships that start, or else end, at a node. */
  public int[] at(RelationshipTable table, int node, boolean start) {
    if (table.isHeldAt(start)) {
      int row = node < held.size() ? held.getInt(node) : -1;
      return row < 0 ? IntArrays.EMPTY_ARRAY : new int[] {row};
    } else if (listsAt(start).size(node) == 0) {
      return IntArrays.EMPTY_ARRAY;
    }
    // Nothing here depends on the order of the list's rows.
    ListView list = new ListView(listsAt(start), node, rows);
    int[] found = new int[list.size()];
    if (key == null) {
      list.copyPayloadsTo(0, found.length, found, 0);
    } else {
      list.copyTo(0, found.length, found, 0);
      held.gather(found, found.length, found);
    }
    return found;
  }

  /** These relationships, which have a key, after some nodes that could hold one were added. */
  public StoredRelationships withMoreHolders(int count) {
    long[] none = new long[count];
    Arrays.fill(none, -1);
    StoredColumn column = requireNonNull(key);
    return new StoredRelationships(
        rows,
        starts,
        ends,
        outgoing,
        incoming,
        column.withValues(column.values().append(none)),
        held.append(none));
  }

  long derivedBytes() {
    return outgoing.sizeInBytes()
        + incoming.sizeInBytes()
        + held.sizeInBytes()
        + (key == null ? 0 : key.values().sizeInBytes());
  }
}

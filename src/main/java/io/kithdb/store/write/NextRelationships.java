package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.ListEdits;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.Multiplicities;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.RelationshipLists;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredRelationships;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Builds the next version of one table of relationships. If the new ones do not fit its key, it
 * gets lists at both ends instead, in time that is linear in its size and is spent once.
 */
final class NextRelationships {
  /** How far each new relationship's ancestors are followed, on average, to rule out a cycle. */
  private static final int STEPS_PER_CLIMB = 256;

  /** It has the next nodes, and the last relationships. */
  private final Version version;

  private final RelationshipTable table;
  private final StoredRelationships old;

  /** The next rows, starts and ends. */
  private final StoredRelationships next;

  private final IntArrayList removed = new IntArrayList();
  private final IntArrayList added = new IntArrayList();

  private NextRelationships(Version version, RelationshipTable table, TableEdits edits) {
    this.version = version;
    this.table = table;
    this.old = version.dynamic().relationships(table);
    DeletedRows goneStarts = version.rows(table.from()).deleted();
    DeletedRows goneEnds = version.rows(table.to()).deleted();
    int count = edits.newIds.size();
    for (int i = 0; i < count; i++) {
      if (goneStarts.contains(edits.starts.getInt(i)) || goneEnds.contains(edits.ends.getInt(i))) {
        edits.removed.add(edits.firstRow + i);
      } else if (!edits.removed.contains(edits.firstRow + i)) {
        added.add(edits.firstRow + i);
      }
    }
    int[] gone = edits.removed.toArray();
    for (int i = 0; i < gone.length && gone[i] < edits.firstRow; i++) {
      removed.add(gone[i]);
    }
    this.next =
        StoredRelationships.unlisted(
            old.rows().append(edits.newIds.toLongArray(), new long[count]).delete(gone),
            old.starts().append(longs(edits.starts)),
            old.ends().append(longs(edits.ends)));
  }

  /** Also counts as removed the new relationships whose ends have gone. */
  static DynamicPart of(Version version, RelationshipTable table, TableEdits edits) {
    if (edits.newIds.isEmpty() && edits.removed.isEmpty()) {
      return version.dynamic();
    }
    NextRelationships step = new NextRelationships(version, table, edits);
    return table.key() == null ? step.listed() : step.keyed();
  }

  private DynamicPart listed() {
    Adjacency outgoing = edited(true, ListEdits.byPayload());
    boolean hasParallels = table.multiplicities().hasParallels();
    boolean hasReturns = table.multiplicities().hasReturns();
    boolean hasLoops = table.multiplicities().hasLoops();
    RowDirectory order = version.rows(table.to());
    for (int i = 0; i < added.size(); i++) {
      int start = next.starts().getInt(added.getInt(i));
      int end = next.ends().getInt(added.getInt(i));
      hasLoops |= table.from() == table.to() && start == end;

      hasParallels = hasParallels || hasTwice(new ListView(outgoing, start, order), end);
      hasReturns =
          hasReturns
              || (table.from() == table.to()
                  && new ListView(outgoing, end, order).indexOf(start) != NONE);
    }
    return with(
        new Multiplicities(Multiplicities.KeyHolder.NEITHER, hasParallels, hasReturns, hasLoops),
        new StoredRelationships(
            next.rows(),
            next.starts(),
            next.ends(),
            outgoing,
            edited(false, ListEdits.byPayload()),
            null,
            LongColumn.EMPTY));
  }

  private DynamicPart keyed() {
    boolean atStart = table.isHeldAt(true);
    Int2IntOpenHashMap held = new Int2IntOpenHashMap(removed.size() + added.size());
    removed.forEach(row -> held.put(next.nodesAt(atStart).getInt(row), NONE));
    for (int i = 0; i < added.size(); i++) {
      int holder = next.nodesAt(atStart).getInt(added.getInt(i));
      if (held.getOrDefault(holder, old.held().getInt(holder)) != NONE) {
        return withoutKey();
      }
      held.put(holder, added.getInt(i));
    }
    int[] holders = held.keySet().toIntArray();
    Arrays.sort(holders);
    long[] rows = Arrays.stream(holders).mapToLong(held::get).toArray();
    StoredColumn key = requireNonNull(old.key());
    LongColumn others =
        key.values()
            .with(
                holders,
                Arrays.stream(rows)
                    .map(row -> row == NONE ? NONE : next.nodesAt(!atStart).get((int) row))
                    .toArray());
    Adjacency lists = edited(!atStart, new ListEdits(false));
    if (table.from() == table.to() && mayHaveCycle(holders, others, lists)) {
      return withoutKey();
    }
    return with(
        table.multiplicities(),
        new StoredRelationships(
            next.rows(),
            next.starts(),
            next.ends(),
            atStart ? Adjacency.EMPTY : lists,
            atStart ? lists : Adjacency.EMPTY,
            key.withValues(others),
            old.held().with(holders, rows)));
  }

  /** A new cycle passes through a node whose key has changed, and that some other node names. */
  private static boolean mayHaveCycle(int[] holders, LongColumn parents, Adjacency children) {
    long steps = (long) STEPS_PER_CLIMB * holders.length;
    for (int holder : holders) {
      for (int node = children.size(holder) == 0 ? NONE : holder;
          node != NONE;
          node = parents.getInt(node)) {
        if (--steps < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private DynamicPart withoutKey() {
    RelationshipLists lists = new RelationshipLists(next, version, table.from(), table.to());
    DynamicSchema schema =
        version
            .dynamic()
            .schema()
            .withRelationships(table.type(), table.from(), table.to(), Multiplicities.NONE);
    StoredRelationships built = lists.build(schema.relationshipTable(table.ordinal()));
    return with(lists.multiplicities(built), built);
  }

  private Adjacency edited(boolean atStart, ListEdits edits) {
    LongColumn near = next.nodesAt(atStart);
    LongColumn far = next.nodesAt(!atStart);
    removed.forEach(row -> edits.remove(near.getInt(row), far.getInt(row), row));
    added.forEach(row -> edits.add(near.getInt(row), far.getInt(row), row));
    return old.listsAt(atStart).with(edits, version.rows(atStart ? table.to() : table.from()));
  }

  private DynamicPart with(Multiplicities multiplicities, StoredRelationships relationships) {
    DynamicPart part = version.dynamic().with(table, relationships);
    return multiplicities.equals(table.multiplicities())
        ? part
        : part.with(
            part.schema()
                .withRelationships(table.type(), table.from(), table.to(), multiplicities));
  }

  private static boolean hasTwice(ListView list, int row) {
    int second = list.indexOf(row) + 1;
    return second < list.size() && list.get(second) == row;
  }

  private static long[] longs(IntArrayList values) {
    long[] longs = new long[values.size()];
    Arrays.setAll(longs, values::getInt);
    return longs;
  }
}

package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The groups of a {@link HashAggregate}: their numbers, in the order in which they first came, and
 * their keys as they came then.
 *
 * <p>To merge many groups, all threads look them up, and the new ones are only numbered. Their own
 * table stays to find them in, until more rows come.
 */
final class GroupKeys {
  /** The least groups that are worth looking up on several threads. */
  private static final int MANY = 1 << 15;

  private static final int MAX_ANNEXES = 8;

  private final GroupTable table;
  private final RowBuffer keys;
  private final Worker worker;

  /** What the table keeps. */
  private final MemoryBudget.Lease lease;

  private final List<Annex> annexes = new ArrayList<>();

  GroupKeys(GroupTableFactory tables, RowBuffer keys, Worker worker) {
    this.lease = worker.budget().lease();
    this.table = tables.open(worker, lease);
    this.keys = keys;
    this.worker = worker;
  }

  int size() {
    return keys.size();
  }

  /** The keys. New ones may be appended, and the table then catches up when it is next needed. */
  RowBuffer buffer() {
    dropAnnexes();
    return keys;
  }

  /** As {@link GroupTable#outgrowsCache}. */
  boolean outgrowsCache() {
    return table.outgrowsCache();
  }

  /** The group of each row, as {@link GroupTable#number} gives it. */
  int[] number(Vector[] columns, int count) {
    catchUp();
    int before = table.size();
    int[] groups = table.number(columns, count);
    int[] fresh = table.firstRows(groups, before);
    if (fresh.length > 0) {
      Vector[] added = new Vector[columns.length];
      for (int i = 0; i < added.length; i++) {
        added[i] =
            columns[i].size == 1 || fresh.length == count
                ? Vectors.broadcast(columns[i], fresh.length)
                : columns[i].gather(fresh, fresh.length);
      }
      keys.add(added, fresh.length);
    }
    worker.spend(count);
    return groups;
  }

  /** Takes over the groups of later rows, and returns the number here of each. */
  int[] merge(GroupKeys later) {
    later.catchUp();
    if (annexes.isEmpty()) {
      catchUp();
    }
    Vector[] columns = later.keys.columns();
    int[] groups = new int[later.size()];
    if ((annexes.isEmpty() && groups.length < MANY) || annexes.size() == MAX_ANNEXES) {
      later.lease.release();
      for (int from = 0; from < groups.length; from += Chunk.ROWS) {
        int count = Math.min(Chunk.ROWS, groups.length - from);
        System.arraycopy(number(block(columns, from, count), count), 0, groups, from, count);
      }
      return groups;
    }
    worker.forEach(
        (groups.length + Chunk.ROWS - 1) / Chunk.ROWS,
        (own, block) -> find(columns, block * Chunk.ROWS, groups, own));
    int[] fresh = new int[groups.length];
    int count = 0;
    for (int i = 0, before = size(); i < groups.length; i++) {
      if (groups[i] == NONE) {
        groups[i] = before + count;
        fresh[count++] = i;
      }
    }
    if (count == 0) {
      later.lease.release();
    } else {
      Vector[] added = count == groups.length ? columns : RowBuffer.gather(columns, fresh, count);
      later.keys.clear();
      keys.add(added, count);
      annexes.add(new Annex(later, groups));
    }
    return groups;
  }

  /** The keys of all groups. No more may be added. */
  Vector[] finish() {
    dropAnnexes();
    lease.release();
    return keys.columns();
  }

  private void find(Vector[] columns, int from, int[] groups, Worker own) {
    int count = Math.min(Chunk.ROWS, groups.length - from);
    Vector[] block = block(columns, from, count);
    System.arraycopy(table.find(block, count), 0, groups, from, count);
    for (Annex annex : annexes) {
      int[] found = annex.keys.table.find(block, count);
      for (int i = 0; i < count; i++) {
        groups[from + i] = found[i] == NONE ? groups[from + i] : annex.numbers[found[i]];
      }
    }
    own.spend(count);
  }

  /** Puts all keys into the table, which then needs no annex. */
  private void catchUp() {
    dropAnnexes();
    while (table.size() < size()) {
      int count = Math.min(Chunk.ROWS, size() - table.size());
      table.number(block(keys.columns(), table.size(), count), count);
      worker.spend(count);
    }
  }

  private void dropAnnexes() {
    for (Annex annex : annexes) {
      annex.keys.lease.release();
    }
    annexes.clear();
  }

  private static Vector[] block(Vector[] columns, int from, int count) {
    return columns.length == 0 || count == columns[0].size
        ? columns
        : RowBuffer.gather(columns, Selections.range(from, count), count);
  }

  /** Merged groups, with the number here of each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Annex(GroupKeys keys, int[] numbers) {}
}

package io.kithdb.snb.batch;

import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.graph.Workers;
import io.kithdb.store.view.TableView;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.List;

/**
 * The next few rows of several lists of one table, from a position on. O(lists × log size + rows ×
 * log lists).
 */
public final class ListMerge {
  private final RowDirectory table;
  private final List<? extends Rows> lists;

  /** 1 towards newer rows, and -1 towards older ones. */
  private final int step;

  private final long date;
  private final long id;

  /** For each list, the index of its next entry, and the row there. */
  private final int[] indexes;

  private final int[] heads;

  /** Starts strictly past the place of a date and an id in the table's order. */
  public ListMerge(
      Table table, List<? extends Rows> lists, boolean newestFirst, long date, long id) {
    this.table = ((TableView) table).stored().rows();
    this.date = date;
    this.id = id;
    this.lists = lists;
    this.step = newestFirst ? -1 : 1;
    this.indexes = new int[lists.size()];
    this.heads = new int[lists.size()];
  }

  /** Up to a number of rows. */
  public int[] take(int limit, Workers workers) {
    IntHeapPriorityQueue waiting =
        new IntHeapPriorityQueue(
            (IntComparator) (left, right) -> step * table.compare(heads[left], heads[right]));
    int bound = bound();
    for (int list = 0; list < indexes.length; list++) {
      if (list % 256 == 0) {
        workers.checkCancelled();
      }
      int before = countBefore(lists.get(list), bound);
      if (moveTo(list, step > 0 ? before : before - 1)) {
        waiting.enqueue(list);
      }
    }
    IntArrayList rows = new IntArrayList();
    while (rows.size() < limit && !waiting.isEmpty()) {
      int list = waiting.firstInt();
      rows.add(heads[list]);
      if (moveTo(list, indexes[list] + step)) {
        waiting.changed();
      } else {
        waiting.dequeueInt();
      }
    }
    return rows.toIntArray();
  }

  private boolean moveTo(int list, int index) {
    boolean exists = index >= 0 && index < lists.get(list).size();
    if (exists) {
      indexes[list] = index;
      heads[list] = lists.get(list).get(index);
    }
    return exists;
  }

  /** The number of the table's ordered rows before the start, so that those need no date read. */
  private int bound() {
    int low = 0;
    int high = table.orderedRows();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isBefore(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int countBefore(Rows list, int bound) {
    int low = 0;
    int high = list.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int row = list.get(middle);
      if (row < table.orderedRows() ? row < bound : isBefore(row)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The start's own node has been seen: it is before the start for a walk to newer rows. */
  private boolean isBefore(int row) {
    long created = table.dates().get(row);
    int order =
        created != date ? Long.compare(created, date) : Long.compare(table.ids().get(row), id);
    return order < 0 || (order == 0 && step > 0);
  }
}

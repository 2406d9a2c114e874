package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.schema.Relation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The members of one node's list, or of its two for a route that goes both ways, for the rows in a
 * row that share that node. The list is searched for each, until that has cost as much as making it
 * a set does.
 */
final class ListMembers {
  /** The entries that can be put into a set in the time of one bisection. */
  static final int ENTRIES_PER_SEARCH = 16;

  /** The rows of a set that are made in the time that one entry is put into it. */
  private static final int ROWS_PER_ENTRY = 256;

  private int node = NONE;
  private long searches;
  private long[] words = LongArrays.EMPTY_ARRAY;

  /** The rows that are set, if the set holds the node's list. */
  private int[] rows = IntArrays.EMPTY_ARRAY;

  private int size;
  private boolean loaded;

  static ListMembers of(Route route, Worker worker) {
    return worker.state(route, ListMembers.class, ListMembers::new);
  }

  /** Prepares for some questions about a node's list, and returns whether it is a set now. */
  boolean load(Route route, int owner, int questions, Worker worker) {
    if (owner != node) {
      node = owner;
      searches = 0;
      loaded = false;
    }
    searches += questions;
    if (!loaded && !route.lacksIndex()) {
      int entries = 0;
      for (int i = 0; i < route.lists().size(); i++) {
        entries += worker.version().adjacency(route.lists().get(i)).size(node);
      }
      int rowLimit = worker.version().rows(route.farTable()).rows();
      if (searches * ENTRIES_PER_SEARCH
          > (long) entries + (words.length == 0 ? rowLimit / ROWS_PER_ENTRY : 0)) {
        fill(route, entries, rowLimit, worker);
      }
    }
    return loaded;
  }

  /** 1 if the set holds a row, and otherwise 0. */
  int indicator(int row) {
    return (int) (words[row >>> 6] >>> row) & 1;
  }

  /** The same, by a search of the lists that were last loaded. */
  int search(Route route, int row, Worker worker) {
    int found = 0;
    for (int i = 0; found == 0 && i < route.lists().size(); i++) {
      found = ~worker.version().list(route.lists().get(i), node).indexOf(row) >>> 31;
    }
    return found;
  }

  /**
   * Copies those of a list's entries {@code [from, to)} that the set holds, and returns their end.
   */
  int select(ListView list, int from, int to, int[] into, int at) {
    return list.selectTo(from, to, words, into, at);
  }

  /** The number of a list's entries that the list of a node holds too. */
  int countIn(ListView list, Route route, int owner, Worker worker) {
    if (load(route, owner, list.size(), worker)) {
      worker.spend(1 + list.size());
      return list.count(words);
    }

    int count = 0;
    for (int i = 0; i < list.size(); i++) {
      count += search(route, list.get(i), worker);
      worker.spend(ENTRIES_PER_SEARCH);
    }
    return count;
  }

  private void fill(Route route, int entries, int rowLimit, Worker worker) {
    if (words.length == 0) {
      worker.retain(rowLimit / Byte.SIZE);
      words = new long[1 + (rowLimit >>> 6)];
    }
    for (int i = 0; i < size; i++) {
      words[rows[i] >>> 6] = 0;
    }
    size = 0;
    rows = IntArrays.grow(rows, entries, 0);
    for (Relation lists : route.lists()) {
      ListView list = worker.version().list(lists, node);
      list.copyTo(0, list.size(), rows, size);
      size += list.size();
    }
    for (int i = 0; i < size; i++) {
      words[rows[i] >>> 6] |= 1L << rows[i];
    }
    worker.spend(size);
    loaded = true;
  }
}

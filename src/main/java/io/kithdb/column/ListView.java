package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window on one list of an {@link Adjacency}. Making one copies nothing, and in a compiled loop
 * it is not even allocated. Reading an entry is O(1), and a few times dearer in a list of more than
 * one leaf, where the bulk copies are the fast way.
 */
public class ListView {
  /** The most entries of a list that {@link #isFew}. */
  public static final int FEW = 4;

  /** The order of the list's rows. */
  protected final RowDirectory order;

  private final EntryLayout layout;
  private final byte[] data;

  /** The whole list if it has several leaves; otherwise null, and the entries lie in the array. */
  private final ListTree.@Nullable Branch tree;

  /** Of the first entry: its index in the tree, or its position in the array. */
  private final int start;

  private final int size;

  /** The list of a node; empty for a node that is out of range. */
  public ListView(Adjacency lists, int node, RowDirectory order) {
    ListPage page = lists.page(node);
    EntryLayout foundLayout = page.layout;
    byte[] foundData = page.data;
    ListTree.Branch branch = null;
    int position = 0;
    int entries = 0;
    if (ListPage.has(page.shortLists, node)) {
      int bounds = LittleEndian.getInt(foundData, 2 * ListPage.rank(page.shortLists, node));
      position = page.position(bounds & 0xFFFF);
      entries = (bounds >>> 16) - (bounds & 0xFFFF);
    } else if (ListPage.has(page.longLists, node)) {
      ListTree own = page.tree(node);
      entries = own.size;
      if (own instanceof ListTree.Leaf leaf) {
        foundLayout = leaf.layout;
        foundData = leaf.data;
      } else {
        branch = (ListTree.Branch) own;
      }
    }
    this.order = order;
    this.layout = foundLayout;
    this.data = foundData;
    this.tree = branch;
    this.start = position;
    this.size = entries;
  }

  /** The entries {@code [from, to)} of another view. */
  protected ListView(ListView whole, int from, int to) {
    Objects.checkFromToIndex(from, to, whole.size);
    this.order = whole.order;
    this.layout = whole.layout;
    this.data = whole.data;
    this.tree = whole.tree;
    this.start = whole.start + from * (whole.tree == null ? whole.layout.stride : 1);
    this.size = to - from;
  }

  /** 0 for a node without a list, and otherwise 1. Takes no branch on what it reads. */
  public static int presence(Adjacency lists, int node) {
    ListPage page = lists.page(node);
    return (int) ((page.shortLists | page.longLists) >>> node) & 1;
  }

  /** The rows of the table that the list's rows belong to, deleted ones included. */
  public final int rowLimit() {
    return order.rows();
  }

  public final int size() {
    return size;
  }

  /** The row of an entry. */
  public final int get(int index) {
    Objects.checkIndex(index, size);
    return tree == null
        ? layout.target(data, start + index * layout.stride)
        : (int) tree.read(start + index, false);
  }

  /** The number beside the row of an entry, in lists that have one. */
  public final long payload(int index) {
    Objects.checkIndex(index, size);
    return tree == null
        ? layout.payload(data, start + index * layout.stride)
        : tree.read(start + index, true);
  }

  /** Copies the rows of the entries {@code [from, to)} to an array, from an index on. */
  public final void copyTo(int from, int to, int[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    if (tree == null) {
      layout.readTargets(data, start + from * layout.stride, to - from, into, at);
    } else {
      copyRuns(
          tree,
          start + from,
          start + to,
          at,
          (runLayout, bytes, first, count, index) ->
              runLayout.readTargets(bytes, first, count, into, index));
    }
  }

  /** Copies the payloads of the entries {@code [from, to)} to an array, from an index on. */
  public final void copyPayloadsTo(int from, int to, long[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    if (tree == null) {
      readPayloads(layout, data, start + from * layout.stride, to - from, into, at);
    } else {
      copyRuns(
          tree,
          start + from,
          start + to,
          at,
          (runLayout, bytes, first, count, index) ->
              readPayloads(runLayout, bytes, first, count, into, index));
    }
  }

  /** {@link #copyPayloadsTo} for payloads that are ints. */
  public final void copyPayloadsTo(int from, int to, int[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    if (tree == null) {
      readPayloads(layout, data, start + from * layout.stride, to - from, into, at);
    } else {
      copyRuns(
          tree,
          start + from,
          start + to,
          at,
          (runLayout, bytes, first, count, index) ->
              readPayloads(runLayout, bytes, first, count, into, index));
    }
  }

  /** Whether the list has from 1 to {@link #FEW} entries, in one array. */
  public final boolean isFew() {
    return size > 0 && size <= FEW && tree == null;
  }

  /**
   * Copies the rows of a list that {@link #isFew}, and repeats the last to fill {@link #FEW}
   * places. A loop over so few would mostly end in a mispredicted branch.
   */
  public final void copyFewTo(int[] into, int at) {
    int stride = layout.stride;
    int last = start + (size - 1) * stride;
    into[at] = layout.target(data, start);
    into[at + 1] = layout.target(data, Math.min(start + stride, last));
    into[at + 2] = layout.target(data, Math.min(start + 2 * stride, last));
    into[at + 3] = layout.target(data, last);
  }

  /**
   * Copies the rows of those entries in {@code [from, to)} whose payload is in {@code [low, high)},
   * and returns where they end. The array needs room for all the entries.
   */
  public final int selectTo(int from, int to, long low, long high, int[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    if (tree == null) {
      return select(layout, data, start + from * layout.stride, to - from, low, high, into, at);
    }
    int[] end = {at};
    tree.forEachRun(
        start + from,
        start + to,
        (runLayout, bytes, first, count) ->
            end[0] = select(runLayout, bytes, first, count, low, high, into, end[0]));
    return end[0];
  }

  /** {@link #selectTo} for the entries whose rows have their bit set in some words. */
  public final int selectTo(int from, int to, long[] words, int[] into, int at) {
    Objects.checkFromToIndex(from, to, size);
    if (tree == null) {
      return layout.selectTargets(data, start + from * layout.stride, to - from, words, into, at);
    }
    int[] end = {at};
    tree.forEachRun(
        start + from,
        start + to,
        (runLayout, bytes, first, count) ->
            end[0] = runLayout.selectTargets(bytes, first, count, words, into, end[0]));
    return end[0];
  }

  /** The number of entries whose rows have their bit set in some words. */
  public final int count(long[] words) {
    if (tree == null) {
      return layout.countTargets(data, start, size, words);
    }
    int[] found = {0};
    tree.forEachRun(
        start,
        start + size,
        (runLayout, bytes, first, count) ->
            found[0] += runLayout.countTargets(bytes, first, count, words));
    return found[0];
  }

  /** {@link #selectTo} for the entries that come before a row of the table. */
  public final int selectBefore(int row, long low, long high, int[] into, int at) {
    if (tree != null || order.orderedRows() < order.rows()) {
      return selectTo(0, countBefore(row), low, high, into, at);
    }
    // The rows ascend, and stopping at the first that is too high costs less than bisecting.
    long first = bounded(low);
    long limit = bounded(high);
    int end = at;
    for (int position = start, stop = start + size * layout.stride;
        position < stop;
        position += layout.stride) {
      int target = layout.target(data, position);
      if (target >= row) {
        break;
      }
      into[end] = target;
      end += indicator(layout.payload(data, position), first, limit);
    }
    return end;
  }

  /** A copy of the rows. */
  public final int[] toArray() {
    int[] rows = new int[size];
    copyTo(0, size, rows, 0);
    return rows;
  }

  /** The first index of a row, or -1. O(log size). */
  public final int indexOf(int row) {
    if (row < 0 || row >= order.rows() || size == 0) {
      return NONE;
    }
    int place = countBefore(row);
    return place < size && get(place) == row ? place : NONE;
  }

  /** The number of entries that come before a row of the table. O(log size). */
  public final int countBefore(int row) {
    int low = 0;
    for (int span = size + 1; span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = order.compare(get(middle - 1), row) < 0 ? middle : low;
    }
    return low;
  }

  /**
   * In a list whose rows ascend, the number of entries whose row is in {@code [low, middle)}, and
   * in the 32 bits above it the number in {@code [middle, high)}.
   */
  public final long countAround(int low, int middle, int high) {
    if (tree == null) {
      return layout.countAround(data, start, size, low, middle, high);
    }
    int before = below(tree, middle);
    return (long) (below(tree, high) - before) << 32 | (before - below(tree, low));
  }

  private int below(ListTree.Branch whole, int row) {
    return Math.max(start, Math.min(start + size, whole.countBelow(row)));
  }

  private static void readPayloads(
      EntryLayout layout, byte[] data, int start, int count, long[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = layout.payload(data, start + i * layout.stride);
    }
  }

  private static void readPayloads(
      EntryLayout layout, byte[] data, int start, int count, int[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = (int) layout.payload(data, start + i * layout.stride);
    }
  }

  private static int select(
      EntryLayout layout,
      byte[] data,
      int start,
      int count,
      long low,
      long high,
      int[] into,
      int at) {
    long first = bounded(low);
    long limit = bounded(high);
    int end = at;
    for (int i = 0, position = start; i < count; i++, position += layout.stride) {
      long payload = layout.payload(data, position);
      into[end] = layout.target(data, position);
      end += indicator(payload, first, limit);
    }
    return end;
  }

  /** Payloads lie far inside these bounds, so no difference overflows. */
  private static long bounded(long payload) {
    return Math.min(Math.max(payload, Long.MIN_VALUE / 2), Long.MAX_VALUE / 2);
  }

  private static int indicator(long payload, long first, long limit) {
    return (int) ((~(payload - first) & (payload - limit)) >>> 63);
  }

  private static void copyRuns(ListTree tree, int from, int to, int at, RunCopier copier) {
    int[] next = {at};
    tree.forEachRun(
        from,
        to,
        (layout, data, start, count) -> {
          copier.copy(layout, data, start, count, next[0]);
          next[0] += count;
        });
  }

  private interface RunCopier {
    void copy(EntryLayout layout, byte[] data, int start, int count, int at);
  }
}

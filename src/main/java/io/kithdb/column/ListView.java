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
    int low = 0;
    for (int span = size; span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = order.compare(get(middle - 1), row) < 0 ? middle : low;
    }
    return get(low) == row ? low : NONE;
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

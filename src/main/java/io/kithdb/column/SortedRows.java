package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the order of some values of theirs, as a B-tree that counts its entries. An entry has a
 * key that orders most pairs, and the caller orders the rows with equal keys by their values, of
 * which the tree keeps no copy. A change copies one leaf and the branches above it.
 */
public final class SortedRows {
  public static final SortedRows EMPTY = new SortedRows(null);

  static final int LEAF_ROWS = Threshold.INDEX_LEAF_ROWS.value();
  private static final int FANOUT = Math.min(32, LEAF_ROWS);

  private final @Nullable Subtree root;

  private SortedRows(@Nullable Subtree root) {
    this.root = root;
  }

  public int size() {
    return root == null ? 0 : root.size;
  }

  /**
   * The number of entries before some point in the order. O(log size).
   *
   * @param isBefore whether a row that has the key is before it
   */
  public int countBefore(long key, IntPredicate isBefore) {
    int before = 0;
    Subtree part = root;
    while (part instanceof Fork fork) {
      int child = Math.min(fork.children.length - 1, fork.countBefore(0, key, isBefore));
      before += fork.starts[child];
      part = fork.children[child];
    }
    return part == null ? 0 : before + part.countBefore(0, key, isBefore);
  }

  /** The row at a position. */
  public int get(int position) {
    int[] row = new int[1];
    copy(position, position + 1, row);
    return row[0];
  }

  /** Copies the rows at the positions {@code [from, to)} to the start of an array. */
  public void copy(int from, int to, int[] into) {
    Objects.checkFromToIndex(from, to, size());
    if (root != null && from < to) {
      root.copy(from, to, into, 0);
    }
  }

  /**
   * This tree with more entries, which must be in order.
   *
   * @param ties orders two rows that have one key, and finds only a row equal to itself
   */
  public SortedRows with(long[] keys, int[] rows, IntComparator ties) {
    if (root == null) {
      List<Subtree> leaves = new ArrayList<>();
      addLeaves(keys, rows, rows.length, leaves);
      return over(leaves);
    }
    return new Merge(keys, rows, ties, true).applyTo(this, root);
  }

  /** This tree without some of its entries, which must be in order. */
  public SortedRows without(long[] keys, int[] rows, IntComparator ties) {
    return root == null ? this : new Merge(keys, rows, ties, false).applyTo(this, root);
  }

  /** O(1). */
  public long sizeInBytes() {
    return root == null ? 0 : root.bytes;
  }

  private static SortedRows over(List<Subtree> parts) {
    List<Subtree> level = parts;
    while (level.size() > 1) {
      List<Subtree> above = new ArrayList<>();
      addForks(level, above);
      level = above;
    }
    Subtree top = level.isEmpty() ? null : level.get(0);
    while (top instanceof Fork fork && fork.children.length == 1) {
      top = fork.children[0];
    }
    return new SortedRows(top);
  }

  private static void addLeaves(long[] keys, int[] rows, int size, List<Subtree> into) {
    int count = (size + LEAF_ROWS - 1) / LEAF_ROWS;
    for (int i = 0; i < count; i++) {
      int from = ListTree.share(size, i, count);
      long[] own = new long[ListTree.share(size, i + 1, count) - from];
      Arrays.setAll(own, entry -> rows[from + entry]);
      into.add(
          new Entries(
              NumberPage.of(keys, from, own.length, own.length),
              NumberPage.of(own, 0, own.length, own.length),
              own.length));
    }
  }

  private static void addForks(List<Subtree> children, List<Subtree> into) {
    int count = (children.size() + FANOUT - 1) / FANOUT;
    for (int i = 0; i < count; i++) {
      into.add(
          Fork.of(
              children
                  .subList(
                      ListTree.share(children.size(), i, count),
                      ListTree.share(children.size(), i + 1, count))
                  .toArray(new Subtree[0])));
    }
  }

  /** Some items in order, which are entries or smaller subtrees. It is never empty. */
  private abstract static sealed class Subtree {
    final int size;
    final long bytes;

    Subtree(int size, long bytes) {
      this.size = size;
      this.bytes = bytes;
    }

    abstract int items();

    /** The key of an item's last entry. */
    abstract long key(int item);

    abstract int row(int item);

    abstract void copy(int from, int to, int[] into, int at);

    /** The first item from one on that does not lie wholly before a point. */
    final int countBefore(int from, long key, IntPredicate isBefore) {
      int low = from;
      int high = items();
      while (low < high) {
        int middle = (low + high) >>> 1;
        long found = key(middle);
        if (found < key || (found == key && isBefore.test(row(middle)))) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }

  private static final class Entries extends Subtree {
    final NumberPage keys;
    final NumberPage rows;

    Entries(NumberPage keys, NumberPage rows, int size) {
      super(size, 32 + keys.sizeInBytes() + rows.sizeInBytes());
      this.keys = keys;
      this.rows = rows;
    }

    @Override
    int items() {
      return size;
    }

    @Override
    long key(int item) {
      return keys.get(item);
    }

    @Override
    int row(int item) {
      return (int) rows.get(item);
    }

    @Override
    void copy(int from, int to, int[] into, int at) {
      rows.read(from, to - from, into, at);
    }
  }

  private static final class Fork extends Subtree {
    final Subtree[] children;

    /** The entries before each child, and then the size. */
    final int[] starts;

    private final long[] lastKeys;
    private final int[] lastRows;

    private Fork(Subtree[] children, int[] starts, long bytes) {
      super(starts[children.length], bytes);
      this.children = children;
      this.starts = starts;
      this.lastKeys = new long[children.length];
      this.lastRows = new int[children.length];
      for (int i = 0; i < children.length; i++) {
        lastKeys[i] = children[i].key(children[i].items() - 1);
        lastRows[i] = children[i].row(children[i].items() - 1);
      }
    }

    static Fork of(Subtree[] children) {
      int[] starts = new int[children.length + 1];
      long bytes = 104;
      for (int i = 0; i < children.length; i++) {
        starts[i + 1] = starts[i] + children[i].size;
        bytes += 20 + children[i].bytes;
      }
      return new Fork(children, starts, bytes);
    }

    @Override
    int items() {
      return children.length;
    }

    @Override
    long key(int item) {
      return lastKeys[item];
    }

    @Override
    int row(int item) {
      return lastRows[item];
    }

    @Override
    void copy(int from, int to, int[] into, int at) {
      int found = Arrays.binarySearch(starts, from);
      for (int child = found < 0 ? ~found - 1 : found; starts[child] < to; child++) {
        int first = Math.max(from, starts[child]);
        children[child].copy(
            first - starts[child],
            Math.min(to, starts[child + 1]) - starts[child],
            into,
            at + first - from);
      }
    }
  }

  /** Adds or removes sorted entries in one descent. */
  private static final class Merge {
    private final long[] keys;
    private final int[] rows;
    private final IntComparator ties;
    private final boolean adds;
    private final IntPredicate isBeforeNext;
    private int next;

    Merge(long[] keys, int[] rows, IntComparator ties, boolean adds) {
      this.keys = keys;
      this.rows = rows;
      this.ties = ties;
      this.adds = adds;
      this.isBeforeNext = row -> ties.compare(row, rows[next]) < 0;
    }

    SortedRows applyTo(SortedRows tree, Subtree root) {
      if (rows.length == 0) {
        return tree;
      }
      List<Subtree> parts = new ArrayList<>(2);
      merge(root, true, parts);
      return over(parts);
    }

    /** Takes the entries that belong in a subtree, and adds what it becomes to a list. */
    private void merge(Subtree part, boolean isLast, List<Subtree> into) {
      if (!(part instanceof Fork fork)) {
        mergeLeaf((Entries) part, isLast, into);
        return;
      }
      List<Subtree> children = Arrays.asList(fork.children);
      List<Subtree> merged = new ArrayList<>(children.size() + 1);
      for (int child = 0; child < children.size(); ) {
        int touched =
            next == rows.length
                ? children.size()
                : Math.min(
                    fork.countBefore(child, keys[next], isBeforeNext),
                    children.size() - (isLast ? 1 : 0));
        merged.addAll(children.subList(child, touched));
        if (touched < children.size()) {
          merge(children.get(touched), isLast && touched == children.size() - 1, merged);
        }
        child = touched + 1;
      }
      addForks(merged, into);
    }

    private void mergeLeaf(Entries leaf, boolean isLast, List<Subtree> into) {
      int end = isLast ? rows.length : next;
      long lastKey = leaf.key(leaf.size - 1);
      while (end < rows.length
          && (keys[end] < lastKey
              || (keys[end] == lastKey && ties.compare(rows[end], leaf.row(leaf.size - 1)) <= 0))) {
        end++;
      }
      long[] mergedKeys = new long[leaf.size + (adds ? end - next : 0)];
      int[] mergedRows = new int[mergedKeys.length];
      int size = 0;
      for (int copied = 0; ; next++) {
        int place = next == end ? leaf.size : leaf.countBefore(copied, keys[next], isBeforeNext);
        leaf.keys.read(copied, place - copied, mergedKeys, size);
        leaf.rows.read(copied, place - copied, mergedRows, size);
        size += place - copied;
        copied = place;
        if (next == end) {
          break;
        } else if (adds) {
          mergedKeys[size] = keys[next];
          mergedRows[size++] = rows[next];
        } else if (place == leaf.size || leaf.row(copied++) != rows[next]) {
          throw new IllegalStateException("the index lacks row " + rows[next]);
        }
      }
      addLeaves(mergedKeys, mergedRows, size, into);
    }
  }
}

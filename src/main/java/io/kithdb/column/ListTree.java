package io.kithdb.column;

import java.util.ArrayList;
import java.util.List;

/**
 * A list that is too long to share a page: one {@link Leaf}, or a shallow tree of them. A change
 * copies one leaf and the branches above it.
 */
abstract sealed class ListTree {
  /** The most entries in a leaf. */
  static final int LEAF_ENTRIES = Threshold.LEAF_ENTRIES.value();

  /** The most children of a branch. */
  static final int FANOUT = Threshold.FANOUT.value();

  final int size;

  /** Kept here, so that finding the leaf for an edit reads no array. */
  private final int lastTarget;

  private ListTree(int size, int lastTarget) {
    this.size = size;
    this.lastTarget = lastTarget;
  }

  /** The tree over some parts of one depth, of which there must be at least one. */
  static ListTree over(List<ListTree> parts) {
    List<ListTree> level = parts;
    while (level.size() > 1) {
      level = branches(level);
    }
    ListTree root = level.get(0);
    while (root instanceof Branch branch && branch.children.length == 1) {
      root = branch.children[0];
    }
    return root;
  }

  /** Groups some parts evenly under the fewest branches. */
  static List<ListTree> branches(List<ListTree> parts) {
    int count = (parts.size() + FANOUT - 1) / FANOUT;
    List<ListTree> branches = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      branches.add(
          Branch.of(
              parts
                  .subList(share(parts.size(), i, count), share(parts.size(), i + 1, count))
                  .toArray(new ListTree[0])));
    }
    return branches;
  }

  /** Cuts some packed entries evenly into the fewest leaves. */
  static void addLeaves(
      EntryLayout layout, byte[] data, int start, int size, List<ListTree> leaves) {
    int count = (size + LEAF_ENTRIES - 1) / LEAF_ENTRIES;
    for (int i = 0; i < count; i++) {
      int from = share(size, i, count);
      int entries = share(size, i + 1, count) - from;
      byte[] own = layout.allocate(0, entries);
      layout.copy(layout, data, start + from * layout.stride, entries, own, 0);
      leaves.add(new Leaf(layout, own, entries));
    }
  }

  /** Where one of some equal parts of a whole starts. */
  static int share(int whole, int part, int parts) {
    return (int) ((long) whole * part / parts);
  }

  final int lastTarget() {
    return lastTarget;
  }

  final long lastPayload() {
    return this instanceof Leaf leaf
        ? leaf.layout.payload(leaf.data, (size - 1) * leaf.layout.stride)
        : ((Branch) this).read(size - 1, true);
  }

  /** Visits the parts of the leaves that hold the entries {@code [from, to)}, in order. */
  abstract void forEachRun(int from, int to, RunVisitor visitor);

  /** O(1). */
  abstract long sizeInBytes();

  /** Consecutive entries in one array, which may have room after them for appends. */
  static final class Leaf extends ListTree {
    final EntryLayout layout;
    final byte[] data;

    /** Kept here, so that a new branch reads no array of its children. */
    private final int bytes;

    Leaf(EntryLayout layout, byte[] data, int size) {
      super(size, layout.target(data, (size - 1) * layout.stride));
      this.layout = layout;
      this.data = data;
      this.bytes = data.length;
    }

    @Override
    void forEachRun(int from, int to, RunVisitor visitor) {
      visitor.visit(layout, data, from * layout.stride, to - from);
    }

    @Override
    long sizeInBytes() {
      return 52L + bytes;
    }
  }

  /** Parts of one depth, none of them empty. */
  static final class Branch extends ListTree {
    final ListTree[] children;

    /** The entries before each child, and then the size. */
    private final int[] starts;

    /** The children for each entry, times 2<sup>32</sup>. */
    private final long density;

    private final long bytes;

    private Branch(ListTree[] children, int[] starts, long bytes) {
      super(starts[children.length], children[children.length - 1].lastTarget());
      this.children = children;
      this.starts = starts;
      this.bytes = bytes;
      this.density = ((long) children.length << 32) / size;
    }

    static Branch of(ListTree[] children) {
      int[] starts = new int[children.length + 1];
      long bytes = 80;
      for (int i = 0; i < children.length; i++) {
        starts[i + 1] = starts[i] + children[i].size;
        bytes += 8 + children[i].sizeInBytes();
      }
      return new Branch(children, starts, bytes);
    }

    /** The target of an entry, or its payload. */
    long read(int index, boolean payload) {
      ListTree tree = this;
      int rest = index;
      while (tree instanceof Branch branch) {
        int child = branch.childAt(rest);
        rest -= branch.starts[child];
        tree = branch.children[child];
      }
      Leaf leaf = (Leaf) tree;
      int at = rest * leaf.layout.stride;
      return payload ? leaf.layout.payload(leaf.data, at) : leaf.layout.target(leaf.data, at);
    }

    /** The number of entries whose row is below a given one, in a list whose rows ascend. */
    int countBelow(int row) {
      int child = 0;
      while (child < children.length && children[child].lastTarget() < row) {
        child++;
      }
      if (child == children.length) {
        return size;
      }
      return starts[child]
          + (children[child] instanceof Leaf leaf
              ? (int) leaf.layout.countAround(leaf.data, 0, leaf.size, 0, row, row)
              : ((Branch) children[child]).countBelow(row));
    }

    @Override
    void forEachRun(int from, int to, RunVisitor visitor) {
      for (int child = from < to ? childAt(from) : children.length; starts[child] < to; child++) {
        children[child].forEachRun(
            Math.max(from - starts[child], 0),
            Math.min(to, starts[child + 1]) - starts[child],
            visitor);
      }
    }

    @Override
    long sizeInBytes() {
      return bytes;
    }

    /** Guesses as though the children were of one size, which they about are, and then walks. */
    private int childAt(int index) {
      int child = (int) ((index * density) >>> 32);
      while (starts[child] > index) {
        child--;
      }
      while (starts[child + 1] <= index) {
        child++;
      }
      return child;
    }
  }

  /** Receives consecutive entries. */
  @FunctionalInterface
  interface RunVisitor {
    void visit(EntryLayout layout, byte[] data, int start, int count);
  }
}

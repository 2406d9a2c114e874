package io.kithdb.column;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * Makes the sorted edits of an adjacency, a page at a time. A short list that grows gets a tree.
 */
final class PageEditor {
  private final ListEdits edits;
  private final ListMerger merger;

  /** For each edit, the length of its list before any. */
  private final int[] sizes;

  private long growth;
  private long editedNodes;

  PageEditor(ListEdits edits, int[] sizes, RowDirectory order) {
    this.sizes = sizes;
    this.edits = edits;
    this.merger = new ListMerger(edits, order);
  }

  /** The entries added so far, less those removed. */
  long growth() {
    return growth;
  }

  /** A bit for each node of the last page whose list was edited. */
  long editedNodes() {
    return editedNodes;
  }

  /**
   * A page with the edits {@code [from, to)}. It shares the short lists if none of them changes.
   */
  ListPage edit(ListPage page, int from, int to) {
    if (to - from >= BulkLists.MIN_NODES_TO_SIFT) {
      prefetchEnds(page, from, to);
    }
    long shortLists = page.shortLists;
    long longLists = page.longLists;
    int shortEntries = page.shortEntries();
    long editedShort = 0;
    editedNodes = 0;
    for (int first = from, end; first < to; first = end) {
      int node = edits.node(first);
      end = edits.endOfNodes(first, node + 1);
      int before = sizes[first];
      int after =
          edits.kind(first) == ListEdits.EditKind.CLEAR ? 0 : before + edits.growth(first, end);
      boolean wasLong = ListPage.has(longLists, node);
      boolean isShort = !wasLong && after > 0 && after <= ListPage.SHORT_ENTRIES;
      growth += after - before;
      editedNodes |= 1L << node;
      shortEntries += (isShort ? after : 0) - (wasLong ? 0 : before);
      editedShort |= isShort || ListPage.has(shortLists, node) ? 1L << node : 0;
      shortLists = withBit(shortLists, node, isShort);
      longLists = withBit(longLists, node, !isShort && after > 0);
    }
    ListTree[] trees = trees(page, longLists, from, to);
    if ((shortLists | longLists) == 0) {
      return ListPage.EMPTY;
    }
    if (editedShort == 0) {
      return new ListPage(shortLists, page.layout, page.data, longLists, trees);
    }
    EntryLayout layout = page.layout.union(edits.layout(from, to));
    byte[] data = layout.allocate(ListPage.headerBytes(shortLists), shortEntries);
    ListPage edited = new ListPage(shortLists, layout, data, longLists, trees);
    writeShortLists(page, edited, from, to);
    return edited;
  }

  /** Most edits of a long list look at its last entry first. */
  private void prefetchEnds(ListPage page, int from, int to) {
    long sum = 0;
    for (int edit = from; edit < to; edit++) {
      if (ListPage.has(page.longLists, edits.node(edit))
          && page.tree(edits.node(edit)) instanceof ListTree.Leaf leaf) {
        sum += leaf.data[(leaf.size - 1) * leaf.layout.stride];
      }
    }
    Prefetch.keep(sum);
  }

  private ListTree[] trees(ListPage page, long longLists, int from, int to) {
    if (longLists == 0) {
      return ListPage.NO_TREES;
    }
    ListTree[] trees =
        longLists == page.longLists ? page.trees.clone() : keptTrees(page, longLists);
    for (int first = from, end; first < to; first = end) {
      int node = edits.node(first);
      end = edits.endOfNodes(first, node + 1);
      if (ListPage.has(longLists, node)) {
        trees[ListPage.rank(longLists, node)] =
            ListPage.has(page.longLists, node)
                ? requireNonNull(merger.merge(page.tree(node), first, end))
                : grownTree(page, node, first, end);
      }
    }
    return trees;
  }

  private static ListTree[] keptTrees(ListPage page, long longLists) {
    ListTree[] trees = new ListTree[Long.bitCount(longLists)];
    for (long kept = longLists & page.longLists; kept != 0; kept &= kept - 1) {
      int node = Long.numberOfTrailingZeros(kept);
      trees[ListPage.rank(longLists, node)] = page.tree(node);
    }
    return trees;
  }

  private ListTree grownTree(ListPage page, int node, int from, int to) {
    EntryLayout layout = page.layout.union(edits.layout(from, to));
    int size = page.size(node) + edits.growth(from, to);
    byte[] data = layout.allocate(0, size);
    merger.merge(page, node, from, to, layout, data, 0);
    List<ListTree> leaves = new ArrayList<>();
    ListTree.addLeaves(layout, data, 0, size, leaves);
    return ListTree.over(leaves);
  }

  /** The lists between two edited ones move in one copy. */
  private void writeShortLists(ListPage old, ListPage page, int from, int to) {
    int oldRank = 0;
    int rank = 0;
    for (int first = from, end; first < to; first = end) {
      int node = edits.node(first);
      end = edits.endOfNodes(first, node + 1);
      int unedited = ListPage.rank(old.shortLists, node) - oldRank;
      copyLists(old, oldRank, unedited, page, rank);
      oldRank += unedited + (ListPage.has(old.shortLists, node) ? 1 : 0);
      rank += unedited;
      if (ListPage.has(page.shortLists, node)) {
        int written =
            merger.merge(
                old,
                node,
                first,
                end,
                page.layout,
                page.data,
                page.position(page.firstEntry(rank)));
        LittleEndian.putChar(page.data, 2 * ++rank, (written - page.header) / page.layout.stride);
      }
    }
    copyLists(old, oldRank, Long.bitCount(old.shortLists) - oldRank, page, rank);
  }

  private static void copyLists(ListPage old, int oldRank, int lists, ListPage page, int rank) {
    int first = old.firstEntry(oldRank);
    int shift = page.firstEntry(rank) - first;
    // Four offsets at a time. None of them leaves its 16 bits, so no sum reaches its neighbour.
    int i = 1;
    for (; i + 3 <= lists; i += 4) {
      LittleEndian.putLong(
          page.data,
          2 * (rank + i),
          LittleEndian.getLong(old.data, 2 * (oldRank + i)) + shift * 0x0001000100010001L);
    }
    for (; i <= lists; i++) {
      LittleEndian.putChar(page.data, 2 * (rank + i), old.firstEntry(oldRank + i) + shift);
    }
    page.layout.copy(
        old.layout,
        old.data,
        old.position(first),
        old.firstEntry(oldRank + lists) - first,
        page.data,
        page.position(first + shift));
  }

  private static long withBit(long bits, int node, boolean isSet) {
    return isSet ? bits | 1L << node : bits & ~(1L << node);
  }
}

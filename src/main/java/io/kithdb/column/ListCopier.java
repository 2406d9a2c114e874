package io.kithdb.column;

import io.kithdb.graph.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies lists under new numbers that keep the order of their rows. It works a page or a leaf at a
 * time, so its scratch space does not grow with the lists. For one thread.
 */
public final class ListCopier {
  /** Cancelling is looked at after this many pages. */
  private static final int PAGES_PER_CHECK = 16;

  private final Adjacency lists;
  private final RowDirectory order;
  private final int[] newTargets;
  private final @Nullable LongUnaryOperator newPayloads;
  private final int[] starts = new int[ListPage.NODES + 1];
  private final int[] targets;
  private final long @Nullable [] payloads;

  /**
   * Prepares to copy lists.
   *
   * @param order the table of the rows in the lists
   * @param newTargets the new number of each of those rows
   * @param newPayloads gives the new payload for each old one; null for lists without
   */
  public ListCopier(
      Adjacency lists,
      RowDirectory order,
      int[] newTargets,
      @Nullable LongUnaryOperator newPayloads) {
    this.lists = lists;
    this.order = order;
    this.newTargets = newTargets;
    this.newPayloads = newPayloads;
    int most = Math.max(ListPage.NODES * ListPage.SHORT_ENTRIES, ListTree.LEAF_ENTRIES);
    this.targets = new int[(int) Math.min(lists.entries(), most)];
    this.payloads = newPayloads == null ? null : new long[targets.length];
  }

  /**
   * The copy, for some number of nodes.
   *
   * @param oldNodes gives for each node of the copy the one whose list it gets. Each node that has
   *     a list must be named once
   */
  public Adjacency copy(int nodes, IntUnaryOperator oldNodes, Workers workers) {
    ListPage[] pages = new ListPage[(nodes + ListPage.NODES - 1) >>> ListPage.BITS];
    for (int page = 0; page < pages.length; page++) {
      if (page % PAGES_PER_CHECK == 0) {
        workers.checkCancelled();
      }
      int first = page << ListPage.BITS;
      pages[page] = page(first, Math.min(ListPage.NODES, nodes - first), oldNodes, workers);
    }
    return Adjacency.of(pages, lists.entries());
  }

  private ListPage page(int first, int count, IntUnaryOperator oldNodes, Workers workers) {
    long longLists = 0;
    for (int i = 0; i < count; i++) {
      ListView list = new ListView(lists, oldNodes.applyAsInt(first + i), order);
      starts[i + 1] = starts[i];
      if (list.size() > ListPage.SHORT_ENTRIES) {
        longLists |= 1L << i;
      } else if (list.size() > 0) {
        read(list, 0, list.size(), starts[i]);
        starts[i + 1] += list.size();
      }
    }
    translate(starts[count]);
    ListPage page =
        starts[count] == 0
            ? ListPage.EMPTY
            : new FlatLists(starts, targets, payloads).page(0, count);
    if (longLists == 0) {
      return page;
    }
    ListTree[] trees = new ListTree[Long.bitCount(longLists)];
    for (long rest = longLists; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      trees[ListPage.rank(longLists, i)] =
          tree(new ListView(lists, oldNodes.applyAsInt(first + i), order), workers);
    }
    return new ListPage(page.shortLists, page.layout, page.data, longLists, trees);
  }

  private ListTree tree(ListView list, Workers workers) {
    int count = (list.size() + ListTree.LEAF_ENTRIES - 1) / ListTree.LEAF_ENTRIES;
    List<ListTree> leaves = new ArrayList<>(count);
    // Each leaf is as wide as the newest entry, or a late row would have to widen it entry by
    // entry.
    read(list, list.size() - 1, list.size(), 0);
    translate(1);
    EntryLayout ofLast = EntryLayout.fitting(targets, payloads, 0, 1);
    for (int i = 0; i < count; i++) {
      int from = ListTree.share(list.size(), i, count);
      int size = ListTree.share(list.size(), i + 1, count) - from;
      if (size > ListTree.LEAF_ENTRIES / PAGES_PER_CHECK) {
        workers.checkCancelled();
      }
      read(list, from, from + size, 0);
      translate(size);
      EntryLayout layout = EntryLayout.fitting(targets, payloads, 0, size).union(ofLast);
      byte[] data = layout.allocate(0, size);
      layout.write(data, 0, targets, payloads, 0, size);
      leaves.add(new ListTree.Leaf(layout, data, size));
    }
    return ListTree.over(leaves);
  }

  private void read(ListView list, int from, int to, int at) {
    list.copyTo(from, to, targets, at);
    if (payloads != null) {
      list.copyPayloadsTo(from, to, payloads, at);
    }
  }

  private void translate(int entries) {
    for (int i = 0; i < entries; i++) {
      targets[i] = newTargets[targets[i]];
    }
    for (int i = 0; payloads != null && newPayloads != null && i < entries; i++) {
      payloads[i] = newPayloads.applyAsLong(payloads[i]);
    }
  }
}

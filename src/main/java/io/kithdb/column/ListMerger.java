package io.kithdb.column;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges sorted edits into one list at a time. It copies only the leaves that they touch. */
final class ListMerger {
  private final ListEdits edits;
  private final RowDirectory order;

  /** The edits {@code [next, end)} of the list at hand are still to be made. */
  private int next;

  private int end;

  ListMerger(ListEdits edits, RowDirectory order) {
    this.edits = edits;
    this.order = order;
  }

  /** A long list with the edits {@code [from, to)}, or null if they empty it. */
  @Nullable ListTree merge(ListTree list, int from, int to) {
    next = from;
    end = to;
    List<ListTree> parts = new ArrayList<>(2);
    merge(list, true, parts);
    return parts.isEmpty() ? null : ListTree.over(parts);
  }

  /**
   * Writes the short list of a page with the edits {@code [from, to)}, and returns where it ends.
   */
  int merge(ListPage page, int node, int from, int to, EntryLayout layout, byte[] out, int at) {
    next = from;
    int start = page.position(page.firstEntry(ListPage.rank(page.shortLists, node)));
    return mergeRun(page.layout, page.data, start, page.size(node), to, true, layout, out, at);
  }

  /** Makes the edits that belong in a part of the list, and adds what it becomes to some others. */
  private void merge(ListTree part, boolean isLast, List<ListTree> parts) {
    if (part instanceof ListTree.Leaf leaf) {
      mergeLeaf(leaf, isLast, parts);
      return;
    }
    ListTree[] children = ((ListTree.Branch) part).children;
    List<ListTree> merged = new ArrayList<>(children.length + 1);
    int child = 0;
    while (child < children.length) {
      int touched = next == end ? children.length : childForNext(children, child, isLast);
      for (; child < touched; child++) {
        merged.add(children[child]);
      }
      if (child < children.length) {
        merge(children[child], isLast && child == children.length - 1, merged);
        child++;
      }
    }
    parts.addAll(ListTree.branches(merged));
  }

  /**
   * The first child from an index on that ends at or after the next edit. The list's last takes
   * any.
   */
  private int childForNext(ListTree[] children, int from, boolean isLast) {
    int low = from;
    int high = isLast ? children.length - 1 : children.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compareEnd(children[middle], next) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void mergeLeaf(ListTree.Leaf leaf, boolean isLast, List<ListTree> parts) {
    int to = isLast ? end : next;
    while (to < end && compareEnd(leaf, to) >= 0) {
      to++;
    }
    int added = (to - next + edits.growth(next, to)) / 2;
    int most = leaf.size + added;
    EntryLayout layout = leaf.layout.union(edits.layout(next, to));
    boolean appends = added == to - next && compareEnd(leaf, next) <= 0;
    if (appends
        && layout == leaf.layout
        && most * (long) layout.stride + LittleEndian.PADDING <= leaf.data.length) {
      for (int at = leaf.size * layout.stride; next < to; next++) {
        at = layout.write(leaf.data, at, edits.target(next), edits.payload(next));
      }
      parts.add(new ListTree.Leaf(layout, leaf.data, most));
      return;
    }
    if (!appends) {
      Prefetch.bytes(leaf.data, leaf.size * leaf.layout.stride);
    }
    // A list that grows at its end will do so again, so it gets room.
    byte[] data =
        layout.allocate(
            0, appends ? Math.max(most, Math.min(ListTree.LEAF_ENTRIES, most + most / 8)) : most);
    int size =
        mergeRun(leaf.layout, leaf.data, 0, leaf.size, to, isLast, layout, data, 0) / layout.stride;
    if (size > 0 && most <= ListTree.LEAF_ENTRIES && size >= most - most / 8) {
      parts.add(new ListTree.Leaf(layout, data, size));
    } else {
      ListTree.addLeaves(layout, data, 0, size, parts);
    }
  }

  /**
   * Writes consecutive entries with the edits up to an index, and returns where they end. Entries
   * of one row may go on in the next leaf, so it leaves to that one the removals that it cannot
   * make.
   */
  private int mergeRun(
      EntryLayout old,
      byte[] data,
      int start,
      int size,
      int to,
      boolean isLast,
      EntryLayout layout,
      byte[] out,
      int at) {
    int written = at;
    int copied = 0;
    for (; next < to; next++) {
      int target = edits.target(next);
      int place = placeOfNext(old, data, start, copied, size);
      written = layout.copy(old, data, start + copied * old.stride, place - copied, out, written);
      copied = place;
      if (edits.kind(next) == ListEdits.EditKind.ADD) {
        written = layout.write(out, written, target, edits.payload(next));
      } else if (place < size && old.target(data, start + place * old.stride) == target) {
        copied++;
      } else if (place == size && !isLast) {
        break;
      } else {
        throw new IllegalStateException("the list of " + edits.node(next) + " lacks row " + target);
      }
    }
    return layout.copy(old, data, start + copied * old.stride, size - copied, out, written);
  }

  private int placeOfNext(EntryLayout layout, byte[] data, int start, int from, int to) {
    if (from == to || isBeforeNext(layout, data, start + (to - 1) * layout.stride)) {
      return to;
    }
    int low = from;
    for (int span = to - from; span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = isBeforeNext(layout, data, start + (middle - 1) * layout.stride) ? middle : low;
    }
    return low;
  }

  private boolean isBeforeNext(EntryLayout layout, byte[] data, int at) {
    int byRow = order.compare(layout.target(data, at), edits.target(next));
    return (byRow == 0 && edits.byPayload)
        ? layout.payload(data, at) < edits.payload(next)
        : byRow < 0;
  }

  /** Compares the last entry of a part with an edit. */
  private int compareEnd(ListTree part, int edit) {
    int byRow = order.compare(part.lastTarget(), edits.target(edit));
    return byRow == 0 && edits.byPayload
        ? Long.compare(part.lastPayload(), edits.payload(edit))
        : byRow;
  }
}

package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the lists of one adjacency, gathered so that each list is rewritten once. A removal
 * takes away one entry that the list held before these edits, and must find one.
 */
public final class ListEdits {
  /** Fewer edits than this are sorted by comparing them, and more by the digits of their nodes. */
  private static final int RADIX_EDITS = Threshold.RADIX_EDITS.value();

  private static final EditKind[] KINDS = EditKind.values();

  private int[] nodes;
  private int[] targets;
  private long @Nullable [] payloads;

  /** Ordinals, since an array of references would cost the collector a barrier for each. */
  private byte[] kinds;

  private int size;

  /** Whether the entries of one row are told apart and ordered by their payloads. */
  final boolean byPayload;

  public ListEdits(boolean hasPayloads) {
    this(hasPayloads, false, 2);
  }

  private ListEdits(boolean hasPayloads, boolean byPayload, int capacity) {
    this.byPayload = byPayload;
    nodes = new int[capacity];
    targets = new int[capacity];
    payloads = hasPayloads ? new long[capacity] : null;
    kinds = new byte[capacity];
  }

  /**
   * Edits of lists in which the entries of one row differ in their payloads, and ascend by them.
   * Removals must be given in the order of their payloads, and then additions, whose payloads are
   * above all others.
   */
  public static ListEdits byPayload() {
    return new ListEdits(true, true, 2);
  }

  public void add(int node, int target, long payload) {
    put(EditKind.ADD, node, target, payload);
  }

  public void remove(int node, int target) {
    put(EditKind.REMOVE, node, target, 0);
  }

  /** Removes the entry that has a payload, from lists that are {@link #byPayload}. */
  public void remove(int node, int target, long payload) {
    put(EditKind.REMOVE, node, target, payload);
  }

  /** Empties a list, whatever other edits it has. */
  public void clear(int node) {
    put(EditKind.CLEAR, node, 0, 0);
  }

  public int size() {
    return size;
  }

  public int node(int edit) {
    return nodes[edit];
  }

  public boolean clears(int edit) {
    return kind(edit) == EditKind.CLEAR;
  }

  public int target(int edit) {
    return targets[edit];
  }

  long payload(int edit) {
    return payloads == null ? 0 : payloads[edit];
  }

  EditKind kind(int edit) {
    return KINDS[kinds[edit]];
  }

  /** The narrowest layout for the entries of some edits. */
  EntryLayout layout(int from, int to) {
    return EntryLayout.fitting(targets, payloads, from, to);
  }

  /** The number of entries that some edits add, less those that they remove. */
  int growth(int from, int to) {
    int growth = 0;
    for (int edit = from; edit < to; edit++) {
      growth += kind(edit) == EditKind.ADD ? 1 : -1;
    }
    return growth;
  }

  /** In sorted edits, the first from an index on whose node is not below a limit. */
  int endOfNodes(int from, int nodeLimit) {
    int end = from;
    while (end < size && nodes[end] < nodeLimit) {
      end++;
    }
    return end;
  }

  /**
   * The edits by node. Within a node a clearing is first, and the rest go by row, removals first.
   */
  ListEdits sorted(RowDirectory order) {
    if (size == 1) {
      return this;
    }
    IntComparator comparator = (left, right) -> compare(left, right, order);
    int[] sorted = new int[size];
    if (size < RADIX_EDITS) {
      Arrays.setAll(sorted, edit -> edit);
      IntArrays.quickSort(sorted, comparator);
    } else {
      sorted = sortedByDigits(order, comparator);
    }
    ListEdits result = new ListEdits(payloads != null, byPayload, size);
    for (int edit : sorted) {
      result.put(kind(edit), nodes[edit], targets[edit], payload(edit));
    }
    return result;
  }

  /** Rows before the tail are in the order of their numbers, so those can be part of the key. */
  private int[] sortedByDigits(RowDirectory order, IntComparator comparator) {
    int highest = 0;
    boolean ascends = true;
    for (int edit = 0, last = 0; edit < size; last = targets[edit++]) {
      highest = Math.max(highest, targets[edit]);
      ascends &= last <= targets[edit] && kind(edit) == EditKind.ADD;
    }
    boolean isOrdered = highest < order.orderedRows();
    int rowBits =
        isOrdered && !ascends ? Long.SIZE - Long.numberOfLeadingZeros(2L * highest + 2) : 0;
    long[] keys = new long[size];
    for (int edit = 0; edit < size; edit++) {
      long place = rowBits == 0 || clears(edit) ? 0 : 2L * targets[edit] + kinds[edit];
      keys[edit] = (long) nodes[edit] << rowBits | place;
    }
    int[] sorted = Permutations.sorting(keys);
    if (!isOrdered) {
      sortWithinNodes(sorted, comparator);
    }
    return sorted;
  }

  private void sortWithinNodes(int[] byNode, IntComparator comparator) {
    int[] spare = byNode.clone();
    for (int from = 0, to = 0; from < size; from = to) {
      while (to < size && nodes[byNode[to]] == nodes[byNode[from]]) {
        to++;
      }
      if (to - from > 1) {
        IntArrays.mergeSort(byNode, from, to, comparator, spare);
      }
    }
  }

  private int compare(int left, int right, RowDirectory order) {
    if (nodes[left] != nodes[right]) {
      return nodes[left] - nodes[right];
    }
    boolean byRow =
        kind(left) != EditKind.CLEAR
            && kind(right) != EditKind.CLEAR
            && targets[left] != targets[right];
    if (byRow) {
      return order.compare(targets[left], targets[right]);
    }
    return byPayload && kinds[left] == kinds[right] ? left - right : kinds[left] - kinds[right];
  }

  private void put(EditKind kind, int node, int target, long payload) {
    if (size == nodes.length) {
      int capacity = Limit.EDGES.check(size + 1L) + Math.min(size, Limit.EDGES.most() - size);
      nodes = Arrays.copyOf(nodes, capacity);
      targets = Arrays.copyOf(targets, capacity);
      payloads = payloads == null ? null : Arrays.copyOf(payloads, capacity);
      kinds = Arrays.copyOf(kinds, capacity);
    }
    nodes[size] = node;
    targets[size] = target;
    if (payloads != null) {
      payloads[size] = payload;
    }
    kinds[size++] = (byte) kind.ordinal();
  }

  /** In the order in which edits of one entry apply. */
  enum EditKind {
    CLEAR,
    REMOVE,
    ADD
  }
}

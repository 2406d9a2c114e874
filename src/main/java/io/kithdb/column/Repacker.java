package io.kithdb.column;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;

/**
 * Merges the base of an adjacency, its patches and some additions into a new base. The lists
 * between two changed nodes move in one copy, so the cost is close to that of copying the base.
 */
final class Repacker {
  private final Csr base;
  private final int width;
  private final long[] present;
  private final int[] offsets;
  private final int[] data;
  private int slots;

  private Repacker(Csr base, long[] present, long entries) {
    this.base = base;
    this.width = base.width();
    this.present = present;
    this.offsets = new int[Arrays.stream(present).mapToInt(Long::bitCount).sum() + 1];
    this.data = new int[Capacity.checked(entries * width, "ints in the edges of one kind")];
  }

  static Csr repack(Adjacency lists, long version, Additions additions) {
    Csr base = lists.base();
    int[] added = additions.byNode();
    int[] patched = lists.patchedNodes(version);
    int limit =
        Math.max(
            base.nodeLimit(),
            Math.max(
                patched.length == 0 ? 0 : patched[patched.length - 1] + 1,
                added.length == 0 ? 0 : additions.node(added[added.length - 1]) + 1));
    long[] present = Arrays.copyOf(base.present(), (limit + 63) >>> 6);
    long entries = (long) base.entries() + added.length;
    for (int node : patched) {
      int size = requireNonNull(lists.patch(node, version)).size;
      entries += size - (base.start(base.rank(node + 1)) - base.start(base.rank(node)));
      present[node >>> 6] =
          size == 0 ? present[node >>> 6] & ~(1L << node) : present[node >>> 6] | 1L << node;
    }
    for (int i = 0; i < added.length; i++) {
      present[additions.node(i) >>> 6] |= 1L << additions.node(i);
    }
    return new Repacker(base, present, entries).merge(lists, version, patched, additions, added);
  }

  private Csr merge(
      Adjacency lists, long version, int[] patched, Additions additions, int[] added) {
    int copiedTo = 0;
    int nextPatched = 0;
    int nextAdded = 0;
    while (nextPatched < patched.length || nextAdded < added.length) {
      int node =
          Math.min(
              nextPatched < patched.length ? patched[nextPatched] : Integer.MAX_VALUE,
              nextAdded < added.length ? additions.node(added[nextAdded]) : Integer.MAX_VALUE);
      copyLists(copiedTo, node);
      copiedTo = node + 1;
      int end;
      if (nextPatched < patched.length && patched[nextPatched] == node) {
        Patch patch = requireNonNull(lists.patch(patched[nextPatched++], version));
        end = copyEntries(patch.data, 0, patch.size);
      } else {
        end =
            copyEntries(base.data(), base.start(base.rank(node)), base.start(base.rank(node + 1)));
      }
      for (; nextAdded < added.length && additions.node(added[nextAdded]) == node; nextAdded++) {
        Csr.write(
            data,
            end++ * width,
            width,
            additions.target(added[nextAdded]),
            additions.payload(added[nextAdded]));
      }
      if (end > offsets[slots]) {
        offsets[++slots] = end;
      }
    }
    copyLists(copiedTo, Integer.MAX_VALUE);
    return new Csr(width, present, offsets, data);
  }

  /** Copies the unchanged lists of the nodes {@code [from, to)}. */
  private void copyLists(int from, int to) {
    int first = base.rank(from);
    int count = base.rank(to) - first;
    int shift = offsets[slots] - base.start(first);
    copyEntries(base.data(), base.start(first), base.start(first + count));
    for (int i = 1; i <= count; i++) {
      offsets[slots + i] = base.start(first + i) + shift;
    }
    slots += count;
  }

  /** Copies entries to after the last finished list, and returns where they end. */
  private int copyEntries(int[] source, int from, int to) {
    System.arraycopy(source, from * width, data, offsets[slots] * width, (to - from) * width);
    return offsets[slots] + to - from;
  }
}

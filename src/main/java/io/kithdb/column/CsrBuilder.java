package io.kithdb.column;

/**
 * Builds a {@link Csr} by counting sort: count every entry, {@link #allocate}, then add the same
 * entries. Each list keeps the order in which its entries were added.
 */
public final class CsrBuilder {
  private final int width;
  private final long[] present;

  /** A node's degree while counting, and its next free entry afterwards. */
  private final int[] cursors;

  private int[] offsets = new int[1];
  private int[] data = new int[0];

  public CsrBuilder(int nodes, int width) {
    this.width = width;
    this.present = new long[(nodes + 63) >>> 6];
    this.cursors = new int[nodes];
  }

  public void count(int node, int entries) {
    cursors[node] += entries;
  }

  public void allocate() {
    int slots = 0;
    long total = 0;
    for (int node = 0; node < cursors.length; node++) {
      int nonEmpty = -cursors[node] >>> 31;
      present[node >>> 6] |= (long) nonEmpty << node;
      slots += nonEmpty;
      total += cursors[node];
    }
    data = new int[Capacity.checked(total * width, "ints in the edges of one kind")];
    offsets = new int[slots + 1];
    int slot = 0;
    for (int word = 0; word < present.length; word++) {
      for (long bits = present[word]; bits != 0; bits &= bits - 1, slot++) {
        int node = (word << 6) + Long.numberOfTrailingZeros(bits);
        offsets[slot + 1] = offsets[slot] + cursors[node];
        cursors[node] = offsets[slot];
      }
    }
  }

  public void add(int node, int target, long payload) {
    Csr.write(data, cursors[node]++ * width, width, target, payload);
  }

  public Csr build() {
    return new Csr(width, present, offsets, data);
  }
}

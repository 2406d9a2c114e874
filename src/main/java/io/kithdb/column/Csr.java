package io.kithdb.column;

/**
 * Immutable adjacency lists in compressed sparse row form.
 *
 * <p>An entry is {@code width} consecutive ints: a target, then its payload. Most messages have no
 * tag, reply or like, so only non-empty lists have an offset. A bit says whether a node has one,
 * and the rank of that bit is its <em>slot</em> among the offsets.
 */
public final class Csr {
  private final int width;
  private final long[] present;
  private final int[] ranks;
  private final int[] offsets;
  private final int[] data;

  /** Takes ownership of the arrays. Offsets count entries, and end with the total. */
  public Csr(int width, long[] present, int[] offsets, int[] data) {
    this.width = width;
    this.present = present;
    this.offsets = offsets;
    this.data = data;
    this.ranks = new int[present.length];
    for (int word = 1; word < present.length; word++) {
      ranks[word] = ranks[word - 1] + Long.bitCount(present[word - 1]);
    }
  }

  public static Csr empty(int width) {
    return new Csr(width, new long[0], new int[1], new int[0]);
  }

  /** The slot of a node's list, or -1 if the list is empty or the node out of range. O(1). */
  public int slot(int node) {
    int word = node >>> 6;
    if (word >= present.length) {
      return -1;
    }
    long bits = present[word];
    long bit = 1L << node;
    return (bits & bit) == 0 ? -1 : ranks[word] + Long.bitCount(bits & (bit - 1));
  }

  /** The number of non-empty lists before a node. */
  int rank(int node) {
    int word = node >>> 6;
    return word >= present.length
        ? offsets.length - 1
        : ranks[word] + Long.bitCount(present[word] & ((1L << node) - 1));
  }

  /** The first entry of a slot, which is also the end of the slot before it. */
  public int start(int slot) {
    return offsets[slot];
  }

  /** Visits the non-empty lists in node order. */
  public void forEach(ListVisitor visitor) {
    int slot = 0;
    for (int word = 0; word < present.length; word++) {
      for (long bits = present[word]; bits != 0; bits &= bits - 1, slot++) {
        int node = (word << 6) + Long.numberOfTrailingZeros(bits);
        visitor.visit(node, data, offsets[slot] * width, offsets[slot + 1] * width);
      }
    }
  }

  public int width() {
    return width;
  }

  public int entries() {
    return offsets[offsets.length - 1];
  }

  /** No node at or past this one has a list. */
  public int nodeLimit() {
    return present.length << 6;
  }

  public long[] present() {
    return present;
  }

  public int[] offsets() {
    return offsets;
  }

  public int[] data() {
    return data;
  }

  public long sizeInBytes() {
    return 12L * present.length + 4L * offsets.length + 4L * data.length;
  }

  /** Reads the two-int payload of the entry that starts at {@code at}. */
  public static long longPayload(int[] data, int at) {
    return (long) data[at + 2] << 32 | Integer.toUnsignedLong(data[at + 1]);
  }

  /** Reads the payload of an entry of any width; 0 if it has none. */
  public static long payload(int[] data, int at, int width) {
    return width == 1 ? 0 : width == 2 ? data[at + 1] : longPayload(data, at);
  }

  static void write(int[] data, int at, int width, int target, long payload) {
    data[at] = target;
    if (width > 1) {
      data[at + 1] = (int) payload;
    }
    if (width > 2) {
      data[at + 2] = (int) (payload >> 32);
    }
  }

  /** Receives one list as the ints {@code data[from, to)}. */
  @FunctionalInterface
  public interface ListVisitor {
    void visit(int node, int[] data, int from, int to);
  }
}

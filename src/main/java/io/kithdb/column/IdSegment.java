package io.kithdb.column;

/**
 * The part of an {@link IdIndex} for the ids whose hashes start alike: a small table with open
 * addressing. A slot is 0 when free. Otherwise it holds a row + 1, and above that some bits of the
 * hash, so that a probe can pass the slots of other ids without reading the id column.
 */
final class IdSegment {
  private static final int TAG_BITS = 12;
  private static final int LEAST_ROWS = Threshold.SEGMENT_LEAST_ROWS.value();

  final int[] slots;
  final int rowMask;

  /** How many leading bits of the hash its ids share. */
  final int depth;

  /** Only the writer reads it. */
  private int used;

  IdSegment(int[] slots, int rowMask, int depth, int used) {
    this.slots = slots;
    this.rowMask = rowMask;
    this.depth = depth;
    this.used = used;
  }

  /** An empty segment for a table that may grow to twice its rows. */
  static IdSegment empty(int slots, int tableRows, int depth) {
    int rowMask = -1 >>> Math.max(1, Integer.numberOfLeadingZeros(tableRows | LEAST_ROWS) - 1);
    return new IdSegment(new int[slots], rowMask, depth, 0);
  }

  int home(int hash) {
    return (int) (((long) (hash >>> TAG_BITS) * slots.length) >>> (Integer.SIZE - TAG_BITS));
  }

  int next(int at) {
    return at + 1 == slots.length ? 0 : at + 1;
  }

  /** Whether a slot that is not free may be for an id with a hash. */
  boolean matches(int slot, int hash) {
    return (slot & ~rowMask) == tag(hash);
  }

  int row(int slot) {
    return (slot & rowMask) - 1;
  }

  int used() {
    return used;
  }

  boolean hasRoomFor(int row) {
    return row < rowMask && used < slots.length * 4L / 5;
  }

  /**
   * Writes in place. A reader that meets the slot checks the row against its own version. A failed
   * commit may have left the very same slot, which then serves.
   */
  void add(int hash, int row) {
    int slot = tag(hash) | (row + 1);
    int at = home(hash);
    for (; slots[at] != 0; at = next(at)) {
      if (slots[at] == slot) {
        return;
      }
    }
    used++;
    slots[at] = slot;
  }

  long sizeInBytes() {
    return 48 + 4L * slots.length;
  }

  private int tag(int hash) {
    return hash << (Integer.SIZE - TAG_BITS) & ~rowMask;
  }
}

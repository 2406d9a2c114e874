package io.kithdb.column;

/**
 * An open-addressing hash index from external id to row, shared by the versions of a table.
 *
 * <p>A slot holds only a row, and a lookup checks it against the asking version: in range, with
 * that id, and live. Slots left by newer versions, deletes and rollbacks are therefore harmless, so
 * nothing is ever removed and readers need no lock.
 */
public final class IdIndex {
  /** Row + 1, or 0 when free. */
  private final int[] slots;

  private int used;

  /** Takes ownership of slots that {@link #slots()} gave. */
  public IdIndex(int[] slots) {
    this.slots = slots;
    for (int slot : slots) {
      used += slot == 0 ? 0 : 1;
    }
  }

  static IdIndex withRoomFor(int rows) {
    return new IdIndex(new int[(int) Math.min(Capacity.MAX_LENGTH, rows * 7L / 4 + 16)]);
  }

  int find(long id, ColumnTable table) {
    long[] ids = table.ids();
    for (int at = home(id); ; at = next(at)) {
      int row = slots[at] - 1;
      if (row < 0 || (row < table.rows() && ids[row] == id && !table.isDeleted(row))) {
        return row;
      }
    }
  }

  void add(long id, int row) {
    int at = home(id);
    while (slots[at] != 0) {
      at = next(at);
    }
    slots[at] = row + 1;
    used++;
  }

  boolean isFull() {
    return used >= slots.length * 3L / 4;
  }

  public int[] slots() {
    return slots;
  }

  /** Checkpoints store the slots, so this function is part of the file format. */
  private int home(long id) {
    long mixed = id * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed >>> 32) * slots.length) >>> 32);
  }

  private int next(int at) {
    return at + 1 == slots.length ? 0 : at + 1;
  }
}

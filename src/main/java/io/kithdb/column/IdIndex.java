package io.kithdb.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * An open-addressing hash index from external id to row, shared by the versions of a table.
 *
 * <p>A slot holds a row, and a lookup checks it against the asking version: in range, with that id,
 * and live. Slots left by newer versions, deletes and rollbacks are therefore harmless, so nothing
 * is ever removed and readers need no lock.
 *
 * <p>The bits of a slot that the row does not need hold part of the id's hash. A probe can then
 * pass the slots of other ids without a cache miss in the id column. Checkpoints store the slots,
 * so the hash and this layout are part of the file format.
 */
public final class IdIndex {
  private static final int CACHED_SLOTS = 1 << 16;

  /** While indexing, the slots of this many rows are fetched together, so that misses overlap. */
  private static final int LOOKAHEAD_ROWS = 256;

  private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(int[].class);

  /** Hash bits above row + 1, or 0 when free. */
  private final int[] slots;

  /** Covers twice the number of slots; an index is full before its table has that many rows. */
  private final int rowMask;

  private int used;

  /** Takes ownership of slots that {@link #slots()} gave. */
  public IdIndex(int[] slots) {
    this.slots = slots;
    this.rowMask = -1 >>> Math.max(1, Integer.numberOfLeadingZeros(slots.length) - 1);
    int occupied = 0;
    for (int slot : slots) {
      occupied += (slot | -slot) >>> 31;
    }
    this.used = occupied;
  }

  /** An index that fits in the cache anyway is kept sparse, so that few probes need a second. */
  public static IdIndex withRoomFor(int rows) {
    long size = Math.max(rows * 7L / 4, Math.min(8L * rows, CACHED_SLOTS)) + 16;
    return new IdIndex(new int[(int) Math.min(Capacity.MAX_LENGTH, size)]);
  }

  int find(long id, ColumnTable table) {
    long hash = hash(id);
    for (int at = home(hash); slots[at] != 0; at = next(at)) {
      int slot = slots[at];
      int row = (slot & rowMask) - 1;
      if (((slot ^ (int) hash) & ~rowMask) == 0
          && row < table.rows()
          && table.ids()[row] == id
          && !table.isDeleted(row)) {
        return row;
      }
    }
    return -1;
  }

  /**
   * Finds many ids, of which negative ones name nothing. The two loops that miss the cache, one in
   * the slots and one in the ids, have no branch that waits for memory, so their misses overlap.
   */
  int[] findAll(long[] wanted, ColumnTable table) {
    int[] rows = homeSlots(wanted, 0, wanted.length);
    if (table.rows() == 0) {
      Arrays.fill(rows, -1);
      return rows;
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Math.max(0, Math.min(likelySlot(wanted[i], rows[i]) & rowMask, table.rows()) - 1);
    }
    long[] ids = table.ids();
    for (int i = 0; i < rows.length; i++) {
      long difference = ids[rows[i]] ^ wanted[i];
      rows[i] |= (int) ((difference | -difference) >> 63);
    }
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] < 0 || table.isDeleted(rows[i])) {
        rows[i] = wanted[i] < 0 ? -1 : find(wanted[i], table);
      }
    }
    return rows;
  }

  /** Reads the home slot of each id in a range, which also brings those slots into the cache. */
  private int[] homeSlots(long[] ids, int from, int to) {
    int[] found = new int[to - from];
    for (int i = from; i < to; i++) {
      found[i - from] = slots[home(hash(ids[i]))];
    }
    return found;
  }

  /** From an id's home slot on, the first slot that has its hash bits or is free. */
  private int likelySlot(long id, int homeSlot) {
    long hash = hash(id);
    int at = home(hash);
    int slot = homeSlot;
    while (((slot ^ (int) hash) & ~rowMask) != 0 && slot != 0) {
      at = next(at);
      slot = slots[at];
    }
    return slot;
  }

  void add(long id, int row) {
    long hash = hash(id);
    int at = home(hash);
    while (slots[at] != 0) {
      at = next(at);
    }
    slots[at] = ((int) hash & ~rowMask) | (row + 1);
    used++;
  }

  /**
   * Fills a new index with a range of an id column, and reports each row whose id is in it already.
   * Several threads may add different ranges; any row of a repeated id may then be the one it
   * keeps.
   */
  public void addAll(long[] ids, int from, int to, IntConsumer repeated) {
    int added = to - from;
    for (int row = from; row < to; row++) {
      if ((row - from) % LOOKAHEAD_ROWS == 0) {
        homeSlots(ids, row, Math.min(to, row + LOOKAHEAD_ROWS));
      }
      if (!claimSlot(ids, row)) {
        repeated.accept(row);
        added--;
      }
    }
    synchronized (this) {
      used += added;
    }
  }

  private boolean claimSlot(long[] ids, int row) {
    long hash = hash(ids[row]);
    int own = ((int) hash & ~rowMask) | (row + 1);
    for (int at = home(hash); ; at = next(at)) {
      int slot = (int) SLOTS.compareAndExchange(slots, at, 0, own);
      if (slot == 0) {
        return true;
      }
      if (((slot ^ own) & ~rowMask) == 0 && ids[(slot & rowMask) - 1] == ids[row]) {
        return false;
      }
    }
  }

  boolean isFull() {
    return used >= slots.length * 3L / 4;
  }

  public int[] slots() {
    return slots;
  }

  private static long hash(long id) {
    long mixed = id * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  private int home(long hash) {
    return (int) (((hash >>> 32) * slots.length) >>> 32);
  }

  private int next(int at) {
    return at + 1 == slots.length ? 0 : at + 1;
  }
}

package io.kithdb.operator;

import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A group-by that keeps its members: for each row of a table, the ints that were added under it. A
 * group is walked from its newest entry to its oldest:
 *
 * <pre>{@code
 * for (int entry = groups.first(key); entry != Table.NONE; entry = groups.next(entry)) {
 *   use(groups.value(entry));
 * }
 * }</pre>
 *
 * <p>A key that is not in the table, or a number that is no entry, throws {@link
 * IndexOutOfBoundsException}.
 */
public final class Groups {
  /** For each key, its newest entry + 1. */
  private final int[] heads;

  private final IntArrayList keys = new IntArrayList();

  /** Pairs of a value and the entry before it. */
  private int[] entries = new int[64];

  private int size;

  /** Starts with no groups. O(rows). */
  public Groups(Table keys) {
    this.heads = new int[keys.rowLimit()];
  }

  /** Adds a value to a key's group. */
  public void add(int key, int value) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, Math.multiplyExact(2, size));
    }
    if (heads[key] == 0) {
      keys.add(key);
    }
    entries[size] = value;
    entries[size + 1] = heads[key] - 1;
    heads[key] = size + 1;
    size += 2;
  }

  /** The keys that have a group. */
  public int[] keys() {
    return keys.toIntArray();
  }

  /** The first entry of a key's group, or {@link Table#NONE}. */
  public int first(int key) {
    return heads[key] - 1;
  }

  /** The next entry of the same group, or {@link Table#NONE}. */
  public int next(int entry) {
    return entries[checked(entry) + 1];
  }

  /** The value of an entry. */
  public int value(int entry) {
    return entries[checked(entry)];
  }

  private int checked(int entry) {
    if (entry < 0 || entry >= size || entry % 2 != 0) {
      throw new IndexOutOfBoundsException("no entry " + entry + " in these groups");
    }
    return entry;
  }
}

package io.kithdb.batch;

import io.kithdb.graph.Table;

/**
 * The rows of a batch, found by their keys: the build side of a join. A group keeps the order of
 * the batch. Many threads may read it.
 */
public final class Grouping {
  private final Batch keys;

  /** For each key, the number of its group, counted from 1. */
  private final Tally numbers;

  /** Group n lies at {@code [ends[n - 1], ends[n])} of the members. */
  private final int[] ends;

  private final int[] members;

  Grouping(Batch batch, Table table) {
    Work work = batch.work;
    keys = work.batch();
    numbers = work.tally(table);
    Batch storage = work.batch();
    storage.reserveRows(batch.size);
    members = storage.rows;
    ends = storage.keysFor(batch.size + 2);
    ends[0] = 0;
    for (int i = 0; i < batch.size; i++) {
      int key = batch.keys[i];
      if (numbers.get(key) == 0) {
        keys.add(key);
        numbers.set(key, keys.size);
        ends[keys.size] = 0;
      }
      ends[numbers.get(key)]++;
    }
    work.spend(batch.size);
    // Each size becomes its group's start, and moves on to the end as the group is filled.
    for (int number = 1, start = 0; number <= keys.size; number++) {
      int size = ends[number];
      ends[number] = start;
      start += size;
    }
    for (int i = 0; i < batch.size; i++) {
      members[ends[numbers.get(batch.keys[i])]++] = batch.rows[i];
    }
    work.spend(batch.size);
  }

  /** A new batch of the keys that have a group, in the order in which they first occurred. */
  public Batch keys() {
    return keys.copy();
  }

  /** The position of a key's first member. */
  public int start(int key) {
    return ends[Math.max(0, numbers.get(key) - 1)];
  }

  /** The position after a key's last member. */
  public int end(int key) {
    return ends[numbers.get(key)];
  }

  /** The member at a position. */
  public int member(int position) {
    return members[position];
  }

  /** Appends, from the group of each of some keys, the members before one that they all have. */
  public void membersBefore(int member, Batch groupKeys, Batch out) {
    for (int i = 0; i < groupKeys.size; i++) {
      int number = numbers.get(groupKeys.rows[i]);
      int start = ends[number - 1];
      out.reserveRows((long) out.size + ends[number] - start);
      int[] rows = out.rows;
      int size = out.size;
      for (int at = start; members[at] != member; at++) {
        rows[size++] = members[at];
      }
      out.work.spend(1 + size - out.size);
      out.size = size;
    }
  }

  void appendGroup(int key, Tuples out) {
    int number = numbers.get(key);
    if (number != 0) {
      out.appendRows(members, ends[number - 1], ends[number]);
    }
  }
}

package io.kithdb.snb.batch;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Table;

/**
 * The rows of a batch, found by their keys: the build side of a join. A group keeps the order of
 * the batch. Many threads may read it.
 */
public final class GroupedBatch {
  private final Batch keys;

  /** For each key, the number of its group, counted from 1. */
  private final Tally numbers;

  /** Group n lies at {@code [ends[n - 1], ends[n])} of the members. */
  private final int[] ends;

  private final int[] members;

  GroupedBatch(Batch batch, Table table) {
    Work work = batch.work;
    keys = Batches.empty(work);
    numbers = work.tally(table);
    Batch storage = Batches.empty(work);
    storage.reserveRows(batch.size);
    members = storage.rows;
    ends = storage.keysFor(batch.size + 2);
    int[] numberOf = numbers.sums();
    countKeys(batch);
    // Each key's size becomes its group's start, which moves on to the end as the group is filled.
    ends[0] = 0;
    for (int number = 1, start = 0; number <= keys.size; number++) {
      int key = keys.rows[number - 1];
      ends[number] = start;
      start += numberOf[key];
      numberOf[key] = number;
    }
    for (int i = 0; i < batch.size; i++) {
      members[ends[numberOf[batch.keys[i]]]++] = batch.rows[i];
    }
    work.spend(2 * batch.size);
  }

  /** Lists the distinct keys, and leaves the size of each one's group in place of its number. */
  private void countKeys(Batch batch) {

    keys.reserveRows(batch.size);
    int[] sizes = numbers.sumsToWrite(batch.keys, batch.size);
    int count = 0;
    for (int i = 0; i < batch.size; i++) {
      int key = batch.keys[i];
      keys.rows[count] = key;
      count += (sizes[key]++ - 1) >>> 31;
    }
    keys.size = count;
    batch.work.spend(batch.size);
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

  /** The number of members of a key's group. */
  public int size(int key) {
    return end(key) - start(key);
  }

  /** How many members of a key's group have a given sum in a tally that has no negative ones. */
  public int countWithSum(int key, Tally tally, int sum, Work work) {
    int[] sums = tally.sums();
    int start = start(key);
    int end = end(key);
    int count = 0;
    for (int at = start; at < end; at++) {
      count += ((sums[members[at]] ^ sum) - 1) >>> 31;
    }
    work.spend(1 + end - start);
    return count;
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

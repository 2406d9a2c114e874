package io.kithdb.snb.batch;

import io.kithdb.engine.Bits;

/** Friendships as tuples, each once, with one friend as the key and the other as the row. */
public final class Friendships {
  private static final int MORSEL_PERSONS = 128;

  private Friendships() {}

  /** The friendships among some distinct persons that were made in {@code [from, to)}. */
  public static Batch among(Batch persons, long from, long to) {
    Bits inside = persons.toSet(persons.work.graph().persons());
    return persons
        .rowsOnly()
        .inMorsels(MORSEL_PERSONS)
        .collect(
            some -> {
              Joins.olderFriends(some.keyByRow(), from, to);
              return some.keepIn(inside);
            });
  }

  /** Turns each friendship so that its row is the one with more of them, or else the higher. */
  public static Batch towardsBetterConnected(Batch friendships) {
    int[] degrees =
        friendships
            .swap()
            .addEachTo(friendships.count(friendships.work.graph().persons()), 1)
            .sums();
    int[] keys = friendships.keys;
    int[] rows = friendships.rows;
    for (int i = 0; i < friendships.size; i++) {
      int key = keys[i];
      int row = rows[i];
      long rise = ((long) (degrees[row] - degrees[key]) << 32) + (row - key);
      int exchange = (key ^ row) & (int) (rise >> 63);
      keys[i] = key ^ exchange;
      rows[i] = row ^ exchange;
    }
    friendships.work.spend(friendships.size);
    return friendships;
  }
}

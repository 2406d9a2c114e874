package io.kithdb.batch;

import io.kithdb.graph.Rows;
import io.kithdb.store.NationalMembers;
import java.util.function.IntToLongFunction;

/** The loops that give a batch's rows their values. */
final class Measures {
  /** A call to a query's own function counts as much work as this many entries. */
  static final int CALL_COST = 16;

  private Measures() {}

  static void property(Tuples batch, Property property) {
    int[] column = batch.read(property, batch.work.column(batch.size));
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      values[i] = column[i];
    }
  }

  static void lookUp(Tuples batch, Tally tally) {
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      values[i] = tally.get(batch.rows[i]);
    }
    batch.work.spend(batch.size);
  }

  static void addSums(Tuples batch, Tally tally) {
    for (int i = 0; i < batch.size; i++) {
      batch.values[i] += tally.get(batch.rows[i]);
    }
  }

  static void compute(Tuples batch, IntToLongFunction score) {
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      values[i] = score.applyAsLong(batch.rows[i]);
      batch.work.spend(CALL_COST);
    }
  }

  static void countNeighbours(Tuples batch, Hop hop, Bits set) {
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      Tuples neighbours = neighbours(batch.work, hop, batch.rows[i]);
      values[i] = set.count(neighbours.rows, neighbours.size);
    }
  }

  static void sumNeighbours(Tuples batch, Hop hop, Tally tally) {
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      Tuples neighbours = neighbours(batch.work, hop, batch.rows[i]);
      values[i] = tally.total(neighbours.rows, neighbours.size);
    }
  }

  /** The stored bound is exact for all but the largest forums, whose members are counted. */
  static void nationalMembers(Tuples forums) {
    Work work = forums.work;
    Work.Scope scope = work.scope();
    property(forums, Property.NATIONAL_BOUND);
    Batch members = work.batch();
    Tally sizes = work.tally(work.graph().places());
    for (int i = 0; i < forums.size; i++) {
      Rows list = work.graph().forums().members(forums.rows[i]);
      if (list.size() > NationalMembers.EXACT_MEMBERS) {
        members.reset(list).follow(Property.HOME_COUNTRY);
        forums.values[i] = sizes.clear().addEach(members, 1).largest();
      }
      work.spend(CALL_COST);
    }
    scope.close();
  }

  private static Tuples neighbours(Work work, Hop hop, int row) {
    int[] one = work.column(1);
    one[0] = row;
    work.spare.empty();
    ListReads.expand(work, hop, one, 1, work.spare, one);
    return work.spare;
  }
}

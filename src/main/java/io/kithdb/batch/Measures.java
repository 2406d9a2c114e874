package io.kithdb.batch;

import io.kithdb.graph.Table;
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

  static void largestGroup(Tuples batch, Hop hop, Property property, Table groups) {
    Work.Scope scope = batch.work.scope();
    long[] values = batch.valuesFor(batch.size);
    Batch neighbours = batch.work.batch();
    Tally sizes = batch.work.tally(groups);
    for (int i = 0; i < batch.size; i++) {
      neighbours.reset(batch.rows[i]).expand(hop).follow(property);
      values[i] = sizes.clear().addEach(neighbours, 1).largest();
    }
    scope.close();
  }

  private static Tuples neighbours(Work work, Hop hop, int row) {
    int[] one = work.column(1);
    one[0] = row;
    work.spare.empty();
    Reads.expand(work, hop, one, 1, work.spare, one);
    return work.spare;
  }
}

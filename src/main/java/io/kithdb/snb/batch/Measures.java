package io.kithdb.snb.batch;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.Prefetch;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.graph.Window;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.Pluralities;
import io.kithdb.store.Version;
import io.kithdb.store.view.WindowView;
import java.util.function.IntToLongFunction;

/** The loops that give a batch's rows their values. */
final class Measures {

  private static final int PREFETCHED_LISTS = 64;

  private Measures() {}

  static void property(Tuples batch, IntProperty property) {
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
      batch.work.spend(Work.CALL_COST);
    }
  }

  static void compute(Tuples batch, FilterSteps.TupleScore score) {
    for (int i = 0; i < batch.size; i++) {
      batch.values[i] = score.of(batch.keys[i], batch.rows[i], batch.values[i]);
      batch.work.spend(Work.CALL_COST);
    }
  }

  static void countResults(Tuples batch, Morsels.Steps steps) {
    long[] values = batch.valuesFor(batch.size);
    for (int i = 0; i < batch.size; i++) {
      Work.Scope scope = batch.work.scope();
      values[i] = steps.apply(Batches.of(batch.work, batch.rows[i])).size;
      scope.close();
    }
  }

  static void countWithin(Tuples batch, EdgeKind hop, Window first, Window second) {
    Version version = ColumnReads.versionOf(batch.work);
    int[] keys = batch.keysFor(batch.size);
    long[] values = batch.valuesFor(batch.size);
    if (version != null
        && first instanceof WindowView early
        && second instanceof WindowView late
        && early.toRow() == late.fromRow()
        && early.tailRow() == version.table(hop.stored.target()).rows().rows()) {
      countAround(batch, version, hop, early, late.toRow());
      return;
    }
    for (int i = 0; i < batch.size; i++) {
      Rows list = hop.of(batch.work.graph(), batch.rows[i]);
      keys[i] = first.slice(list).size();
      values[i] = second.slice(list).size();
      batch.work.spend(2 * Work.CALL_COST);
    }
  }

  /** In a table without a tail, two windows that meet are three row numbers. */
  private static void countAround(
      Tuples batch, Version version, EdgeKind hop, WindowView first, int endOfSecond) {
    Adjacency lists = version.adjacency(hop.stored);
    RowDirectory order = version.table(hop.stored.target()).rows();
    for (int from = 0; from < batch.size; from += PREFETCHED_LISTS) {
      int to = Math.min(batch.size, from + PREFETCHED_LISTS);
      Prefetch.lists(lists, batch.rows, from, to);
      for (int i = from; i < to; i++) {
        long counts =
            new ListView(lists, batch.rows[i], order)
                .countAround(first.fromRow(), first.toRow(), endOfSecond);
        batch.keys[i] = (int) counts;
        batch.values[i] = counts >>> 32;
      }
      batch.work.spend(Work.CALL_COST * (to - from));
    }
  }

  static void countWays(Tuples batch, Shortcut shortcut, Table table) {
    Work work = batch.work;
    Version version = ColumnReads.versionOf(work);
    long[] values = batch.valuesFor(batch.size);
    if (version != null) {
      Prefetch.lists(version.adjacency(shortcut.stored), batch.keys, 0, batch.size);
    }
    for (int from = 0, to; from < batch.size; from = to) {
      to = KeyRuns.runEnd(batch, from, batch.keys[from]);
      if (version == null) {
        Work.Scope scope = work.scope();
        Tally ways = shortcut.walk(Batches.of(work, batch.keys[from])).sum(table);
        for (int i = from; i < to; i++) {
          values[i] = ways.get(batch.rows[i]);
        }
        scope.close();
      } else {
        ListView list = version.list(shortcut.stored, batch.keys[from]);
        for (int i = from; i < to; i++) {
          int index = list.indexOf(batch.rows[i]);
          values[i] = index < 0 ? 0 : list.payload(index);
          work.spend(Work.CALL_COST);
        }
      }
    }
  }

  static void countWaysInto(Tuples batch, Shortcut shortcut, Bits set) {
    Version version = ColumnReads.versionOf(batch.work);
    if (version == null) {
      countResults(batch, one -> shortcut.walk(one).keepIn(set));
    } else {
      ListReads.countIn(batch, version, shortcut.stored, set);
    }
  }

  static void countNeighbours(Tuples batch, EdgeKind hop, Bits set) {
    Version version = ColumnReads.versionOf(batch.work);
    if (version == null) {
      countResults(batch, one -> one.expand(hop).keepIn(set));
    } else {
      ListReads.countIn(batch, version, hop.stored, set);
    }
  }

  static void sumNeighbours(Tuples batch, EdgeKind hop, Tally tally) {
    ListReads.prefetch(batch, hop.stored);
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
    property(forums, IntProperty.NATIONAL_BOUND);
    Batch members = Batches.empty(work);
    Tally sizes = work.tally(work.graph().places());
    ListReads.prefetch(forums, SnbRelations.MEMBERS);
    for (int i = 0; i < forums.size; i++) {
      Rows list = work.graph().forums().members(forums.rows[i]);
      if (list.size() > Pluralities.EXACT_ROWS) {
        members.reset(list).follow(IntProperty.HOME_COUNTRY);
        forums.values[i] = members.addEachTo(sizes.clear(), 1).largest();
      }
      work.spend(Work.CALL_COST);
    }
    scope.close();
  }

  private static Tuples neighbours(Work work, EdgeKind hop, int row) {
    int[] one = work.column(1);
    one[0] = row;
    Tuples spare = work.local(Tuples.class, Tuples::new);
    spare.empty();
    ListReads.expand(work, hop, one, 1, spare, one);
    return spare;
  }
}

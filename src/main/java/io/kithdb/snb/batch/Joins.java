package io.kithdb.snb.batch;

import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.ListReads.PayloadMeaning;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.Version;
import java.util.Arrays;

/**
 * The loops of a batch's expansions. Each lays the lists end to end in the thread's spare arrays,
 * and then repeats every key and value along its row's list.
 */
final class Joins {
  private Joins() {}

  static void neighbours(Tuples batch, EdgeKind hop) {
    ListReads.sift(batch, hop.stored);
    int[] ends = begin(batch);
    ListReads.expand(batch.work, hop, batch.rows, batch.size, batch.spare, ends);
    finish(batch, ends);
  }

  static void shortcut(Batch batch, Shortcut shortcut) {
    Version version = ColumnReads.versionOf(batch.work);
    if (version == null) {
      shortcut.walk(batch);
      return;
    }
    ListReads.sift(batch, shortcut.stored);
    int[] ends = begin(batch);
    boolean isCounted = shortcut.stored.listing().hasPayload();
    ListReads.expand(
        version, shortcut.stored, isCounted, batch.rows, batch.size, batch.spare, ends);
    finish(batch, ends);
    if (!isCounted) {
      batch.valueOf(1);
    }
  }

  static void both(Tuples batch, EdgeKind first, EdgeKind second) {
    ListReads.prefetch(batch, first.stored);
    ListReads.prefetch(batch, second.stored);
    int[] ends = begin(batch);
    Graph graph = batch.work.graph();
    Tuples out = batch.spare;
    for (int i = 0; i < batch.size; i++) {
      out.appendRows(first.of(graph, batch.rows[i]));
      out.appendRows(second.of(graph, batch.rows[i]));
      ends[i] = out.size;
    }
    finish(batch, ends);
  }

  static void within(Tuples batch, EdgeKind hop, Window window) {
    ListReads.prefetch(batch, hop.stored);
    int[] ends = begin(batch);
    Graph graph = batch.work.graph();
    Tuples out = batch.spare;
    for (int i = 0; i < batch.size; i++) {
      out.appendRows(window.slice(hop.of(graph, batch.rows[i])));
      ends[i] = out.size;
      batch.work.spend(Work.CALL_COST);
    }
    finish(batch, ends);
  }

  static void between(Tuples batch, EdgeKind hop, long from, long to) {
    int[] ends = begin(batch);
    Graph graph = batch.work.graph();
    Tuples out = batch.spare;
    for (int i = 0; i < batch.size; i++) {
      ListReads.between(out, hop.of(graph, batch.rows[i]), PayloadMeaning.DATE, from, to);
      ends[i] = out.size;
    }
    finish(batch, ends);
  }

  static void olderFriends(Tuples batch, long from, long to) {
    ListReads.sift(batch, SnbRelations.FRIENDS);
    int[] ends = begin(batch);
    ListReads.expandOlderFriends(batch, from, to, batch.spare, ends);
    finish(batch, ends);
  }

  static void withValues(Tuples batch, EdgeKind hop, PayloadMeaning payload) {
    ListReads.sift(batch, hop.stored);
    int[] ends = begin(batch);
    ListReads.expandWithValues(batch, hop, payload, batch.spare, ends);
    finish(batch, ends);
  }

  static void groups(Tuples batch, GroupedBatch groups) {
    int[] ends = begin(batch);
    Tuples out = batch.spare;
    for (int i = 0; i < batch.size; i++) {
      groups.appendGroup(batch.rows[i], out);
      ends[i] = out.size;
    }
    batch.work.spend(batch.size);
    finish(batch, ends);
  }

  static void product(Tuples batch, Tuples others) {
    int[] ends = begin(batch);
    for (int i = 0; i < batch.size; i++) {
      batch.spare.appendRows(others.rows, 0, others.size);
      ends[i] = batch.spare.size;
    }
    finish(batch, ends);
  }

  static void dependent(Tuples batch, Morsels.Steps steps) {
    Work work = batch.work;
    Batch out = Batches.empty(work).keyByRow();
    for (int i = 0; i < batch.size; i++) {
      Work.Scope scope = work.scope();
      Batch found = steps.apply(Batches.of(work, batch.rows[i]));
      int start = out.size;
      out.appendRows(found.rows, 0, found.size);
      Arrays.fill(out.keysFor(out.size), start, out.size, batch.rows[i]);
      scope.close();
    }
    batch.takeFrom(out);
  }

  static void partners(Tuples batch, Replies replies) {
    batch.reserveRows((long) batch.size + replies.size());
    ListReads.partners(batch.work, replies, batch.rows, batch.size);
    batch.size += replies.size();
    batch.ascending = false;
  }

  static void keyedByPartner(Tuples batch, Replies replies, Bits among) {
    int[] kept = batch.work.positions(ColumnReads.STRIDE);
    for (int from = 0; from < replies.size(); from += ColumnReads.STRIDE) {
      Rows some = replies.slice(from, Math.min(replies.size(), from + ColumnReads.STRIDE));
      int[] rows = batch.work.column(some.size());
      ListReads.targets(batch.work, some, rows, 0);
      int count = Filters.positionsIn(rows, some.size(), among, 0, kept);
      batch.reserveRows((long) batch.size + count);
      int[] keys = batch.keysFor(batch.size + count);
      for (int i = 0; i < count; i++) {
        batch.rows[batch.size] = rows[kept[i]];
        keys[batch.size++] = replies.partner(from + kept[i]);
      }
    }
    batch.keysFor(batch.size);
    batch.ascending = false;
  }

  private static int[] begin(Tuples batch) {
    batch.spare.empty();
    return batch.work.positions(batch.size);
  }

  private static void finish(Tuples batch, int[] ends) {
    Tuples out = batch.spare;
    if (batch.hasKeys) {
      BulkLists.mark(batch.keys, ends, 0, batch.size, 0, out.keysFor(out.size + ListView.FEW));
    }
    if (batch.hasValues && !out.hasValues) {
      long[] values = out.valuesFor(out.size);
      for (int i = 0, start = 0; i < batch.size; start = ends[i++]) {
        Arrays.fill(values, start, ends[i], batch.values[i]);
      }
    }
    batch.takeFrom(out);
  }

  /** Appends the last rows of two lists in creation order, from the newest on. */
  static void newest(Tuples batch, DatedTable table, Rows first, Rows second, int limit) {
    int left = first.size() - 1;
    int right = second.size() - 1;
    for (int taken = 0; taken < limit && (left >= 0 || right >= 0); taken++) {
      boolean takesLeft =
          right < 0
              || (left >= 0
                  && ColumnReads.compareAges(table, first.get(left), second.get(right)) > 0);
      batch.add(takesLeft ? first.get(left--) : second.get(right--));
      batch.work.spend(2);
    }
  }
}

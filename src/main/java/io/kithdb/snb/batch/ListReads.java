package io.kithdb.snb.batch;

import static io.kithdb.snb.batch.ColumnReads.STRIDE;
import static io.kithdb.snb.batch.ColumnReads.versionOf;
import static io.kithdb.snb.schema.SnbRelations.FRIENDS;

import io.kithdb.column.Adjacency;
import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.column.Prefetch;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The few ways in which operators read lists in bulk, as {@link ColumnReads} does columns. */
final class ListReads {

  /** The lists that are fetched into the cache together, before the first of them is read. */
  static final int PREFETCHED = 256;

  private ListReads() {}

  /** Copies a list's rows to {@code out}, starting at an offset. */
  static void targets(Work work, Rows list, int[] out, int offset) {
    if (list instanceof ListView stored) {
      copy(work, stored, out, offset);
      return;
    }
    for (int i = 0; i < list.size(); i++) {
      out[offset + i] = list.get(i);
      work.spend(1);
    }
  }

  /** Copies the partners of a list of replies. */
  static void partners(Work work, Replies list, int[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      if (list instanceof ListView stored) {
        stored.copyPayloadsTo(from, to, out, offset + from);
      } else {
        for (int i = from; i < to; i++) {
          out[offset + i] = list.partner(i);
        }
      }
      work.spend(to - from);
    }
  }

  /** Appends the rows of a list that have a payload in {@code [low, high)}. */
  static void between(Tuples out, Rows list, PayloadMeaning payload, long low, long high) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      out.reserveRows((long) out.size + to - from);
      if (list instanceof ListView stored) {
        out.size = stored.selectTo(from, to, low, high, out.rows, out.size);
      } else {
        for (int i = from; i < to; i++) {
          long value = payload.of(list, i);
          if (value >= low && value < high) {
            out.rows[out.size++] = list.get(i);
          }
        }
      }
      out.work.spend(to - from);
    }
    out.ascending = false;
    out.work.spend(1);
  }

  /** Reads the lengths of some rows' lists. */
  static void degrees(Work work, EdgeKind hop, int[] rows, int size, long[] out) {
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < size; i++) {
        out[i] = hop.of(work.graph(), rows[i]).size();
        work.spend(1);
      }
      return;
    }
    Adjacency lists = version.adjacency(hop.stored);
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      Arrays.fill(out, from, to, 0);
      BulkLists.addSizes(lists, rows, from, to, out);
      work.spend(to - from);
    }
  }

  /** Gives each row, as its value, the number of its list's entries that are in a set. */
  static void countIn(Tuples batch, Version version, Relation relation, Bits set) {
    long[] values = batch.valuesFor(batch.size);
    prefetch(batch, relation);
    for (int i = 0; i < batch.size; i++) {
      ListView list = version.list(relation, batch.rows[i]);
      values[i] = list.count(set.words());
      batch.work.spend(1 + list.size());
    }
  }

  /** Fetches the starts of the lists of a batch's first rows into the cache. */
  static void prefetch(Tuples batch, Relation relation) {
    Version version = batch.size < BulkLists.MIN_NODES_TO_SIFT ? null : versionOf(batch.work);
    if (version != null) {
      Prefetch.lists(version.adjacency(relation), batch.rows, 0, Math.min(batch.size, STRIDE));
    }
  }

  /** May drop the rows whose lists are empty. */
  static void sift(Tuples batch, Relation relation) {
    Version version = batch.size < BulkLists.MIN_NODES_TO_SIFT ? null : versionOf(batch.work);
    if (version == null) {
      return;
    }
    Adjacency lists = version.adjacency(relation);
    int[] rows = batch.rows;
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int from = 0; from < batch.size; from += STRIDE) {
      int to = Math.min(batch.size, from + STRIDE);
      count = BulkLists.sift(lists, rows, from, to, kept, count);
      batch.work.spend(to - from);
    }
    batch.retain(kept, count);
  }

  /** Appends the lists of some rows to {@code out}, and notes in {@code ends} where each ends. */
  static void expand(Work work, EdgeKind hop, int[] rows, int size, Tuples out, int[] ends) {
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < size; i++) {
        out.appendRows(hop.of(work.graph(), rows[i]));
        ends[i] = out.size;
      }
    } else {
      expand(version, hop.stored, false, rows, size, out, ends);
    }
  }

  /** The same for the store's own lists, whose payloads may become the values. */
  static void expand(
      Version version,
      Relation relation,
      boolean withValues,
      int[] rows,
      int size,
      Tuples out,
      int[] ends) {
    for (int from = 0; from < size; from += PREFETCHED) {
      int to = Math.min(size, from + PREFETCHED);
      if (size >= BulkLists.MIN_NODES_TO_SIFT) {
        Prefetch.lists(version.adjacency(relation), rows, from, to);
      }
      for (int i = from; i < to; i++) {
        i =
            appendFitting(
                version,
                relation,
                rows,
                i,
                to,
                out,
                withValues ? out.valuesFor(out.rows.length) : null,
                ends);
        if (i < to) {
          append(version.list(relation, rows[i]), withValues, out);
          ends[i] = out.size;
        }
      }
    }
  }

  private static void append(ListView list, boolean withValues, Tuples out) {
    out.reserveRows((long) out.size + list.size() + ListView.FEW);
    copy(out.work, list, out.rows, out.size);
    for (int from = 0; withValues && from < list.size(); from += STRIDE) {
      int to = Math.min(list.size(), from + STRIDE);
      list.copyPayloadsTo(from, to, out.valuesFor(out.size + list.size()), out.size + from);
      out.work.spend(to - from);
    }
    out.size += list.size();
  }

  /** As {@link #expand}, with the payloads as values. */
  static void expandWithValues(
      Tuples batch, EdgeKind hop, PayloadMeaning payload, Tuples out, int[] ends) {
    Version version = versionOf(batch.work);
    out.valuesFor(0);
    if (version != null) {
      expand(version, hop.stored, true, batch.rows, batch.size, out, ends);
      return;
    }
    for (int i = 0; i < batch.size; i++) {
      Rows list = hop.of(batch.work.graph(), batch.rows[i]);
      out.appendRows(list);
      long[] values = out.valuesFor(out.size);
      for (int entry = 0; entry < list.size(); entry++) {
        values[out.size - list.size() + entry] = payload.of(list, entry);
      }
      ends[i] = out.size;
    }
  }

  /** Writes the positions of the rows whose lists reach into a set, and returns their number. */
  static int linked(Tuples batch, EdgeKind hop, Bits set, int[] positions) {
    Work work = batch.work;
    Version version = versionOf(work);
    int count = 0;
    if (version == null) {
      for (int i = 0; i < batch.size; i++) {
        positions[count] = i;
        count += set.containsAny(work, hop.of(work.graph(), batch.rows[i])) ? 1 : 0;
      }
      return count;
    }
    Adjacency lists = version.adjacency(hop.stored);
    for (int from = 0; from < batch.size; from += PREFETCHED) {
      int to = Math.min(batch.size, from + PREFETCHED);
      Prefetch.lists(lists, batch.rows, from, to);
      for (int i = from; i < to; i++) {
        int isLinked = BulkLists.anyIn(lists, batch.rows[i], set.words());
        positions[count] = i;
        count +=
            isLinked != BulkLists.TOO_LONG
                ? isLinked
                : set.containsAny(work, hop.of(work.graph(), batch.rows[i])) ? 1 : 0;
      }
      work.spend(ListView.FEW * (to - from));
    }
    return count;
  }

  /**
   * Appends the friends of a batch's persons who signed up before them, and whose friendship's date
   * is in {@code [from, to)}.
   */
  static void expandOlderFriends(Tuples batch, long from, long to, Tuples out, int[] ends) {
    Work work = batch.work;
    Persons persons = work.graph().persons();
    Version version = versionOf(work);
    prefetch(batch, FRIENDS);
    for (int i = 0; i < batch.size; i++) {
      int person = batch.rows[i];
      if (version == null || !appendOlder(version.list(FRIENDS, person), person, from, to, out)) {
        int start = out.size;
        between(out, persons.friends(person), PayloadMeaning.DATE, from, to);
        while (out.size > start
            && ColumnReads.compareAges(persons, out.rows[out.size - 1], person) > 0) {
          out.size--;
          work.spend(1);
        }
      }
      ends[i] = out.size;
    }
  }

  /** Appends nothing if there is too much to read between two checks. */
  private static boolean appendOlder(ListView list, int row, long from, long to, Tuples out) {
    if (list.size() > STRIDE) {
      return false;
    }
    out.reserveRows((long) out.size + list.size());
    out.size = list.selectBefore(row, from, to, out.rows, out.size);
    out.work.spend(1 + list.size());
    return true;
  }

  /**
   * Appends the lists of some rows that fit the arrays and the time between two checks, and returns
   * the first row that is left.
   */
  private static int appendFitting(
      Version version,
      Relation relation,
      int[] rows,
      int from,
      int to,
      Tuples out,
      long @Nullable [] values,
      int[] ends) {
    int start = out.size;
    int next =
        BulkLists.copy(
            version.adjacency(relation),
            version.table(relation.target()).rows(),
            rows,
            from,
            to,
            new BulkLists.Destination(
                out.rows,
                values,
                start,
                (int) Math.min(out.rows.length, (long) start + STRIDE),
                ends));
    out.size = next == from ? start : ends[next - 1];
    out.work.spend(1 + next - from + out.size - start);
    return next;
  }

  private static void copy(Work work, ListView list, int[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      list.copyTo(from, to, out, offset + from);
      work.spend(to - from);
    }
  }

  /** What the number beside each row of a list means. */
  enum PayloadMeaning {
    DATE,
    YEAR,
    PARTNER;

    long of(Rows list, int index) {
      return switch (this) {
        case DATE -> ((DatedRows) list).date(index);
        case YEAR -> ((Affiliations) list).year(index);
        case PARTNER -> ((Replies) list).partner(index);
      };
    }
  }
}

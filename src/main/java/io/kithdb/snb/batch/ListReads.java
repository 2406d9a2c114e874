package io.kithdb.snb.batch;

import static io.kithdb.schema.Relation.FRIENDS;
import static io.kithdb.snb.batch.ColumnReads.STRIDE;
import static io.kithdb.snb.batch.ColumnReads.versionOf;

import io.kithdb.column.Adjacency;
import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.column.Prefetch;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.store.Version;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The few ways in which operators read lists in bulk, as {@link ColumnReads} does columns. */
final class ListReads {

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

  /** May drop the rows whose lists are empty, and fetches the others into the cache. */
  static void sift(Tuples batch, EdgeKind hop) {
    Version version = batch.size < BulkLists.MIN_NODES_TO_SIFT ? null : versionOf(batch.work);
    if (version == null) {
      return;
    }
    Adjacency lists = version.adjacency(hop.stored);
    int[] rows = batch.rows;
    int[] kept = batch.work.positions(batch.size);
    int count = 0;
    for (int from = 0; from < batch.size; from += STRIDE) {
      int to = Math.min(batch.size, from + STRIDE);
      count = BulkLists.sift(lists, rows, from, to, kept, count);
      batch.work.spend(to - from);
    }
    batch.retain(kept, count);
    if (count <= STRIDE) {
      Prefetch.lists(lists, rows, 0, count);
    }
  }

  /** Appends the lists of some rows to {@code out}, and notes in {@code ends} where each ends. */
  static void expand(Work work, EdgeKind hop, int[] rows, int size, Tuples out, int[] ends) {
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < size; i++) {
        out.appendRows(hop.of(work.graph(), rows[i]));
        ends[i] = out.size;
      }
      return;
    }
    for (int i = 0; i < size; i++) {
      i = appendFitting(version, hop, rows, i, size, out, null, ends);
      if (i < size) {
        ListView list = version.list(hop.stored, rows[i]);
        out.reserveRows((long) out.size + list.size() + ListView.FEW);
        copy(work, list, out.rows, out.size);
        out.size += list.size();
        ends[i] = out.size;
      }
    }
  }

  /** As {@link #expand}, with the payloads as values. */
  static void expandWithValues(
      Tuples batch, EdgeKind hop, PayloadMeaning payload, Tuples out, int[] ends) {
    Work work = batch.work;
    Version version = versionOf(work);
    out.valuesFor(0);
    for (int i = 0; i < batch.size; i++) {
      if (version != null) {
        i =
            appendFitting(
                version, hop, batch.rows, i, batch.size, out, out.valuesFor(out.rows.length), ends);
      }
      if (i < batch.size) {
        appendWithValues(hop.of(work.graph(), batch.rows[i]), payload, out);
        ends[i] = out.size;
      }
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
    RowDirectory order = version.table(hop.stored.target()).rows();
    int[] few = work.column(ListView.FEW);
    for (int i = 0; i < batch.size; i++) {
      ListView list = new ListView(lists, batch.rows[i], order);
      positions[count] = i;
      if (list.isFew()) {
        list.copyFewTo(few, 0);
        count += -set.count(few, ListView.FEW) >>> 31;
      } else {
        int entry = 0;
        for (; entry < list.size() && !set.contains(list.get(entry)); entry++) {
          work.spend(1);
        }
        count += (entry - list.size()) >>> 31;
      }
      work.spend(ListView.FEW);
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
      EdgeKind hop,
      int[] rows,
      int from,
      int to,
      Tuples out,
      long @Nullable [] values,
      int[] ends) {
    int start = out.size;
    int next =
        BulkLists.copy(
            version.adjacency(hop.stored),
            version.table(hop.stored.target()).rows(),
            rows,
            from,
            Math.min(to, from + STRIDE),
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

  private static void appendWithValues(Rows list, PayloadMeaning payload, Tuples out) {
    int offset = out.size;
    out.appendRows(list);
    long[] values = out.valuesFor(out.size);
    for (int from = 0, size = out.size - offset; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      if (list instanceof ListView stored) {
        stored.copyPayloadsTo(from, to, values, offset + from);
      } else {
        for (int i = from; i < to; i++) {
          values[offset + i] = payload.of(list, i);
        }
      }
      out.work.spend(to - from);
    }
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

package io.kithdb.batch;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import io.kithdb.store.Version;
import io.kithdb.store.view.TableView;
import org.jspecify.annotations.Nullable;

/**
 * The few ways in which operators read the graph in bulk, and the only place where they meet the
 * store's columns and lists. A view that is not the store's own, such as one that meters reads, is
 * read a value at a time. Every method counts its work, so that time limits hold.
 */
final class Reads {
  /** The most values that are read between two counts of work. */
  private static final int STRIDE = 4096;

  private Reads() {}

  /** Reads a property of the first {@code size} rows into {@code out}, which may be the rows. */
  static void gather(Work work, Property property, int[] rows, int size, int[] out) {
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < size; i++) {
        out[i] = property.of(work.graph(), rows[i]);
        work.spend(1);
      }
      return;
    }
    LongColumn column = version.column(property.stored).values();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      if (property == Property.HAS_CONTENT) {
        gatherPresence(column, rows, from, to, out);
      } else {
        gather(column, rows, from, to, out);
      }
      work.spend(to - from);
    }
  }

  /** Reads a property of {@code size} consecutive rows, if that is faster than gathering them. */
  static boolean range(Work work, Property property, int first, int size, int[] out) {
    Version version = versionOf(work);
    if (version == null || property == Property.HAS_CONTENT) {
      return false;
    }
    version.column(property.stored).values().read(first, first + size, out, 0);
    work.spend(size);
    return true;
  }

  /** Reads the creation dates of some rows. */
  static void creationDates(Work work, DatedTable table, int[] rows, int size, long[] out) {
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        out[i] = table.creationDate(rows[i]);
      }
      work.spend(to - from);
    }
  }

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

  /** Copies the dates of a list's edges, or else their years. */
  private static void datesOrYears(Work work, Rows list, boolean dates, long[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      if (list instanceof ListView stored) {
        stored.copyPayloadsTo(from, to, out, offset + from);
      } else {
        for (int i = from; i < to; i++) {
          out[offset + i] = dates ? ((DatedRows) list).date(i) : ((Affiliations) list).year(i);
        }
      }
      work.spend(to - from);
    }
  }

  /** Reads the lengths of some rows' lists. */
  static void degrees(Work work, Hop hop, int[] rows, int size, long[] out) {
    Version version = versionOf(work);
    Adjacency lists = version == null ? null : version.adjacency(hop.stored);
    for (int i = 0; i < size; i++) {
      out[i] = lists != null ? lists.size(rows[i]) : hop.of(work.graph(), rows[i]).size();
      work.spend(1);
    }
  }

  /** Appends the lists of some rows to {@code out}, and notes in {@code ends} where each ends. */
  static void expand(Work work, Hop hop, int[] rows, int size, Tuples out, int[] ends) {
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < size; i++) {
        out.appendRows(hop.of(work.graph(), rows[i]));
        ends[i] = out.size;
      }
      return;
    }
    Adjacency lists = version.adjacency(hop.stored);
    RowDirectory order = version.table(hop.stored.target()).rows();
    for (int i = 0; i < size; i++) {
      ListView list = new ListView(lists, rows[i], order);
      int length = list.size();
      if (length > 0) {
        out.reserveRows((long) out.size + length);
        if (length <= STRIDE) {
          list.copyTo(0, length, out.rows, out.size);
        } else {
          // Opened again, so that the view of a short list never escapes and is not allocated.
          copy(work, new ListView(lists, rows[i], order), out.rows, out.size);
        }
        out.size += length;
      }
      ends[i] = out.size;
      work.spend(1 + length);
    }
  }

  /** As {@link #expand}, with the dates of the edges, or else their years, as values. */
  static void expandWithValues(Tuples batch, Hop hop, boolean dates, Tuples out, int[] ends) {
    Work work = batch.work;
    expand(work, hop, batch.rows, batch.size, out, ends);
    long[] values = out.valuesFor(out.size);
    Version version = versionOf(work);
    for (int i = 0, start = 0; i < batch.size; start = ends[i++]) {
      int length = ends[i] - start;
      if (length > STRIDE || version == null) {
        datesOrYears(work, hop.of(work.graph(), batch.rows[i]), dates, values, start);
      } else if (length > 0) {
        version.list(hop.stored, batch.rows[i]).copyPayloadsTo(0, length, values, start);
        work.spend(length);
      }
    }
  }

  /** Writes the positions of the rows whose lists reach into a set, and returns their number. */
  static int linked(Tuples batch, Hop hop, Bits set, int[] positions) {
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
    for (int i = 0; i < batch.size; i++) {
      ListView list = new ListView(lists, batch.rows[i], order);
      for (int entry = 0; entry < list.size(); entry++) {
        work.spend(1);
        if (set.contains(list.get(entry))) {
          positions[count++] = i;
          break;
        }
      }
      work.spend(1);
    }
    return count;
  }

  private static void copy(Work work, ListView list, int[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      list.copyTo(from, to, out, offset + from);
      work.spend(to - from);
    }
  }

  private static void gather(LongColumn column, int[] rows, int from, int to, int[] out) {
    for (int i = from; i < to; i++) {
      out[i] = column.getInt(rows[i]);
    }
  }

  /** The reference of the empty text is 0, and no other is negative. */
  private static void gatherPresence(LongColumn texts, int[] rows, int from, int to, int[] out) {
    for (int i = from; i < to; i++) {
      out[i] = (int) (-texts.get(rows[i]) >>> 63);
    }
  }

  private static @Nullable Version versionOf(Work work) {
    return work.graph().persons() instanceof TableView stored ? stored.version() : null;
  }
}

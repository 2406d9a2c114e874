package io.kithdb.snb.batch;

import io.kithdb.column.Gathers;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Prefetch;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Work;
import io.kithdb.graph.DatedTable;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import io.kithdb.store.view.TableView;
import org.jspecify.annotations.Nullable;

/**
 * The few ways in which operators read the store's columns in bulk, as {@link ListReads} does its
 * lists. A view that is not the store's own, such as one that meters reads, is read a value at a
 * time. Every method counts its work, so that time limits hold.
 */
public final class ColumnReads {
  /** The most values that are read between two counts of work. */
  static final int STRIDE = 4096;

  private ColumnReads() {}

  /** Reads a property of a batch's rows into {@code out}, which may be the rows. */
  static void gather(Tuples batch, IntProperty property, int[] out) {
    Work work = batch.work;
    Version version = versionOf(work);
    if (version == null) {
      for (int i = 0; i < batch.size; i++) {
        out[i] = property.of(work.graph(), batch.rows[i]);
        work.spend(1);
      }
      return;
    }
    LongColumn column = version.column(property.stored).values();
    for (int from = 0; from < batch.size; from += STRIDE) {
      int to = Math.min(batch.size, from + STRIDE);
      if (property == IntProperty.HAS_CONTENT) {
        // The reference of the empty text is 0.
        Gathers.signs(column, batch.rows, from, to, batch.ascending, out);
      } else {
        Gathers.values(column, batch.rows, from, to, batch.ascending, out);
      }
      work.spend(to - from);
    }
  }

  /** Appends the rows in {@code [from, to)} whose property is one of some codes. */
  static void select(Tuples out, IntProperty property, Codes codes, int from, int to) {
    Version version = versionOf(out.work);
    int start = out.size;
    out.reserveRows((long) start + to - from);
    if (version != null && property != IntProperty.HAS_CONTENT) {
      LongColumn column = version.column(property.stored).values();
      out.size = codes.numbers.select(column, from, to, out.rows, start);
    } else {
      for (int row = from; row < to; row++) {
        out.rows[out.size] = row;
        out.size += codes.numbers.indicator(property.of(out.work.graph(), row));
      }
    }
    noteRun(out, start, from);
  }

  private static void noteRun(Tuples out, int start, int firstRow) {
    out.ascending = start == 0 || (out.ascending && out.rows[start - 1] < firstRow);
  }

  /** Reads the creation dates of a batch's rows. */
  static void creationDates(Tuples batch, DatedTable table, long[] out) {
    for (int from = 0; from < batch.size; from += STRIDE) {
      int to = Math.min(batch.size, from + STRIDE);
      if (table instanceof TableView stored) {
        Gathers.longs(stored.stored().rows().dates(), batch.rows, from, to, batch.ascending, out);
      } else {
        for (int i = from; i < to; i++) {
          out[i] = table.creationDate(batch.rows[i]);
        }
      }
      batch.work.spend(to - from);
    }
  }

  /**
   * Reads the ids and texts of a few messages, and the ids and creators of their keys, in loops
   * whose cache misses overlap.
   */
  static void prefetch(Tuples messages) {
    Version version = versionOf(messages.work);
    if (version == null) {
      return;
    }
    StoredTable table = version.table(SnbTables.MESSAGE);
    LongColumn ids = table.rows().ids();
    LongColumn creators = table.values(SnbAttributes.MESSAGE_CREATOR);
    StoredColumn contents = table.column(SnbAttributes.MESSAGE_CONTENT);
    long[] references = messages.spare.valuesFor(messages.size);
    long sum = 0;
    for (int i = 0; i < messages.size; i++) {
      references[i] = contents.values().get(messages.rows[i]);
      sum += ids.get(messages.rows[i]);
    }
    for (int i = 0; messages.hasKeys && i < messages.size; i++) {
      sum += creators.get(messages.keys[i]) + ids.get(messages.keys[i]);
    }
    Prefetch.texts(contents.text(), references, 0, messages.size);
    messages.work.spend(messages.size);
    Prefetch.keep(sum);
  }

  /** Compares two rows by date and id, which the store mostly does without reading either. */
  static int compareAges(DatedTable table, int left, int right) {
    if (table instanceof TableView stored) {
      RowDirectory rows = stored.stored().rows();
      return rows.compare(left, right);
    }
    int order = Long.compare(table.creationDate(left), table.creationDate(right));
    return order != 0 ? order : Long.compare(table.id(left), table.id(right));
  }

  /** The version that a query reads, or null if its view is not the store's own. */
  public static @Nullable Version versionOf(Work work) {
    return work.graph().persons() instanceof TableView stored ? stored.version() : null;
  }
}

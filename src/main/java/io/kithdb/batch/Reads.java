package io.kithdb.batch;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.DatedRows;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;

/**
 * The few ways in which operators read the graph in bulk. Every one counts its work, so a query
 * that reads through them stops at its time limit on any shape of data.
 */
final class Reads {
  /** The most values that are read between two counts of work. */
  private static final int STRIDE = 4096;

  private Reads() {}

  /** Reads a property of the first {@code size} rows into {@code out}, which may be the rows. */
  static void gather(Work work, Property property, int[] rows, int size, int[] out) {
    Graph graph = work.graph();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        out[i] = property.of(graph, rows[i]);
      }
      work.spend(to - from);
    }
  }

  /** Reads a property of {@code size} consecutive rows. */
  static void range(Work work, Property property, int first, int size, int[] out) {
    Graph graph = work.graph();
    for (int i = 0; i < size; i++) {
      out[i] = property.of(graph, first + i);
    }
    work.spend(size);
  }

  /** Reads the creation dates of some rows. */
  static void creationDates(Work work, DatedTable table, int[] rows, int size, long[] out) {
    for (int i = 0; i < size; i++) {
      out[i] = table.creationDate(rows[i]);
      work.spend(1);
    }
  }

  /** Copies a list's rows to {@code out}, starting at an offset. */
  static void targets(Work work, Rows list, int[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        out[offset + i] = list.get(i);
      }
      work.spend(to - from);
    }
  }

  /** Copies the partners of a list of replies. */
  static void partners(Work work, Replies list, int[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        out[offset + i] = list.partner(i);
      }
      work.spend(to - from);
    }
  }

  /** Copies the dates of a list's edges. */
  static void dates(Work work, DatedRows list, long[] out, int offset) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        out[offset + i] = list.date(i);
      }
      work.spend(to - from);
    }
  }

  /** Copies the years of a list's edges. */
  static void years(Work work, Affiliations list, long[] out, int offset) {
    for (int i = 0; i < list.size(); i++) {
      out[offset + i] = list.year(i);
      work.spend(1);
    }
  }

  /** Reads the lengths of some rows' lists. */
  static void degrees(Work work, Hop hop, int[] rows, int size, long[] out) {
    Graph graph = work.graph();
    for (int i = 0; i < size; i++) {
      out[i] = hop.of(graph, rows[i]).size();
      work.spend(1);
    }
  }

  /** Appends the lists of some rows to {@code out}, and notes in {@code ends} where each ends. */
  static void expand(Work work, Hop hop, int[] rows, int size, Tuples out, int[] ends) {
    Graph graph = work.graph();
    for (int i = 0; i < size; i++) {
      out.appendRows(hop.of(graph, rows[i]));
      ends[i] = out.size;
    }
  }
}

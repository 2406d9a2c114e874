package io.kithdb.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The loops that read the lists of many nodes, which the built-in queries and Cypher's plans both
 * expand with. Their callers own the arrays, and count the work.
 */
public final class BulkLists {
  /** Fewer nodes have too few cache misses to overlap. */
  public static final int MIN_NODES_TO_SIFT = 8;

  /** What {@link #anyIn} gives for a list that does not share a page. */
  public static final int TOO_LONG = -1;

  private BulkLists() {}

  /**
   * Appends the places among the nodes {@code [from, to)} of those that have a list, and returns
   * where they end. No branch waits for memory, so the cache misses overlap.
   */
  public static int sift(Adjacency lists, int[] nodes, int from, int to, int[] places, int at) {
    int end = at;
    for (int i = from; i < to; i++) {
      places[end] = i;
      end += ListView.presence(lists, nodes[i]);
    }
    return end;
  }

  /** {@link #sift} for some consecutive nodes, whose places count from the first. */
  public static int siftRun(Adjacency lists, int first, int count, int[] places) {
    int end = 0;
    for (int node = first; node < first + count; node = (node | (Long.SIZE - 1)) + 1) {
      ListPage page = lists.page(node);
      long bits = (page.shortLists | page.longLists) >>> node;
      bits &= first + count - node < Long.SIZE ? (1L << (first + count - node)) - 1 : -1;
      for (int left = Long.bitCount(bits); left > 0; left--, bits &= bits - 1) {
        places[end++] = node - first + Long.numberOfTrailingZeros(bits);
      }
    }
    return end;
  }

  /** 1 if the short list of a node has a row whose bit is set in some words, and otherwise 0. */
  public static int anyIn(Adjacency lists, int node, long[] words) {
    ListPage page = lists.page(node);
    if (ListPage.has(page.longLists, node)) {
      return TOO_LONG;
    }
    int rank = ListPage.rank(page.shortLists, node);
    int end = page.position(page.firstEntry(rank + (int) (page.shortLists >>> node & 1)));
    long found = 0;
    for (int at = page.position(page.firstEntry(rank)); at != end; at += page.layout.stride) {
      int target = page.layout.target(page.data, at);
      found |= words[target >>> 6] >>> target;
    }
    return (int) found & 1;
  }

  /** Adds the length of the list of each of the nodes {@code [from, to)} to its place. */
  public static void addSizes(Adjacency lists, int[] nodes, int from, int to, long[] sizes) {
    for (int i = from; i < to; i++) {
      sizes[i] += lists.size(nodes[i]);
    }
  }

  /**
   * Lays the lists of the nodes {@code [from, to)} end to end, for as long as they fit, and returns
   * the first node whose list does not.
   */
  public static int copy(
      Adjacency lists, RowDirectory order, int[] nodes, int from, int to, Destination into) {
    int[] rows = into.rows;
    long[] payloads = into.payloads;
    int end = into.at;
    for (int i = from; i < to; i++) {
      // The view never escapes, so it is not allocated.
      ListView list = new ListView(lists, nodes[i], order);
      int size = list.size();
      if (Math.max(size, ListView.FEW) > into.limit - end) {
        return i;
      } else if (list.isFew()) {
        list.copyFewTo(rows, end);
      } else {
        list.copyTo(0, size, rows, end);
      }
      if (payloads != null) {
        list.copyPayloadsTo(0, size, payloads, end);
      }
      end += size;
      into.ends[i] = end;
    }
    return to;
  }

  /**
   * For the lists {@code [from, to)} that {@link #copy} has laid out from a place on, writes the
   * mark of each beside its entries.
   */
  public static void mark(int[] marks, int[] ends, int from, int to, int at, int[] into) {
    for (int i = from, start = at; i < to; start = ends[i++]) {
      // There was room for a few, and a loop over so few would end in a mispredicted branch.
      for (int j = 0; j < ListView.FEW; j++) {
        into[start + j] = marks[i];
      }
      if (ends[i] > start + ListView.FEW) {
        Arrays.fill(into, start, ends[i], marks[i]);
      }
    }
  }

  /**
   * Where lists are copied to.
   *
   * @param rows takes the entries, from {@code at} to before {@code limit}
   * @param payloads takes the numbers beside them, if it is given
   * @param ends takes where each list ends, at the place of its node
   */
  @SuppressWarnings("ArrayRecordComponent") // Only passed on, and never compared.
  public record Destination(
      int[] rows, long @Nullable [] payloads, int at, int limit, int[] ends) {}
}

package io.kithdb.engine.algo;

import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The chosen rows of one table, whose numbers ascend with them. If those are all its rows, it takes
 * no memory.
 */
final class TableNodes {
  final NodeTable table;

  /** The numbers are {@code [first, end)}. */
  final int first;

  final int end;

  /** Whether every row is chosen, so that a number is the row plus {@link #first}. */
  final boolean isWhole;

  /**
   * Otherwise a bit for each chosen row, the number of the first one in each word, and the rows in
   * order.
   */
  private final long[] chosen;

  private final int[] ranks;
  private final int[] rows;

  /** All rows of a table, of which none is deleted. */
  TableNodes(NodeTable table, int first, int count) {
    this.table = table;
    this.first = first;
    this.end = Math.addExact(first, count);
    this.isWhole = true;
    this.chosen = LongArrays.EMPTY_ARRAY;
    this.ranks = IntArrays.EMPTY_ARRAY;
    this.rows = IntArrays.EMPTY_ARRAY;
  }

  /** The rows whose bits are set. */
  TableNodes(NodeTable table, int first, long[] chosen, AlgorithmRun run) {
    this.table = table;
    this.first = first;
    this.isWhole = false;
    this.chosen = chosen;
    this.ranks = run.ints(chosen.length);
    int next = first;
    for (int word = 0; word < chosen.length; word++) {
      ranks[word] = next;
      next = Math.addExact(next, Long.bitCount(chosen[word]));
    }
    this.end = next;
    this.rows = run.ints(end - first);
    for (int word = 0, at = 0; word < chosen.length; word++) {
      for (long bits = chosen[word]; bits != 0; bits &= bits - 1) {
        rows[at++] = word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
  }

  int row(int number) {
    return isWhole ? number - first : rows[number - first];
  }

  /** The number of a row, or -1 if it is not chosen. */
  int number(int row) {
    if (isWhole) {
      return first + row;
    }
    long word = chosen[row >>> 6];
    return (word >>> row & 1) == 0
        ? -1
        : ranks[row >>> 6] + Long.bitCount(word & ((1L << row) - 1));
  }
}

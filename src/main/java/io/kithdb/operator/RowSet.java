package io.kithdb.operator;

import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;

/** A set of rows of one table, as a bit set. */
public final class RowSet {
  private final long[] words;

  /** An empty set. O(rows / 64). */
  public RowSet(Table table) {
    this.words = new long[(table.rowLimit() + 63) >>> 6];
  }

  /** The set of a list's rows. */
  public static RowSet of(Table table, Rows rows) {
    RowSet set = new RowSet(table);
    set.addAll(rows);
    return set;
  }

  /** The set of some rows. */
  public static RowSet of(Table table, int[] rows) {
    RowSet set = new RowSet(table);
    for (int row : rows) {
      set.add(row);
    }
    return set;
  }

  /** Whether the set holds a row; false for {@link Table#NONE}. */
  public boolean contains(int row) {
    return row >= 0 && (words[row >>> 6] & 1L << row) != 0;
  }

  /** Whether the set holds any row of a list. */
  public boolean containsAny(Rows rows) {
    for (int i = 0; i < rows.size(); i++) {
      if (contains(rows.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** How many entries of a list the set holds. */
  public int countIn(Rows rows) {
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      count += (int) (words[row >>> 6] >>> row) & 1;
    }
    return count;
  }

  /** Adds a row, and returns whether it is new. */
  public boolean add(int row) {
    long word = words[row >>> 6];
    words[row >>> 6] = word | 1L << row;
    return (word & 1L << row) == 0;
  }

  /** Adds the rows of a list. */
  public void addAll(Rows rows) {
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.get(i);
      words[row >>> 6] |= 1L << row;
    }
  }

  /** Adds the rows of another set over the same table. */
  public void addAll(RowSet other) {
    for (int word = 0; word < words.length; word++) {
      words[word] |= other.words[word];
    }
  }

  /** Removes a row, if the set holds it. */
  public void remove(int row) {
    if (row >= 0) {
      words[row >>> 6] &= ~(1L << row);
    }
  }

  /** Removes the rows of a list. */
  public void removeAll(Rows rows) {
    for (int i = 0; i < rows.size(); i++) {
      remove(rows.get(i));
    }
  }

  /** Removes the rows of another set over the same table. */
  public void removeAll(RowSet other) {
    for (int word = 0; word < words.length; word++) {
      words[word] &= ~other.words[word];
    }
  }

  /** The rows, ascending. */
  public int[] toArray() {
    int size = 0;
    for (long word : words) {
      size += Long.bitCount(word);
    }
    int[] rows = new int[size];
    int next = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        rows[next++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    return rows;
  }
}

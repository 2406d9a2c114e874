package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;

/**
 * A set of rows of one table, as a bit set. A row that is not in the table throws {@link
 * IndexOutOfBoundsException}, except where {@link Table#NONE} is allowed. A set of another table
 * throws {@link IllegalArgumentException}.
 */
public final class RowSet {
  private final Domain table;
  private final Bits bits;

  /** An empty set. O(rows / 64). */
  public RowSet(Table table) {
    this(table, new Bits(table.rowLimit()));
  }

  RowSet(Table table, Bits bits) {
    this.table = Domain.of(table);
    this.bits = bits;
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
    return row != NONE && bits.contains(table.check(row));
  }

  /** Whether the set holds any row of a list. */
  public boolean containsAny(Rows rows) {
    table.check(rows);
    for (int i = 0; i < rows.size(); i++) {
      if (contains(rows.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** How many entries of a list the set holds. */
  public int countIn(Rows rows) {
    table.check(rows);
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      count += contains(rows.get(i)) ? 1 : 0;
    }
    return count;
  }

  /** Adds a row, and returns whether it is new. */
  public boolean add(int row) {
    return bits.add(table.check(row));
  }

  /** Adds the rows of a list. */
  public void addAll(Rows rows) {
    table.check(rows);
    for (int i = 0; i < rows.size(); i++) {
      add(rows.get(i));
    }
  }

  /** Adds the rows of another set over the same table. */
  public void addAll(RowSet other) {
    table.requireSame(other.table);
    bits.merge(other.bits);
  }

  /** Removes a row, if the set holds it. Does nothing for {@link Table#NONE}. */
  public void remove(int row) {
    if (row != NONE) {
      bits.remove(table.check(row));
    }
  }

  /** Removes the rows of a list. */
  public void removeAll(Rows rows) {
    table.check(rows);
    for (int i = 0; i < rows.size(); i++) {
      remove(rows.get(i));
    }
  }

  /** Removes the rows of another set over the same table. */
  public void removeAll(RowSet other) {
    table.requireSame(other.table);
    bits.removeAll(other.bits);
  }

  /** The rows, ascending. */
  public int[] toArray() {
    return bits.toArray();
  }
}

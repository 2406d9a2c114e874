package io.kithdb.operator;

import io.kithdb.engine.Tally;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import java.util.function.IntConsumer;

/**
 * A group-by whose keys are the rows of a table and whose values are int sums. Visiting, merging
 * and clearing cost as much as the keys that were written, however large the table.
 *
 * <p>A sum that would overflow throws {@link ArithmeticException} and stays as it was. A row that
 * is not in the table, {@link Table#NONE} too, throws {@link IndexOutOfBoundsException}.
 */
public final class Counts {
  private final Domain keys;
  private final Tally sums;

  /** Starts with 0 for every row. O(rows). */
  public Counts(Table keys) {
    this.keys = Domain.of(keys);
    this.sums = new Tally(keys.rowLimit());
  }

  /** Adds to a row's sum, and returns the new sum. */
  public int add(int row, int amount) {
    return sums.add(keys.check(row), amount);
  }

  /** Adds 1 for each entry of a list. */
  public void addEach(Rows rows) {
    keys.check(rows);
    for (int i = 0; i < rows.size(); i++) {
      add(rows.get(i), 1);
    }
  }

  /**
   * Adds 1 to the creator of each message of a list.
   *
   * @throws IllegalArgumentException if the keys are not persons
   */
  public void addCreators(Messages messages, Rows list) {
    if (!Persons.class.isAssignableFrom(keys.type())) {
      throw new IllegalArgumentException("creators are persons, and these keys are not");
    }
    Domain.of(messages).check(list);
    // Gathered in a loop of their own, where the cache misses overlap.
    int[] creators = list.toArray();
    for (int i = 0; i < creators.length; i++) {
      creators[i] = messages.creator(creators[i]);
    }
    for (int creator : creators) {
      add(creator, 1);
    }
  }

  /**
   * Adds the sums of another group-by.
   *
   * @throws IllegalArgumentException if it is over another table
   */
  public void addAll(Counts other) {
    keys.requireSame(other.keys);
    for (int row : other.sums.toArray()) {
      sums.add(row, other.sums.get(row));
    }
  }

  /** A row's sum. */
  public int get(int row) {
    return sums.get(keys.check(row));
  }

  /** Sets a row's sum back to 0. */
  public void reset(int row) {
    sums.set(keys.check(row), 0);
  }

  /** Sets the sums of a list's rows back to 0. */
  public void reset(Rows rows) {
    keys.check(rows);
    for (int i = 0; i < rows.size(); i++) {
      reset(rows.get(i));
    }
  }

  /** Sets every sum back to 0. */
  public void clear() {
    sums.clear();
  }

  /** The total of the sums of a list's rows. */
  public long sum(Rows rows) {
    keys.check(rows);
    long sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += get(rows.get(i));
    }
    return sum;
  }

  /** Visits the rows whose sum is not 0, ascending. Rows that the action adds are not visited. */
  public void forEachKey(IntConsumer action) {
    for (int row : sums.toArray()) {
      if (sums.get(row) != 0) {
        action.accept(row);
      }
    }
  }

  /** The rows with the largest sums other than 0, scored by those sums. */
  public TopK top(int limit, RowOrder ties) {
    TopK top = new TopK(limit, ties);
    forEachKey(row -> top.offer(sums.get(row), row));
    return top;
  }
}

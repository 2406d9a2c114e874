package io.kithdb.store;

import io.kithdb.column.KeyValueSorter;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.SortedRows;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.value.Ordering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The part of an index that lies in one table, in one version. It has the live rows with the rule's
 * label and its first property, in the order that ORDER BY gives their properties, and then by row.
 */
public final class PropertyIndex {
  private static final int ROWS_PER_CHECK = 1 << 12;

  private final Version version;
  private final ElementTable table;
  private final SchemaRule rule;
  private final RowDirectory rows;
  private final IntPredicate hasLabel;
  private final RowReader[] readers;

  public PropertyIndex(Version version, ElementTable table, SchemaRule rule) {
    this.version = version;
    this.table = table;
    this.rule = rule;
    this.rows = version.rows(table);
    this.hasLabel = RowReader.having(version, table, rule.label());
    this.readers = new RowReader[rule.properties().size()];
    Arrays.setAll(readers, i -> RowReader.of(version, table, rule.properties().get(i)));
  }

  public ElementTable table() {
    return table;
  }

  public SchemaRule rule() {
    return rule;
  }

  /** The entries that the version has for it. */
  public SortedRows entries() {
    return version.dynamic().values(table).index(rule.name());
  }

  /** Whether a row is live, and has the rule's label. */
  public boolean concerns(int row) {
    return row < rows.rows() && !rows.deleted().contains(row) && hasLabel.test(row);
  }

  /** The value of one of the rule's properties. */
  public @Nullable Object value(int property, int row) {
    return readers[property].get(row);
  }

  public @Nullable Object[] values(int row) {
    @Nullable Object[] values = new Object[readers.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = readers[i].get(row);
    }
    return values;
  }

  /**
   * The number of entries that come before some values of the first properties.
   *
   * @param inclusive whether the entries with just those values count too
   */
  public int countBefore(SortedRows entries, @Nullable Object[] values, boolean inclusive) {
    return entries.countBefore(
        IndexKeys.of(values[0]),
        row -> {
          int order = 0;
          for (int i = 0; order == 0 && i < values.length; i++) {
            order = Ordering.compare(readers[i].get(row), values[i]);
          }
          return order < 0 || (order == 0 && inclusive);
        });
  }

  /** How many rows have some values in all its properties: 0, 1, or 2 for more. */
  public int countUpToTwo(@Nullable Object[] values) {
    SortedRows entries = entries();
    int first = countBefore(entries, values, false);
    int[] next = new int[Math.min(2, entries.size() - first)];
    entries.copy(first, first + next.length, next);
    int count = 0;
    while (count < next.length && compare(values(next[count]), values) == 0) {
      count++;
    }
    return count;
  }

  /** The entries of all rows. The check may throw to give up. */
  public SortedRows build(Runnable check) {
    EntryBatch all = new EntryBatch();
    for (int row = 0; row < rows.rows(); row++) {
      all.offer(row);
      if (row % ROWS_PER_CHECK == 0) {
        check.run();
      }
    }
    all.sort(check);
    return SortedRows.EMPTY.with(all.keys(), all.rows(), this::compare);
  }

  /**
   * The entries that it had in an earlier version, with those of some ascending rows brought up to
   * date.
   */
  public SortedRows update(PropertyIndex earlier, SortedRows entries, int[] touched) {
    EntryBatch leaving = earlier.new EntryBatch();
    EntryBatch coming = new EntryBatch();
    for (int row : touched) {
      if (!(earlier.concerns(row)
          && concerns(row)
          && compare(earlier.values(row), values(row)) == 0)) {
        leaving.offer(row);
        coming.offer(row);
      }
    }
    leaving.sort(() -> {});
    coming.sort(() -> {});
    return entries
        .without(leaving.keys(), leaving.rows(), earlier::compare)
        .with(coming.keys(), coming.rows(), this::compare);
  }

  /** Entries for some rows that are in order already. */
  public SortedRows restore(int[] sorted) {
    long[] keys = new long[sorted.length];
    Arrays.setAll(keys, i -> IndexKeys.of(readers[0].get(sorted[i])));
    return SortedRows.EMPTY.with(keys, sorted, this::compare);
  }

  private int compare(int row, int other) {
    int order = 0;
    for (int i = 0; order == 0 && row != other && i < readers.length; i++) {
      order = Ordering.compare(readers[i].get(row), readers[i].get(other));
    }
    return order != 0 ? order : row - other;
  }

  private static int compare(@Nullable Object[] one, @Nullable Object[] other) {
    return Arrays.compare(one, other, Ordering::compare);
  }

  /** Entries on their way into or out of the index. */
  private final class EntryBatch {
    private final LongArrayList offeredKeys = new LongArrayList();
    private final IntArrayList offeredRows = new IntArrayList();
    private long[] keys = LongArrays.EMPTY_ARRAY;
    private int[] sorted = IntArrays.EMPTY_ARRAY;

    /** Adds a row, if it belongs in the index. Rows must ascend. */
    void offer(int row) {
      Object first = concerns(row) ? readers[0].get(row) : null;
      if (first != null) {
        offeredKeys.add(IndexKeys.of(first));
        offeredRows.add(row);
      }
    }

    void sort(Runnable check) {
      keys = offeredKeys.toLongArray();
      sorted = offeredRows.toIntArray();
      if (keys.length > 1) {
        new KeyValueSorter().sort(keys, sorted, 0, keys.length);
      }
      for (int from = 0, to = 0; from < keys.length; from = to) {
        while (to < keys.length && keys[to] == keys[from]) {
          to++;
        }
        if (to - from > 1) {
          sortByValues(from, to, check);
        }
      }
    }

    long[] keys() {
      return keys;
    }

    int[] rows() {
      return sorted;
    }

    /** Reads each row's values once, and keeps the order of equal ones. */
    private void sortByValues(int from, int to, Runnable check) {
      int[] run = Arrays.copyOfRange(sorted, from, to);
      @Nullable Object[][] values = new Object[run.length][];
      int[] order = new int[run.length];
      for (int i = 0; i < run.length; i++) {
        @Nullable Object[] own = values(run[i]);
        values[i] = i > 0 && Arrays.equals(own, values[i - 1]) ? values[i - 1] : own;
        order[i] = i;
        if (i % ROWS_PER_CHECK == 1) {
          check.run();
        }
      }
      IntArrays.mergeSort(order, (one, other) -> compare(values[one], values[other]));
      for (int i = 0; i < run.length; i++) {
        sorted[from + i] = run[order[i]];
      }
    }
  }
}

package io.kithdb.store;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.Threshold;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Plurality;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Keeps the column of a {@link Plurality}. It is exact for a list of up to {@link #EXACT_ROWS},
 * which is counted again at each change. For a longer one it rises with each change, and compaction
 * makes it exact again.
 */
public final class Pluralities {
  public static final int EXACT_ROWS = Threshold.EXACT_MEMBERS.value();

  private final Adjacency lists;
  private final RowDirectory listed;
  private final LongColumn keys;
  private int[] byKey = {};
  private int[] values = {};

  private Pluralities(Plurality plurality, Version version, Adjacency lists) {
    this.lists = lists;
    this.listed = version.table(plurality.key().table()).rows();
    this.keys = version.column(plurality.key()).values();
  }

  /** The same state with every list counted. */
  public static Version countAll(Version version, Workers workers) {
    Version counted = version;
    for (Plurality plurality : version.schema().pluralities()) {
      LongColumn counts =
          LongColumn.build(
              version.table(plurality.column().table()).rows().rows(),
              workers,
              (from, count, into) -> {
                Pluralities counter =
                    new Pluralities(plurality, version, version.adjacency(plurality.lists()));
                for (int i = 0; i < count; i++) {
                  into[i] = counter.count(from + i);
                }
              });
      counted = counted.with(StoredColumn.ofNumbers(plurality.column(), counts));
    }
    return counted;
  }

  /**
   * The column for new lists. An owner is named once for each row that came, left or changed its
   * key.
   */
  public static StoredColumn update(
      Plurality plurality, Version version, Adjacency lists, int[] owners) {
    StoredColumn column = version.column(plurality.column());
    Pluralities counter = new Pluralities(plurality, version, lists);
    IntArrayList changed = new IntArrayList();
    LongArrayList counts = new LongArrayList();
    Arrays.sort(owners);
    for (int from = 0, to = 0; from < owners.length; from = to) {
      int owner = owners[from];
      while (to < owners.length && owners[to] == owner) {
        to++;
      }
      int size = lists.size(owner);
      long before = column.values().get(owner);
      long after = size <= EXACT_ROWS ? counter.count(owner) : Math.min(size, before + to - from);
      if (after != before) {
        changed.add(owner);
        counts.add(after);
      }
    }
    return changed.isEmpty()
        ? column
        : column.withValues(column.values().with(changed.toIntArray(), counts.toLongArray()));
  }

  private int count(int owner) {
    ListView list = new ListView(lists, owner, listed);
    values = IntArrays.grow(values, list.size(), 0);
    list.copyTo(0, list.size(), values, 0);
    keys.gather(values, list.size(), values);
    int largest = 0;
    for (int i = 0; i < list.size(); i++) {
      if (values[i] >= byKey.length) {
        byKey = Arrays.copyOf(byKey, 2 * values[i] + 64);
      }
      largest = Math.max(largest, ++byKey[values[i]]);
    }
    for (int i = 0; i < list.size(); i++) {
      byKey[values[i]] = 0;
    }
    return largest;
  }
}

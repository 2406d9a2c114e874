package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.ValueCodes;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * {@code count(DISTINCT ...)}. It notes the group and the code of each value, and drops repeats
 * only when the notes have doubled. It then sorts them by group, so that one small table, which
 * stays in the cache, serves each group in turn. Values without a plain code go the general way.
 */
final class GroupedDistinctCount implements GroupedAccumulator {
  private static final int FIRST_LIMIT = 1 << 17;

  /** A note, its copy while it is sorted, and room to grow. */
  private static final int NOTE_BYTES = 32;

  /** The least notes that are worth a thread. */
  private static final int NOTES_PER_TASK = 1 << 14;

  private final GroupedObjects others;
  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private final ValueCodes coder;
  private int[] groups = IntArrays.EMPTY_ARRAY;
  private long[] codes = LongArrays.EMPTY_ARRAY;
  private int size;
  private long limit = FIRST_LIMIT;

  GroupedDistinctCount(GroupedObjects others, Worker worker, MemoryBudget.Lease lease) {
    this.others = others;
    this.worker = worker;
    this.lease = lease;
    this.coder = new ValueCodes(lease, worker);
  }

  @Override
  public void add(Input rows) {
    Vector values = rows.arguments()[0];
    long[] coded = coder.of(values);
    int[] owners = rows.groups();
    reserve(coded.length, rows.groupCount());
    for (int i = 0; i < coded.length; i++) {
      boolean repeats = i > 0 && coded[i] == coded[i - 1] && owners[i] == owners[i - 1];
      if (!ValueCodes.isPlain(coded[i])) {
        others.add(owners[i], values.get(i), null, 1);
      } else if (coded[i] != ValueCodes.NULL && !repeats) {
        groups[size] = owners[i];
        codes[size++] = coded[i];
      }
    }
  }

  @Override
  public void merge(GroupedAccumulator part, int[] numbers, int groupCount) {
    GroupedDistinctCount later = (GroupedDistinctCount) part;
    reserve(later.size, groupCount);
    System.arraycopy(later.codes, 0, codes, size, later.size);
    for (int i = 0; i < later.size; i++) {
      groups[size++] = numbers[later.groups[i]];
    }
    others.merge(later.others, numbers, groupCount);
  }

  @Override
  public Vector results(int groupCount) {
    dropRepeats(groupCount);
    long[] counts =
        others.isEmpty() ? new long[groupCount] : ((LongVector) others.results(groupCount)).values;
    for (int i = 0; i < size; i++) {
      counts[groups[i]]++;
    }
    return LongVector.integers(counts);
  }

  private void reserve(int more, int groupCount) {
    if (size > limit) {
      int before = size;
      dropRepeats(groupCount);
      // If few were repeats, the next try comes later.
      limit = Math.max(limit, (size > before / 2 ? 8L : 2L) * size);
    }
    long needed = (long) size + more;
    if (needed > codes.length) {
      long length = Math.max(needed, 2L * codes.length);
      lease.take(NOTE_BYTES / 2 * (length - codes.length));
      groups = Arrays.copyOf(groups, Math.toIntExact(length));
      codes = Arrays.copyOf(codes, groups.length);
    }
  }

  private void dropRepeats(int groupCount) {
    int[] starts = GroupedAccumulator.starts(groups, size, groupCount);
    worker.reserve((long) Long.BYTES * size);
    long[] byGroup = new long[size];
    int[] ends = starts.clone();
    for (int i = 0; i < size; i++) {
      byGroup[ends[groups[i]]++] = codes[i];
    }
    int tasks = 1 + size / NOTES_PER_TASK;
    worker.forEach(
        tasks,
        (own, task) -> {
          long[] table = LongArrays.EMPTY_ARRAY;
          for (int group = task; group < groupCount; group += tasks) {
            int places = 2 * HashCommon.nextPowerOfTwo(Math.max(1, ends[group] - starts[group]));
            if (places > table.length) {
              own.reserve((long) Long.BYTES * places);
              table = new long[places];
            }
            own.spend(ends[group] - starts[group]);
            ends[group] = keepDistinct(byGroup, starts[group], ends[group], table, places);
          }
        });
    size = 0;
    for (int group = 0; group < groupCount; group++) {
      for (int i = starts[group]; i < ends[group]; i++) {
        groups[size] = group;
        codes[size++] = byGroup[i];
      }
    }
  }

  /** Moves the distinct codes of a range to its start, and returns their end. */
  private static int keepDistinct(long[] codes, int from, int to, long[] table, int places) {
    Arrays.fill(table, 0, places, ValueCodes.NULL);
    int end = from;
    for (int i = from; i < to; i++) {
      long code = codes[i];
      int place = (int) HashCommon.mix(code) & (places - 1);
      while (table[place] != ValueCodes.NULL && table[place] != code) {
        place = (place + 1) & (places - 1);
      }
      codes[end] = code;
      end += table[place] == code ? 0 : 1;
      table[place] = code;
    }
    return end;
  }
}

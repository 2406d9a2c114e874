package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.ValueCodes;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * Pairs of a group and one of its {@link ValueCodes}, which may repeat. To drop the repeats, it
 * partitions them by group, and those of a large group by hash too. One small table, which stays in
 * the cache, then serves each partition in turn, and the query's threads share the partitions.
 */
final class CodeNotes {
  private static final int NOTE_BYTES = Integer.BYTES + Long.BYTES;
  private static final int MAX_PARTITIONS = 1 << 10;

  /** The notes of a partition whose table fits the cache. */
  private static final int PARTITION_NOTES = 1 << 11;

  /** The least notes that are worth a thread. */
  private static final int TASK_NOTES = 1 << 15;

  /** So few codes are compared with each other. */
  private static final int FEW = 4;

  private final MemoryBudget.Lease lease;
  private int[] groups = IntArrays.EMPTY_ARRAY;
  private long[] codes = LongArrays.EMPTY_ARRAY;
  private int size;

  CodeNotes(MemoryBudget.Lease lease) {
    this.lease = lease;
  }

  int size() {
    return size;
  }

  long bytes() {
    return (long) NOTE_BYTES * size;
  }

  /** The notes are at the start of this array and of {@link #codes}. */
  int[] groups() {
    return groups;
  }

  long[] codes() {
    return codes;
  }

  /** Forgets the notes, which stay in the arrays until others are added. */
  void clear() {
    size = 0;
  }

  void reserve(int more) {
    if (more > codes.length - size) {
      int length =
          Math.max(
              RowBuffer.checkedSize((long) size + more),
              (int) Math.min(1 << 30, 2L * codes.length));
      lease.take((long) NOTE_BYTES * (length - codes.length));
      groups = Arrays.copyOf(groups, length);
      codes = Arrays.copyOf(codes, length);
    }
  }

  /** Adds a note for which there is room. */
  void add(int group, long code) {
    groups[size] = group;
    codes[size++] = code;
  }

  /** Gives the notes other numbers of groups, and other codes. */
  void translate(int[] numbers, LongUnaryOperator translation) {
    for (int i = 0; i < size; i++) {
      groups[i] = numbers[groups[i]];
      codes[i] = ValueCodes.isPlain(codes[i]) ? codes[i] : translation.applyAsLong(codes[i]);
    }
  }

  /** Keeps one of equal notes, and returns how many each group has then. */
  long[] dropRepeats(int groupCount, Worker worker) {
    int[] firsts = firstPartitions(groupCount);
    int[] starts = new int[firsts[groupCount] + 1];
    boolean ordered = true;
    for (int i = 0, last = 0; i < size; i++) {
      int first = firsts[groups[i]];
      int partition =
          first + ((int) (HashCommon.mix(codes[i]) >>> 40) & (firsts[groups[i] + 1] - first - 1));
      groups[i] = partition;
      starts[partition + 1]++;
      ordered &= partition >= last;
      last = partition;
    }
    for (int partition = 1; partition < starts.length; partition++) {
      starts[partition] += starts[partition - 1];
    }
    long[] dealt = ordered ? codes : deal(starts.clone(), worker);
    int[] ends = keepDistinct(dealt, starts, worker);
    long[] counts = new long[groupCount];
    size = 0;
    for (int group = 0; group < groupCount; group++) {
      int before = size;
      for (int partition = firsts[group]; partition < firsts[group + 1]; partition++) {
        for (int i = starts[partition]; i < ends[partition]; i++) {
          add(group, dealt[i]);
        }
      }
      counts[group] = (long) size - before;
    }
    return counts;
  }

  /** The first partition of each group, and at last their number. Each has a power of two. */
  private int[] firstPartitions(int groupCount) {
    int[] firsts = new int[groupCount + 1];
    for (int i = 0; i < size; i++) {
      firsts[groups[i] + 1]++;
    }
    for (int group = 0; group < groupCount; group++) {
      int partitions = Integer.highestOneBit(1 + firsts[group + 1] / PARTITION_NOTES);
      firsts[group + 1] = firsts[group] + Math.min(MAX_PARTITIONS, partitions);
    }
    return firsts;
  }

  private long[] deal(int[] next, Worker worker) {
    worker.reserve((long) Long.BYTES * size);
    long[] dealt = new long[size];
    for (int i = 0; i < size; i++) {
      dealt[next[groups[i]]++] = codes[i];
    }
    return dealt;
  }

  /** Moves the distinct codes of each partition to its start, and returns their ends. */
  private static int[] keepDistinct(long[] codes, int[] starts, Worker worker) {
    int[] ends = new int[starts.length - 1];
    IntArrayList cuts = IntArrayList.of(0);
    for (int partition = 1; partition <= ends.length; partition++) {
      if (partition == ends.length || starts[partition] - starts[cuts.topInt()] >= TASK_NOTES) {
        cuts.add(partition);
      }
    }
    worker.forEach(
        cuts.size() - 1,
        (own, task) -> {
          long[] table = LongArrays.EMPTY_ARRAY;
          for (int partition = cuts.getInt(task); partition < cuts.getInt(task + 1); partition++) {
            int count = starts[partition + 1] - starts[partition];
            int places = 4 * Integer.highestOneBit(count);
            if (places > table.length) {
              own.reserve((long) Long.BYTES * places);
              table = new long[places];
            }
            own.spend(count);
            ends[partition] =
                count <= FEW
                    ? keepDistinct(codes, starts[partition], count)
                    : keepDistinct(codes, starts[partition], count, table, places);
          }
        });
    return ends;
  }

  private static int keepDistinct(long[] codes, int from, int count) {
    int end = from;
    for (int i = from; i < from + count; i++) {
      boolean known = false;
      for (int other = from; other < end; other++) {
        known |= codes[other] == codes[i];
      }
      codes[end] = codes[i];
      end += known ? 0 : 1;
    }
    return end;
  }

  private static int keepDistinct(long[] codes, int from, int count, long[] table, int places) {
    Arrays.fill(table, 0, places, ValueCodes.NULL);
    int end = from;
    for (int i = from; i < from + count; i++) {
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

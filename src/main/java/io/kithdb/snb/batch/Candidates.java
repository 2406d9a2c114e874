package io.kithdb.snb.batch;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Reusable;
import io.kithdb.engine.Work;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tuples that a {@link Ranking} has not turned away, and their sorting. Higher scores lead. */
final class Candidates implements Reusable {
  private static final int INSERTION_SORT_SIZE = 12;
  private static final Tie[] NO_TIES = {};

  int[] keys = IntArrays.EMPTY_ARRAY;
  int[] rows = IntArrays.EMPTY_ARRAY;
  long[] scores = LongArrays.EMPTY_ARRAY;
  int size;
  private @Nullable Work work;
  private Tie[] ties = NO_TIES;

  /** No candidates yet, in arrays that are borrowed if there is a {@code Work} to lend them. */
  static Candidates of(@Nullable Work work, Tie[] ties) {
    Candidates empty =
        work == null ? new Candidates() : work.borrow(Candidates.class, Candidates::new);
    empty.work = work;
    empty.ties = ties;
    empty.size = 0;
    return empty;
  }

  @Override
  public long release() {
    work = null;
    ties = NO_TIES;
    return 16L * rows.length;
  }

  void reserve(int capacity) {
    if (rows.length < capacity) {
      keys = Arrays.copyOf(keys, capacity);
      rows = Arrays.copyOf(rows, capacity);
      scores = Arrays.copyOf(scores, capacity);
    }
  }

  void add(int key, int row, long score) {
    if (size == rows.length) {
      reserve(Math.max(32, Math.multiplyExact(2, size)));
    }
    keys[size] = key;
    rows[size] = row;
    scores[size++] = score;
  }

  /** Keeps the candidates at some indexes, in that order. */
  void keep(int[] indexes) {
    int[] oldKeys = Arrays.copyOf(keys, size);
    int[] oldRows = Arrays.copyOf(rows, size);
    long[] oldScores = Arrays.copyOf(scores, size);
    size = 0;
    for (int index : indexes) {
      add(oldKeys[index], oldRows[index], oldScores[index]);
    }
  }

  /** Keeps the candidates that have at least a score. */
  void dropBelow(long least) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      keys[count] = keys[i];
      rows[count] = rows[i];
      scores[count] = scores[i];
      count += scores[i] >= least ? 1 : 0;
    }
    size = count;
  }

  int compareLastWith(int index) {
    return compare(size - 1, index, null);
  }

  /** The indexes of the best candidates that have at least a score, in order. Changes nothing. */
  int[] best(long least, int limit) {
    int[] indexes = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      indexes[count] = i;
      count += scores[i] >= least ? 1 : 0;
    }
    boolean hasText = false;
    for (Tie tie : ties) {
      hasText |= tie.text != null;
    }
    String[] texts = hasText ? new String[size * ties.length] : null;
    if (count <= INSERTION_SORT_SIZE) {
      insertionSort(indexes, 0, count, texts);
    } else if (!fallsStrictly(indexes, count)) {
      indexes = bucketSort(indexes, count, limit, texts);
    }
    return Math.min(count, limit) == indexes.length
        ? indexes
        : Arrays.copyOf(indexes, Math.min(count, limit));
  }

  void spend(int entries) {
    if (work != null) {
      work.spend(entries);
    }
  }

  private boolean fallsStrictly(int[] indexes, int count) {
    int sorted = 1;
    while (sorted < count && scores[indexes[sorted - 1]] > scores[indexes[sorted]]) {
      sorted++;
    }
    return sorted == count;
  }

  /**
   * Deals the indexes into about as many even ranges of scores, which leaves few comparisons to
   * mispredict. Only the first {@code limit} are put in place.
   */
  private int[] bucketSort(int[] indexes, int count, int limit, String @Nullable [] texts) {
    long highest = Long.MIN_VALUE;
    long lowest = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      highest = Math.max(highest, scores[indexes[i]]);
      lowest = Math.min(lowest, scores[indexes[i]]);
    }
    // Distances from the highest score have no sign.
    int shift =
        Math.max(0, Long.numberOfLeadingZeros(count) - Long.numberOfLeadingZeros(highest - lowest));
    int[] ends = new int[(int) ((highest - lowest) >>> shift) + 2];
    for (int i = 0; i < count; i++) {
      ends[1 + (int) ((highest - scores[indexes[i]]) >>> shift)]++;
    }
    for (int bucket = 1, total = 0; bucket < ends.length; bucket++) {
      total += ends[bucket];
      ends[bucket] = total;
    }
    int[] dealt = new int[count];
    for (int i = 0; i < count; i++) {
      dealt[ends[(int) ((highest - scores[indexes[i]]) >>> shift)]++] = indexes[i];
    }
    spend(count);
    int done = 0;
    int start = 0;
    for (int bucket = 0; start < Math.min(count, limit); start = ends[bucket++]) {
      if (ends[bucket] - start > INSERTION_SORT_SIZE) {
        insertionSort(dealt, done, start, texts);
        sort(dealt, indexes, start, ends[bucket], limit - start, texts);
        done = ends[bucket];
      }
    }
    insertionSort(dealt, done, start, texts);
    return dealt;
  }

  /** For a range in which no index is far from its place. */
  private void insertionSort(int[] indexes, int from, int to, String @Nullable [] texts) {
    for (int i = from + 1; i < to; i++) {
      int index = indexes[i];
      int at = i;
      for (; at > from && compare(index, indexes[at - 1], texts) < 0; at--) {
        indexes[at] = indexes[at - 1];
      }
      indexes[at] = index;
      spend(4);
    }
  }

  /** A merge sort that puts only the first {@code limit} indexes of the range in place. */
  private void sort(
      int[] indexes, int[] buffer, int from, int to, int limit, String @Nullable [] texts) {
    if (to - from <= INSERTION_SORT_SIZE) {
      insertionSort(indexes, from, to, texts);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indexes, buffer, from, middle, limit, texts);
    sort(indexes, buffer, middle, to, limit, texts);
    System.arraycopy(indexes, from, buffer, from, to - from);
    int end = from + Math.min(to - from, limit);
    for (int at = from, left = from, right = middle; at < end; at++) {
      boolean takeLeft =
          right == to || (left < middle && compare(buffer[left], buffer[right], texts) <= 0);
      indexes[at] = takeLeft ? buffer[left++] : buffer[right++];
    }
    spend(end - from);
  }

  private int compare(int left, int right, String @Nullable [] texts) {
    if (scores[left] != scores[right]) {
      return scores[left] > scores[right] ? -1 : 1;
    }
    return settle(left, right, texts);
  }

  private int settle(int left, int right, String @Nullable [] texts) {
    spend(4);
    for (int level = 0; level < ties.length; level++) {
      Tie tie = ties[level];
      int[] column = tie.ofKey ? keys : rows;
      int order;
      if (column[left] == column[right]) {
        continue;
      } else if (tie.ids != null) {
        order = Long.compare(tie.ids.id(column[left]), tie.ids.id(column[right]));
      } else if (tie.custom != null) {
        order = tie.custom.compare(column[left], column[right]);
      } else {
        order = text(level, left, texts).compareTo(text(level, right, texts));
      }
      if (order != 0) {
        return (order < 0) == tie.descending ? 1 : -1;
      }
    }
    return 0;
  }

  private String text(int level, int index, String @Nullable [] texts) {
    String text = texts == null ? null : texts[level * size + index];
    if (text == null) {
      Tie tie = ties[level];
      text = sortable(requireNonNull(tie.text).apply(tie.ofKey ? keys[index] : rows[index]));
      if (texts != null) {
        texts[level * size + index] = text;
      }
    }
    return text;
  }

  /** Moves surrogates above all other chars, so that the order of chars is that of code points. */
  private static String sortable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= Character.MIN_SURROGATE) {
        char[] chars = text.toCharArray();
        for (int at = i; at < chars.length; at++) {
          if (chars[at] >= Character.MIN_SURROGATE) {
            chars[at] = (char) (chars[at] + (Character.isSurrogate(chars[at]) ? 0x2000 : -0x800));
          }
        }
        return new String(chars);
      }
    }
    return text;
  }
}

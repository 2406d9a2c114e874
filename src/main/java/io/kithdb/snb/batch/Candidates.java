package io.kithdb.snb.batch;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Reusable;
import io.kithdb.engine.Work;
import io.kithdb.engine.sort.BucketSorter;
import io.kithdb.engine.sort.MergeSorter;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tuples that a {@link Ranking} has not turned away, and their sorting. Higher scores lead. */
final class Candidates implements Reusable {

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
    int order = Long.compare(scores[index], scores[size - 1]);
    return order != 0 ? order : settle(size - 1, index, null);
  }

  /** The indexes of the best candidates that have at least a score, in order. Changes nothing. */
  int[] best(long least, int limit) {
    int[] indexes = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      indexes[count] = i;
      count += scores[i] >= least ? 1 : 0;
    }
    if (limit > 0 && !fallsStrictly(indexes, count)) {
      long[] ranks = new long[count];
      for (int i = 0; i < count; i++) {
        ranks[i] = ~scores[indexes[i]];
      }
      new BucketSorter(ranks, indexes, new TieBreaker(indexes))
          .sort(0, count, 0, Math.min(count, limit));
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
    return sorted >= count;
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

  /** Settles the ties that a sort by score leaves. It reads each text at most once. */
  private final class TieBreaker implements BucketSorter.TieListener, IntComparator {
    private final int[] indexes;
    private String @Nullable [] texts;

    TieBreaker(int[] indexes) {
      this.indexes = indexes;
    }

    @Override
    public void tie(int from, int to, int first, int last) {
      for (Tie tie : ties) {
        texts = texts == null && tie.text != null ? new String[size * ties.length] : texts;
      }
      MergeSorter.sort(indexes, from, to, last, this);
    }

    @Override
    public int compare(int left, int right) {
      return settle(left, right, texts);
    }

    @Override
    public void spend(int count) {
      Candidates.this.spend(count);
    }
  }
}

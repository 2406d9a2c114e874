package io.kithdb.engine;

import io.kithdb.graph.Rows;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** A set of rows as one bit for each. Many threads may read it while none changes it. */
public final class Bits implements Mergeable<Bits> {
  private final Touched touched = new Touched();
  private long[] words = LongArrays.EMPTY_ARRAY;
  private int limit;
  private int wordCount;

  /** An empty set of the rows below a limit. Queries borrow theirs from {@link Work#set}. */
  public Bits(int limit) {
    reset(limit);
  }

  /** Whether the set holds a row, which must be below the limit and not negative. */
  public boolean contains(int row) {
    return (words[row >>> 6] & 1L << row) != 0;
  }

  /** Whether the set holds any row of a list. Stops at the first. */
  public boolean containsAny(Work work, Rows list) {
    int size = list.size();
    for (int from = 0; from < size; from += Work.CHECK_INTERVAL) {
      int to = Math.min(size, from + Work.CHECK_INTERVAL);
      for (int i = from; i < to; i++) {
        if (contains(list.get(i))) {
          work.spend(1 + i - from);
          return true;
        }
      }
      work.spend(to - from);
    }
    work.spend(1);
    return false;
  }

  /** Adds a row, and returns whether it is new. */
  public boolean add(int row) {
    long word = words[row >>> 6];
    if (word == 0) {
      touched.add(row);
    }
    words[row >>> 6] = word | 1L << row;
    return (word & 1L << row) == 0;
  }

  /** Adds the first rows of an array. */
  public Bits addAll(int[] rows, int size) {
    long[] bits = wordsToWrite(rows, size);
    for (int i = 0; i < size; i++) {
      bits[rows[i] >>> 6] |= 1L << rows[i];
    }
    return this;
  }

  /** The set's own words, for a loop that only reads them. */
  public long[] words() {
    return words;
  }

  /** The set's own words, for a loop that changes them only at the first rows of an array. */
  public long[] wordsToWrite(int[] rows, int size) {
    touched.addAll(rows, size);
    return words;
  }

  /** Removes a row. */
  public void remove(int row) {
    words[row >>> 6] &= ~(1L << row);
  }

  /** Removes the rows of a set with the same limit. */
  public void removeAll(Bits other) {
    for (int word = 0; word < wordCount; word++) {
      words[word] &= ~other.words[word];
    }
  }

  /** Removes every row. */
  public Bits clear() {
    reset(limit);
    return this;
  }

  /** The number that all rows are below. */
  public int limit() {
    return limit;
  }

  /** The number of rows. O(limit / 64). */
  public int size() {
    int size = 0;
    for (int word = 0; word < wordCount; word++) {
      size += Long.bitCount(words[word]);
    }
    return size;
  }

  /** The rows, ascending. */
  public int[] toArray() {
    int[] rows = new int[size()];
    copyTo(rows);
    return rows;
  }

  @Override
  public Bits emptyFor(Work work) {
    return work.set(limit);
  }

  @Override
  public void merge(Bits other) {
    touched.addAll(other.touched);
    if (other.touched.everything) {
      for (int word = 0; word < wordCount; word++) {
        words[word] |= other.words[word];
      }
    } else {
      for (int i = 0; i < other.touched.size; i++) {
        int word = other.touched.rows[i] >>> 6;
        words[word] |= other.words[word];
      }
    }
  }

  /** How many of the first rows of an array the set holds. */
  public int count(int[] rows, int size) {
    long[] bits = words;
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += (int) (bits[rows[i] >>> 6] >>> rows[i]) & 1;
    }
    return count;
  }

  /** Empties the set for a new limit, and returns by how many bytes it may have grown. */
  long reset(int newLimit) {
    if (touched.everything) {
      Arrays.fill(words, 0, wordCount, 0);
    } else {
      for (int i = 0; i < touched.size; i++) {
        words[touched.rows[i] >>> 6] = 0;
      }
    }
    int needed = (newLimit + 63) >>> 6;
    int before = words.length;
    if (before < needed) {
      // A growing table asks for a little more each time, so an array that is reused gets slack.
      words = new long[before == 0 ? needed : needed + needed / 8];
    }
    limit = newLimit;
    wordCount = needed;
    touched.reset(needed / 4);
    return (Long.BYTES + 1L) * (words.length - before);
  }

  /** Writes the rows to the start of an array, ascending, and returns their number. */
  public int copyTo(int[] rows) {
    int next = 0;
    for (int word = 0; word < wordCount; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        rows[next++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    return next;
  }
}

package io.kithdb.engine.op;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.sort.TopKThreshold;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Tells from its first key alone that a row cannot be among the first of a sort. It learns from the
 * keys that pass through it, if they have {@link Ranks} and few rows are wanted, and from the bars
 * that it is given. Rows that tie with the bar pass.
 */
final class SortFilter {
  /** For more rows than this, selecting a bar now and then is cheaper than a heap. */
  private static final int MAX_HEAP = Chunk.ROWS;

  private final boolean descending;
  private final Worker worker;

  /** The complements of the best ranks. */
  private final @Nullable TopKThreshold best;

  private @Nullable Object scale;

  /** The worst rank on that scale that may still lead. */
  private long worst = Long.MAX_VALUE;

  /** For keys of another scale or of none: one value, after which none can lead. */
  private @Nullable Vector bar;

  /** A filter for the first so many rows. If that number is 0, only bars rule rows out. */
  SortFilter(boolean descending, long wanted, Worker worker) {
    this.descending = descending;
    this.worker = worker;
    this.best = wanted > 0 && wanted <= MAX_HEAP ? new TopKThreshold((int) wanted) : null;
  }

  /** Forgets all, for another sort. */
  void clear() {
    worst = Long.MAX_VALUE;
    bar = null;
    if (best != null) {
      best.clear();
    }
  }

  /** Whether it learns from keys, and not only from bars. */
  boolean learns() {
    return best != null;
  }

  /** Whether it rules out any row yet. */
  boolean isSet() {
    return bar != null || worst != Long.MAX_VALUE;
  }

  /** Learns from the keys of new rows, and then does as {@link #select}. */
  int admit(Vector keys, int[] indexes) {
    if (best == null && !isSet()) {
      return keys.size;
    } else if (!isOnScale(keys)) {
      return compareWithBar(keys, indexes);
    }
    long[] values = Ranks.keys(keys, worker);
    learn(values, 0, keys.size);
    return select(values, 0, keys.size, indexes, 0);
  }

  /**
   * Counts the keys that may still lead. Unless that is all of them, their indexes are then at the
   * start of the array.
   */
  int select(Vector keys, int[] indexes) {
    return isOnScale(keys)
        ? select(Ranks.keys(keys, worker), 0, keys.size, indexes, 0)
        : compareWithBar(keys, indexes);
  }

  /** Whether some keys have its scale, which is that of the first that have any. */
  @SuppressWarnings("ReferenceEquality")
  boolean isOnScale(Vector keys) {
    Object theirs = Ranks.scaleOf(keys);
    scale = scale == null ? theirs : scale;
    return theirs != null && theirs == scale;
  }

  /** Learns from a range of {@link Ranks#keys} on its scale. */
  void learn(long[] keys, int from, int to) {
    // Lists and tables ascend by date, so from this end few keys displace another.
    for (int i = 0; best != null && i < to - from; i++) {
      long rank = Ranks.ofKey(keys[descending ? to - 1 - i : from + i], descending);
      if (rank < worst) {
        worst = Math.min(worst, ~best.add(~rank));
      }
    }
  }

  /** Appends the indexes of the keys in a range that may still lead, and returns the new count. */
  int select(long[] keys, int from, int to, int[] indexes, int before) {
    int count = before;
    long limit = worst;
    for (int i = from; i < to; i++) {
      indexes[count] = i;
      count += Ranks.ofKey(keys[i], descending) <= limit ? 1 : 0;
    }
    return count;
  }

  /** Rules out the rows whose keys come after that of a row which is the last wanted so far. */
  void barAfter(Vector keys, int row) {
    Vector key = keys.gather(new int[] {row}, 1);
    if (bar == null || KeySorter.compare(key.get(0), bar.get(0), descending, worker) < 0) {
      bar = key;
    }
    if (isOnScale(key)) {
      worst = Math.min(worst, Ranks.of(key, descending, worker)[0]);
    }
  }

  /** Starts from what another filter of the same sort rules out. */
  void follow(SortFilter earlier) {
    scale = earlier.scale;
    worst = earlier.worst;
    bar = earlier.bar;
  }

  /** The worst integer or time that may still lead, or {@link LongVector#NULL} while any may. */
  long worstKey() {
    return scale instanceof LongVector.Meaning && worst != Long.MAX_VALUE
        ? Ranks.keyOf(worst, descending)
        : LongVector.NULL;
  }

  private int compareWithBar(Vector keys, int[] indexes) {
    if (bar == null) {
      return keys.size;
    }
    Object last = bar.get(0);
    int count = 0;
    if (keys instanceof TextVector texts
        && last instanceof String text
        && Utf8Slice.canEncode(text)) {
      texts.prefetch(0, texts.size);
      Utf8Slice limit = new Utf8Slice().set(text);
      Utf8Slice slice = new Utf8Slice();
      for (int i = 0; i < keys.size; i++) {
        int order =
            texts.isNull(i) ? 1 : texts.readStart(i, limit.length() + 1, slice).compare(limit);
        indexes[count] = i;
        count += (descending ? order >= 0 : order <= 0) ? 1 : 0;
        worker.spend(1 + slice.length() / Long.BYTES);
      }
      return count;
    }
    for (int i = 0; i < keys.size; i++) {
      indexes[count] = i;
      count += KeySorter.compare(keys.get(i), last, descending, worker) <= 0 ? 1 : 0;
    }
    return count;
  }
}

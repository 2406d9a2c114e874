package io.kithdb.operator;

import io.kithdb.graph.RowOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Keeps the best few of many candidates. A candidate is a score and a row, with an optional second
 * int as its detail. Higher scores come first; ties go by the row and then by the detail. For an
 * ascending order, negate the score.
 *
 * <p>Turning a candidate away costs one comparison and no allocation, and result rows are built for
 * the survivors only.
 */
public final class TopK {
  private final int limit;
  private final RowOrder rowOrder;
  private final RowOrder detailOrder;

  /** In no order until it is full, and then a binary heap with the worst entry on top. */
  private Entry[] heap;

  private int size;
  private long threshold = Long.MIN_VALUE;

  /** Keeps up to {@code limit} candidates, with ties in the order of their rows. */
  public TopK(int limit, RowOrder rowOrder) {
    this(limit, rowOrder, (left, right) -> 0);
  }

  /** Keeps up to {@code limit} candidates, with ties in the order of their rows, then details. */
  public TopK(int limit, RowOrder rowOrder, RowOrder detailOrder) {
    if (limit <= 0) {
      throw new IllegalArgumentException("limit must be positive: " + limit);
    }
    this.limit = limit;
    this.rowOrder = rowOrder;
    this.detailOrder = detailOrder;
    this.heap = new Entry[Math.min(limit, 32)];
  }

  /** A score that ranks as a non-negative double does. */
  public static long scoreOf(double value) {
    return Double.doubleToLongBits(value);
  }

  /** Whether a candidate with this score could still be kept. */
  public boolean admits(long score) {
    return score >= threshold;
  }

  /** Offers a candidate without a detail. */
  public void offer(long score, int row) {
    offer(score, row, 0);
  }

  /** Offers a candidate. O(log limit) if it is kept. */
  public void offer(long score, int row, int detail) {
    if (admits(score)) {
      insert(score, row, detail);
    }
  }

  /** Offers all that another ranking has kept. */
  public void addAll(TopK other) {
    for (int i = 0; i < other.size; i++) {
      offer(other.heap[i].score, other.heap[i].row, other.heap[i].detail);
    }
  }

  /** The kept candidates, best first, as an immutable list of results. */
  public <T> List<T> map(Function<Entry, T> result) {
    Entry[] sorted = Arrays.copyOf(heap, size);
    Arrays.sort(sorted, this::compare);
    List<T> results = new ArrayList<>(size);
    for (Entry entry : sorted) {
      results.add(result.apply(entry));
    }
    return Collections.unmodifiableList(results);
  }

  /** The rows of the kept candidates, best first. */
  public int[] rows() {
    return map(Entry::row).stream().mapToInt(Integer::intValue).toArray();
  }

  private void insert(long score, int row, int detail) {
    if (size < limit) {
      if (size == heap.length) {
        heap = Arrays.copyOf(heap, (int) Math.min(limit, 2L * size));
      }
      heap[size++] = new Entry(score, row, detail);
      for (int at = size == limit ? size / 2 - 1 : -1; at >= 0; at--) {
        siftDown(at, heap[at]);
      }
    } else if (compare(score, row, detail, heap[0]) < 0) {
      siftDown(0, new Entry(score, row, detail));
    }
    if (size == limit) {
      threshold = heap[0].score;
    }
  }

  private void siftDown(int from, Entry entry) {
    int at = from;
    while (at < size / 2) {
      int worse = 2 * at + 1;
      if (worse + 1 < size && compare(heap[worse + 1], heap[worse]) > 0) {
        worse++;
      }
      if (compare(heap[worse], entry) <= 0) {
        break;
      }
      heap[at] = heap[worse];
      at = worse;
    }
    heap[at] = entry;
  }

  private int compare(Entry left, Entry right) {
    return compare(left.score, left.row, left.detail, right);
  }

  private int compare(long score, int row, int detail, Entry other) {
    if (score != other.score) {
      return score > other.score ? -1 : 1;
    }
    int order = rowOrder.compare(row, other.row);
    return order != 0 ? order : detailOrder.compare(detail, other.detail);
  }

  /** A candidate, as it was offered. */
  public record Entry(long score, int row, int detail) {
    /** The score as an int, for rankings by a count. */
    public int count() {
      return Math.toIntExact(score);
    }
  }
}

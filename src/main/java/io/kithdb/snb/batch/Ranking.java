package io.kithdb.snb.batch;

import io.kithdb.engine.Work;
import io.kithdb.engine.sort.TopKThreshold;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best tuples in an {@link Order}. Turning one away costs a comparison of scores. Ties
 * are settled late, so ids and names are read for few tuples besides those that are kept.
 */
public final class Ranking implements BatchSink<Ranking> {
  /** This many more candidates than twice the limit may wait before their ties are settled. */
  private static final int SLACK = 128;

  private final Order order;
  private final Candidates candidates;
  private final @Nullable TopKThreshold best;

  /** All ones for an ascending order. Scores are stored xor this, so higher is always better. */
  private final long flip;

  private long threshold = Long.MIN_VALUE;

  /** Whether the candidate at index {@code limit - 1} is known to beat all that were dropped. */
  private boolean cut;

  /** An empty ranking. Without a {@code Work}, it borrows nothing and checks no time limit. */
  public Ranking(@Nullable Work work, Order order) {
    this.order = order;
    this.candidates = Candidates.of(work, order.ties);
    this.best = order.limit == Integer.MAX_VALUE ? null : new TopKThreshold(order.limit);
    this.flip = order.descending ? 0 : -1;
  }

  /** Whether a tuple with this score could still be kept. */
  public boolean admits(long score) {
    return (score ^ flip) >= threshold;
  }

  /** The worst score that could still be kept. */
  public long worstAdmitted() {
    return threshold ^ flip;
  }

  /** Whether as many tuples have been offered as the limit. */
  public boolean isFull() {
    return candidates.size >= order.limit;
  }

  /** Offers a tuple. */
  public void offer(int key, int row, long score) {
    if (admits(score)) {
      threshold = best == null ? threshold : best.add(score ^ flip);
      keep(key, row, score ^ flip);
    }
  }

  /** The kept rows, best first, as an immutable list of results. */
  public <T> List<T> list(RowResult<T> result) {
    int[] sorted = sorted();
    List<T> results = new ArrayList<>(sorted.length);
    for (int index : sorted) {
      results.add(result.of(candidates.rows[index], candidates.scores[index] ^ flip));
      candidates.spend(Work.CALL_COST);
    }
    return Collections.unmodifiableList(results);
  }

  /** The kept pairs of a key and a row, best first, as an immutable list of results. */
  public <T> List<T> listPairs(PairResult<T> result) {
    int[] sorted = sorted();
    List<T> results = new ArrayList<>(sorted.length);
    for (int index : sorted) {
      results.add(
          result.of(
              candidates.keys[index], candidates.rows[index], candidates.scores[index] ^ flip));
      candidates.spend(Work.CALL_COST);
    }
    return Collections.unmodifiableList(results);
  }

  /** The kept tuples, best first. */
  public Batch tuples(Work lender) {
    Batch batch = Batches.empty(lender);
    for (int index : sorted()) {
      batch.add(candidates.keys[index], candidates.rows[index], candidates.scores[index] ^ flip);
    }
    return batch;
  }

  @Override
  public Ranking emptyFor(Work other) {
    return new Ranking(other, order);
  }

  @Override
  public void accept(Batch batch) {
    raiseThreshold(batch);
    candidates.reserve((int) Math.min(batch.size, 2L * order.limit));
    // From the start, since ids mostly rise with rows, and most ties go to the lowest.
    for (int i = 0; i < batch.size; i++) {
      long score = scoreOf(batch, i);
      if (score >= threshold) {
        keep(batch.hasKeys ? batch.keys[i] : 0, batch.rows[i], score);
      }
    }
    batch.work.spend(batch.size);
  }

  @Override
  public void merge(Ranking other) {
    Candidates theirs = other.candidates;
    for (int i = 0; i < theirs.size; i++) {
      offer(theirs.keys[i], theirs.rows[i], theirs.scores[i] ^ flip);
    }
  }

  /** Sees all scores first, so that no tie is settled for a tuple that a later one displaces. */
  private void raiseThreshold(Batch batch) {
    if (best == null) {
      return;
    }
    // From the end, since lists are in creation order and many rankings want the newest.
    for (int i = batch.size - 1; i >= 0; i--) {
      long score = scoreOf(batch, i);
      if (score > threshold) {
        threshold = best.add(score);
      }
    }
    batch.work.spend(batch.size);
  }

  private long scoreOf(Batch batch, int index) {
    return (batch.hasValues ? batch.values[index] : 0) ^ flip;
  }

  private void keep(int key, int row, long score) {
    candidates.add(key, row, score);
    if (cut && score == threshold && candidates.compareLastWith(order.limit - 1) >= 0) {
      candidates.size--;
    } else if (candidates.size >= 2L * order.limit + SLACK) {
      candidates.dropBelow(threshold);
      cut = candidates.size >= order.limit + SLACK / 2L;
      if (cut) {
        candidates.keep(sorted());
      }
    }
  }

  private int[] sorted() {
    return candidates.best(threshold, order.limit);
  }

  /**
   * Makes a result from a row and its score.
   *
   * @param <T> the result
   */
  @FunctionalInterface
  public interface RowResult<T> {
    T of(int row, long score);
  }

  /**
   * Makes a result from a key, a row and their score.
   *
   * @param <T> the result
   */
  @FunctionalInterface
  public interface PairResult<T> {
    T of(int key, int row, long score);
  }
}

package io.kithdb.operator;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.RowOrder;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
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
  /** Holds each candidate's detail as its key. */
  final Ranking ranking;

  /**
   * Keeps up to {@code limit} candidates, with ties in the order of their rows, then lowest detail.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public TopK(int limit, RowOrder rowOrder) {
    this(limit, rowOrder, Integer::compare);
  }

  /** Keeps up to {@code limit} candidates, with ties in the order of their rows, then details. */
  public TopK(int limit, RowOrder rowOrder, RowOrder detailOrder) {
    this(
        new Ranking(
            null,
            order(limit, rowOrder).then(Tie.of(requireNonNull(detailOrder, "order")).ofKey())));
  }

  TopK(Ranking ranking) {
    this.ranking = ranking;
  }

  static Order order(int limit, RowOrder rowOrder) {
    Require.positive(limit, "limit");
    return Order.highestScore().then(Tie.of(requireNonNull(rowOrder, "order"))).limit(limit);
  }

  /**
   * A score that ranks as a double does. The two zeros tie.
   *
   * @throws IllegalArgumentException if the value is NaN
   */
  public static long scoreOf(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("NaN cannot be ranked");
    }
    long magnitude = Double.doubleToLongBits(Math.abs(value));
    return value < 0 ? -magnitude : magnitude;
  }

  /** Whether a candidate with this score could still be kept. */
  public boolean admits(long score) {
    return ranking.admits(score);
  }

  /** Offers a candidate without a detail. */
  public void offer(long score, int row) {
    offer(score, row, 0);
  }

  /** Offers a candidate. O(log limit), amortised, if it is kept. */
  public void offer(long score, int row, int detail) {
    ranking.offer(detail, row, score);
  }

  /** Offers all that another ranking has kept. */
  public void addAll(TopK other) {
    for (Entry entry : other.entries()) {
      offer(entry.score, entry.row, entry.detail);
    }
  }

  /** The kept candidates, best first, as an immutable list of results. */
  public <T> List<T> map(Function<Entry, T> result) {
    return ranking.listPairs((detail, row, score) -> result.apply(new Entry(score, row, detail)));
  }

  /** The rows of the kept candidates, best first. */
  public int[] rows() {
    return entries().stream().mapToInt(Entry::row).toArray();
  }

  private List<Entry> entries() {
    return map(Function.identity());
  }

  /** A candidate, as it was offered. */
  public record Entry(long score, int row, int detail) {
    /**
     * The score as an int, for rankings by a count.
     *
     * @throws ArithmeticException if it does not fit
     */
    public int count() {
      return Math.toIntExact(score);
    }
  }
}

package io.kithdb.snb.batch;

import io.kithdb.engine.Work;
import io.kithdb.engine.sort.TopKThreshold;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Ranks rows by a score that is dear to work out, given a cheap upper bound on it. Rows are scored
 * in the order of their bounds, and not at all once their bound cannot reach the ranking.
 */
public final class BestFirst {
  private static final int MORSEL_ROWS = 8;

  private BestFirst() {}

  /**
   * Ranks the rows whose score is above 0.
   *
   * @param bounded rows, with bounds on their scores as values; it is used up
   * @param order an order with the highest score first, and a limit
   * @param scoring gives a batch's rows their scores as values
   */
  public static Ranking rank(Batch bounded, Order order, Morsels.Steps scoring) {
    return rank(bounded, order, 1, scoring);
  }

  /** The same, for the rows with at least a score. Scores and bounds must be ints. */
  public static Ranking rank(Batch bounded, Order order, long least, Morsels.Steps scoring) {
    // The threads share this ranking, so it must not count its work against any one of them.
    Ranking ranking = new Ranking(null, order);
    // Sorting all rows would cost more than scoring the few that matter. Each round sorts only the
    // most promising of those that the round before has left in the running.
    for (long take = 2L * order.limit; !bounded.isEmpty(); take *= 8) {
      long cut = Math.max(least, lowestOfHighest(bounded, (int) Math.min(take, bounded.size)));
      Batch round = takeFrom(bounded, cut).sortByValueDescending();
      score(round, ranking, some -> scoring.apply(some).keepValues(least, Long.MAX_VALUE));
      long needed = Math.max(least, ranking.worstAdmitted());
      if (needed >= cut) {
        break;
      }
      bounded.keepValues(needed, cut);
    }
    return ranking;
  }

  /**
   * As {@link #rank(Batch, Order, Morsels.Steps)}, for bounds that are mostly the scores. If those
   * of the leaders are, one pass over the rows is enough.
   */
  public static Ranking rank(
      Work work, Morsels rows, IntProperty bound, Order order, Morsels.Steps scoring) {
    Batch leaders = rows.rank(order, some -> some.valueOf(bound)).tuples(work);
    long bounds = leaders.total();
    Batch scored = scoring.apply(leaders);
    boolean isExact = scored.total() == bounds;
    Ranking ranking = scored.keepPositive().rank(order);
    if (isExact) {
      return ranking;
    }
    long needed = ranking.worstAdmitted();
    return rank(
        rows.collect(some -> some.valueOf(bound).keepValues(needed, Long.MAX_VALUE)),
        order,
        scoring);
  }

  private static void score(Batch round, Ranking ranking, Morsels.Steps scoring) {
    AtomicLong needed = new AtomicLong(ranking.worstAdmitted());
    round.work.forEach(
        (round.size + MORSEL_ROWS - 1) / MORSEL_ROWS,
        (work, worker, morsel) -> {
          int from = morsel * MORSEL_ROWS;
          if (round.values[from] >= needed.get()) {
            Work.Scope scope = work.scope();
            Batch batch = Batches.empty(work);
            batch.append(round, from, Math.min(round.size, from + MORSEL_ROWS));
            Batch scored = scoring.apply(batch.keepValues(needed.get(), Long.MAX_VALUE));
            needed.accumulateAndGet(offer(scored, ranking), Math::max);
            scope.close();
          }
        });
  }

  private static long offer(Batch scored, Ranking shared) {
    synchronized (shared) {
      shared.accept(scored);
      return shared.worstAdmitted();
    }
  }

  static long lowestOfHighest(Batch batch, int count) {
    TopKThreshold highest = new TopKThreshold(count);
    long lowest = Long.MIN_VALUE;
    for (int i = 0; i < batch.size; i++) {
      if (batch.values[i] > lowest) {
        lowest = highest.add(batch.values[i]);
      }
    }
    batch.work.spend(batch.size);
    return lowest;
  }

  static Batch takeFrom(Batch batch, long least) {
    Batch taken = Batches.empty(batch.work);
    for (int i = 0; i < batch.size; i++) {
      if (batch.values[i] >= least) {
        taken.add(0, batch.rows[i], batch.values[i]);
      }
    }
    return taken;
  }
}

package io.kithdb.traverse;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Order;
import io.kithdb.batch.Ranking;
import io.kithdb.batch.Work;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;

/**
 * The few cheapest pairs between two sets of persons.
 *
 * <p>Pricing a person's friendships is the dear part, so one search grows from each whole set, in
 * rounds, and prices each person once. When their radii add up to r, every path that costs less
 * than r runs through priced persons only. A guided search marks that corridor, and a search from
 * each single source then follows it straight to the targets. The rounds end when no pair that
 * costs r or more could be kept.
 */
public final class CheapestPairs {
  private static final int FIRST_ROUND_PERSONS = 16;

  private final Work work;
  private final Batch sources;
  private final Batch targets;
  private final Bits isTarget;
  private final Pricing pricing;
  private final LongUnaryOperator rounding;
  private final boolean reversed;
  private final Map<Integer, Links> priced = new ConcurrentHashMap<>();

  private CheapestPairs(Batch from, Batch to, Pricing pricing, LongUnaryOperator rounding) {
    this.work = from.work();
    this.reversed = from.size() > to.size();
    this.sources = reversed ? to : from;
    this.targets = reversed ? from : to;
    this.isTarget = targets.toSet(work.graph().persons());
    this.pricing = pricing;
    this.rounding = rounding;
  }

  /**
   * Ranks the connected pairs of distinct sources and distinct targets, with the source as the key,
   * the target as the row, and the rounded cost as the score.
   *
   * @param pricing is used by two threads at once
   * @param rounding a non-decreasing function; costs that it maps to one value are ties
   * @param order an order with the lowest score first
   */
  public static Ranking rank(
      Batch sources, Batch targets, Pricing pricing, LongUnaryOperator rounding, Order order) {
    return new CheapestPairs(sources, targets, pricing, rounding).rank(order);
  }

  private Ranking rank(Order order) {
    CostSearch forward = new CostSearch(sources);
    CostSearch backward = new CostSearch(targets);
    for (int step = FIRST_ROUND_PERSONS; ; step += step / 3) {
      int count = step;
      work.forEach(2, (own, worker, side) -> grow(own, side == 0 ? forward : backward, count));
      long radii = Math.min(CostSearch.UNREACHED, forward.nextCost() + backward.nextCost());
      Ranking found = new Ranking(work, order);
      rankBelow(radii, forward, found);
      if (forward.nextCost() == CostSearch.UNREACHED
          || backward.nextCost() == CostSearch.UNREACHED
          || !found.admits(rounding.applyAsLong(radii))) {
        return found;
      }
      if (radii == CostSearch.UNREACHED) {
        throw CostSearch.tooDear();
      }
    }
  }

  private void grow(Work own, CostSearch search, long persons) {
    for (long settled = 0; settled < persons && search.nextCost() != CostSearch.UNREACHED; ) {
      int person = search.poll();
      search.relax(own, person, links(own, person));
      settled++;
    }
  }

  private void rankBelow(long limit, CostSearch forward, Ranking found) {
    Work.Scope scope = work.scope();
    CostSearch corridor = new CostSearch(targets, forward, limit);
    grow(work, corridor, Long.MAX_VALUE);
    Batch nearestFirst =
        sources
            .copy()
            .score(corridor::cost)
            .keepValues(0, limit)
            .rank(Order.lowestScore())
            .tuples(work);
    for (int i = 0; i < nearestFirst.size(); i++) {
      if (found.admits(rounding.applyAsLong(nearestFirst.value(i)))) {
        rankFrom(nearestFirst.row(i), corridor, limit, found);
      }
    }
    scope.close();
  }

  private void rankFrom(int source, CostSearch corridor, long limit, Ranking found) {
    Work.Scope scope = work.scope();
    CostSearch search = new CostSearch(work.batch(source), corridor, limit);
    while (search.nextCost() != CostSearch.UNREACHED
        && found.admits(rounding.applyAsLong(search.nextCost()))) {
      int person = search.poll();
      if (isTarget.contains(person)) {
        long cost = rounding.applyAsLong(search.cost(person));
        found.offer(reversed ? person : source, reversed ? source : person, cost);
      }
      search.relax(work, person, links(work, person));
    }
    scope.close();
  }

  private Links links(Work own, int person) {
    Links links = priced.get(person);
    if (links == null) {
      links = Links.of(own, pricing, person);
      priced.put(person, links);
    }
    return links;
  }
}

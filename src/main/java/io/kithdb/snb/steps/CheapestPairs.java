package io.kithdb.snb.steps;

import io.kithdb.engine.Work;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;

/**
 * The few cheapest pairs between two sets of persons.
 *
 * <p>A search grows from every person of both sets, in rounds, and all share the prices that they
 * work out. A pair's cost is known once it is no more than the radii of its two searches together,
 * and the pair is out of the running once those radii are too dear to be kept. Only the searches of
 * pairs that are neither go on. In a social network each soon reaches the same few hubs, so few
 * persons are priced. A round looks at every pair.
 */
public final class CheapestPairs {
  /** Up to this many searches each get an array over all persons; more use hash tables. */
  private static final int MAX_DENSE_SEARCHES = 48;

  private final Work work;
  private final Pricing pricing;
  private final LongUnaryOperator rounding;
  private final Map<Integer, PricedFriends> priced = new ConcurrentHashMap<>();
  private final List<End> sources = new ArrayList<>();
  private final List<End> targets = new ArrayList<>();

  /** The ends whose searches grow in the next round. */
  private final List<End> due = new ArrayList<>();

  private CheapestPairs(Work work, Pricing pricing, LongUnaryOperator rounding) {
    this.work = work;
    this.pricing = pricing;
    this.rounding = rounding;
  }

  /**
   * Ranks the connected pairs of distinct sources and distinct targets, with the source as the key,
   * the target as the row, and the rounded cost as the score.
   *
   * @param pricing is used by many threads at once
   * @param rounding a non-decreasing function; costs that it maps to one value are ties
   * @param order an order with the lowest score first
   */
  public static Ranking rank(
      Batch sources, Batch targets, Pricing pricing, LongUnaryOperator rounding, Order order) {
    CheapestPairs pairs = new CheapestPairs(sources.work(), pricing, rounding);
    if (!sources.isEmpty() && !targets.isEmpty()) {
      boolean dense = sources.size() + targets.size() <= MAX_DENSE_SEARCHES;
      pairs.begin(sources, pairs.sources, dense || sources.size() == 1);
      pairs.begin(targets, pairs.targets, dense || targets.size() == 1);
    }
    return pairs.rank(order);
  }

  private void begin(Batch persons, List<End> ends, boolean dense) {
    for (int i = 0; i < persons.size(); i++) {
      ends.add(
          new End(persons.row(i), CostSearch.from(work, persons.row(i), dense), persons.size()));
      work.spend(32);
    }
  }

  private Ranking rank(Order order) {
    Ranking found = new Ranking(null, order);
    // Pairs are found by way of what their source has settled, so each must settle itself.
    sources.forEach(this::schedule);
    while (!due.isEmpty()) {
      work.forEach(due.size(), (own, worker, index) -> grow(own, due.get(index)));
      due.clear();
      long worst = found.worstAdmitted();
      found = new Ranking(null, order);
      for (End source : sources) {
        for (End target : targets) {
          examine(source, target, found, worst);
        }
      }
    }
    return found;
  }

  /** Offers the cheapest path known for a pair, and goes on if a cheaper one could be kept. */
  private void examine(End source, End target, Ranking found, long worstBefore) {
    long known = Long.MAX_VALUE;
    for (int i = 0; i < source.settled.size(); i++) {
      int person = source.settled.getInt(i);
      long rest = target.search.cost(person);
      if (rest != CostSearch.UNREACHED) {
        known = Math.min(known, source.search.cost(person) + rest);
      }
    }
    work.spend(8 + 2 * source.settled.size());
    if (known != Long.MAX_VALUE) {
      found.offer(source.person, target.person, rounding.applyAsLong(known));
    }
    long radii = source.radius + target.radius;
    if (source.radius != CostSearch.UNREACHED
        && target.radius != CostSearch.UNREACHED
        && radii < known
        && rounding.applyAsLong(radii) <= Math.min(worstBefore, found.worstAdmitted())) {
      // A step of one search helps all its pairs, so the side with fewer ends gets more steps.
      boolean sourceLags = source.effort * source.peers <= target.effort * target.peers;
      schedule(sourceLags ? source : target);
    }
  }

  private void schedule(End end) {
    if (!end.isDue) {
      end.isDue = true;
      due.add(end);
    }
  }

  private void grow(Work own, End end) {
    long goal = end.effort + end.effort / 2;
    do {
      int person = end.search.poll();
      PricedFriends links = links(own, person);
      end.search.relax(own, person, links);
      end.settled.add(person);
      end.effort += 1 + links.friends().length;
      end.radius = end.search.nextCost();
    } while (end.effort < goal && end.radius != CostSearch.UNREACHED);
    end.isDue = false;
  }

  private PricedFriends links(Work own, int person) {
    PricedFriends links = priced.get(person);
    if (links == null) {
      links = PricedFriends.of(own, pricing, person);
      priced.put(person, links);
    }
    return links;
  }

  /** The search from one source or target. */
  private static final class End {
    final int person;
    final CostSearch search;
    final IntArrayList settled = new IntArrayList();

    /** The number of ends on this side. */
    final int peers;

    /** The least cost of a person who is not settled. */
    long radius;

    /** One more than the links followed so far. */
    long effort = 1;

    boolean isDue;

    End(int person, CostSearch search, int peers) {
      this.person = person;
      this.search = search;
      this.peers = peers;
    }
  }
}

package io.kithdb.snb.steps;

import io.kithdb.engine.Work;
import io.kithdb.snb.batch.Batch;
import java.util.function.LongUnaryOperator;

/**
 * The costs of friendships, worked out for one person at a time, when a search reaches them. Costs
 * are whole, below {@link CostSearch#UNREACHED}, and the same in both directions.
 */
@FunctionalInterface
public interface Pricing {
  /** The cost that stands for 1 among fractions. Every number up to 16 divides it. */
  long ONE = 720_720_000_000L;

  /**
   * Gives each of a person's friends the cost of that friendship as their value, or 0 if no path
   * may use it. What it borrows from the batch's {@link Work} is taken back afterwards.
   */
  void price(int person, Batch friends);

  /** This pricing, with a function applied to each value, 0 included. */
  default Pricing map(LongUnaryOperator cost) {
    return (person, friends) -> {
      price(person, friends);
      for (int i = 0; i < friends.size(); i++) {
        friends.setValue(i, cost.applyAsLong(friends.value(i)));
      }
    };
  }
}

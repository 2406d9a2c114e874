package io.kithdb.operator;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.steps.Pricing;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Turns a program's {@link EdgeCosts} into the searches' {@link Pricing}, and back. */
final class Costs {
  private Costs() {}

  /** A pricing for one thread, which refuses costs that a search cannot add up. */
  static Pricing checked(EdgeCosts costs) {
    requireNonNull(costs, "costs");
    return (person, friends) -> {
      Persons persons = friends.work().graph().persons();
      long[] weights = new long[friends.size()];
      costs.weigh(person, persons.friends(person), weights);
      friends.valueOf(EdgeCosts.UNUSABLE);
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] < 0 || weights[i] >= Dijkstra.UNREACHED) {
          throw new IllegalArgumentException(
              "the friendship of persons "
                  + persons.id(person)
                  + " and "
                  + persons.id(friends.row(i))
                  + " has a cost that is negative or too large: "
                  + weights[i]);
        }
        friends.setValue(i, weights[i]);
      }
    };
  }

  /** A pricing for any number of threads, with costs of its own for each. */
  static Pricing checked(Supplier<EdgeCosts> costs) {
    Map<Work, Pricing> byWorker = new ConcurrentHashMap<>();
    return (person, friends) ->
        byWorker
            .computeIfAbsent(friends.work(), own -> checked(costs.get()))
            .price(person, friends);
  }

  static EdgeCosts of(Work work, Pricing pricing) {
    Domain persons = Domain.of(work.graph().persons());
    return (person, friends, costs) -> {
      try (Work.Scope unused = work.scope()) {
        Batch priced = Batches.of(work, friends);
        pricing.price(persons.check(person), priced);
        for (int i = 0; i < priced.size(); i++) {
          costs[i] = priced.value(i);
        }
      }
    };
  }
}

package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.CheapestPairs;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/**
 * The few cheapest pairs between two sets of persons. It searches from both sets at once, asks for
 * the costs of few persons, and stops at the worst pair that is still kept.
 */
public final class NearestPairs {
  private NearestPairs() {}

  /**
   * Ranks the connected pairs, cheapest first and then by ids. An entry has the negated, rounded
   * cost as its score, the source as its row and the target as its detail. A person who is named
   * twice in a set counts once.
   *
   * @param costs makes the costs, once for each worker
   * @param rounding a non-decreasing function; costs that it maps to one value are ties
   * @throws IndexOutOfBoundsException if a row is not a person's
   */
  public static TopK find(
      Graph graph,
      int[] sources,
      int[] targets,
      Supplier<EdgeCosts> costs,
      int limit,
      LongUnaryOperator rounding) {
    Persons persons = graph.persons();
    TopK top = new TopK(limit, persons.byId(), persons.byId());
    Order order = Order.lowestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons));
    try (Work work = Work.begin(graph)) {
      Batch pairs =
          CheapestPairs.rank(
                  Domain.persons(work, sources),
                  Domain.persons(work, targets),
                  Costs.checked(costs),
                  rounding,
                  order.limit(limit))
              .tuples(work);
      for (int i = 0; i < pairs.size(); i++) {
        top.offer(Math.negateExact(pairs.value(i)), pairs.key(i), pairs.row(i));
      }
    }
    return top;
  }
}

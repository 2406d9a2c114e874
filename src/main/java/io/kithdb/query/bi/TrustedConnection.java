package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.steps.CheapestLink;
import io.kithdb.snb.steps.Pricing;
import io.kithdb.snb.steps.ReplyPoints;
import java.time.LocalDate;
import java.util.OptionalLong;

/**
 * BI 15: the cost of the cheapest friendship path between two persons, or -1 without one. A
 * friendship costs 1 / (s + 1), where s adds 1 for each direct reply between the two to a post and
 * 0.5 for each to a comment, in forums created between two dates, both included.
 */
public record TrustedConnection(
    long person1Id, long person2Id, LocalDate startDate, LocalDate endDate)
    implements Query<Double> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} or {@code endDate} is null
   */
  public TrustedConnection {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public Double run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return cheapestCost(work, halfPoints(work).map(TrustedConnection::cost));
    }
  }

  /** Gives each friendship its score s, doubled so that it is whole. */
  Pricing halfPoints(Work work) {
    Window forums = Interval.closed(startDate, endDate).in(work.graph().forums());
    return new ReplyPoints(/* toPost= */ 2, /* toComment= */ 1).ofFriendships(work, forums);
  }

  /** 1 / (s + 1), in units of {@link Pricing#ONE}. */
  static long cost(long halfPoints) {
    return halfPoints == 0 ? Pricing.ONE : 2 * Pricing.ONE / (halfPoints + 2);
  }

  double cheapestCost(Work work, Pricing pricing) {
    Persons persons = work.graph().persons();
    OptionalLong cost =
        new CheapestLink(
                Batches.of(work, persons.find(person1Id)),
                Batches.of(work, persons.find(person2Id)),
                pricing)
            .cost();
    return cost.isPresent() ? (double) cost.getAsLong() / Pricing.ONE : -1;
  }
}

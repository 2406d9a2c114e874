package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.CheapestLink;
import java.util.Arrays;
import java.util.OptionalLong;

/** The cheapest friendship path between two sets of persons, searched from both at once. */
public final class CheapestPaths {
  private final Work work;
  private final CheapestLink link;

  private CheapestPaths(Work work, CheapestLink link) {
    this.work = work;
    this.link = link;
  }

  /**
   * Searches between two sets. A person in both is a path of cost 0.
   *
   * @throws IndexOutOfBoundsException if a row is not a person's
   */
  public static CheapestPaths between(Graph graph, int[] sources, int[] targets, EdgeCosts costs) {
    Work work = Work.detached(graph);
    return new CheapestPaths(
        work,
        new CheapestLink(
            Domain.persons(work, sources), Domain.persons(work, targets), Costs.checked(costs)));
  }

  /** The least cost from any source to any target, if a path exists. */
  public OptionalLong cost() {
    return link.cost();
  }

  /** All {@link Pairs} of a source and a target that are joined at the least cost. */
  public long[] pairs() {
    try (Work.Scope unused = work.scope()) {
      Batch joined = link.pairs();
      long[] pairs = new long[joined.size()];
      Arrays.setAll(pairs, i -> Pairs.of(joined.key(i), joined.row(i)));
      return pairs;
    }
  }
}

package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Table;
import io.kithdb.snb.steps.FewestHops;
import java.util.List;

/** The paths with the fewest friendship hops between two persons, searched from both ends. */
public final class ShortestPaths {
  /** The most paths that {@link #all} lists. Their number can be exponential in their length. */
  public static final int MAX_PATHS = FewestHops.MAX_PATHS;

  private final FewestHops search;

  private ShortestPaths(FewestHops search) {
    this.search = search;
  }

  /**
   * Searches between two persons, either of whom may be {@link Table#NONE}.
   *
   * @throws IndexOutOfBoundsException for any other row that is not a person's
   */
  public static ShortestPaths between(Graph graph, int source, int target) {
    Domain persons = Domain.of(graph.persons());
    return new ShortestPaths(
        new FewestHops(
            Work.detached(graph),
            persons.checkUnlessNone(source),
            persons.checkUnlessNone(target)));
  }

  /** The number of hops, or -1 without a path. */
  public int length() {
    return search.length();
  }

  /**
   * Every shortest path, as persons from the source to the target.
   *
   * @throws QueryAbortedException if there are more than {@link #MAX_PATHS}
   */
  public List<int[]> all() {
    return search.paths();
  }
}

package io.kithdb.snb.steps;

import io.kithdb.engine.Work;
import io.kithdb.engine.path.BidirectionalSearch;
import io.kithdb.graph.Persons;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.FriendshipTopology;
import java.util.ArrayList;
import java.util.List;

/** The paths with the fewest friendship hops between two persons, searched from both ends. */
public final class FewestHops {
  /** The most paths that {@link #paths} lists. */
  public static final int MAX_PATHS = 100_000;

  private final Work work;
  private final Persons persons;
  private final int source;
  private final int target;
  private final BidirectionalSearch search;
  private final int length;

  /** Searches between two persons, either of whom may be {@link Table#NONE}. */
  public FewestHops(Work work, int source, int target) {
    this.work = work;
    this.persons = work.graph().persons();
    this.source = source;
    this.target = target;
    this.search = new BidirectionalSearch(FriendshipTopology.of(work.graph()), work);
    this.length = search.distance(source, target, Integer.MAX_VALUE);
  }

  /** Searches between the persons with two external ids. */
  public static FewestHops between(Work work, long sourceId, long targetId) {
    Persons persons = work.graph().persons();
    return new FewestHops(work, persons.find(sourceId), persons.find(targetId));
  }

  /** The number of hops, or -1 without a path. */
  public int length() {
    return length;
  }

  /**
   * Every shortest path, as persons from the source to the target.
   *
   * @throws QueryAbortedException if there are more than {@link #MAX_PATHS}
   */
  public List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    search.forEachPath(
        (path, ways) -> {
          collect(path, paths);
          return true;
        });
    return paths;
  }

  private void collect(int[] path, List<int[]> paths) {
    work.spend(4 * path.length);
    if (paths.size() == MAX_PATHS) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "persons "
              + persons.id(source)
              + " and "
              + persons.id(target)
              + " are joined by more than "
              + MAX_PATHS
              + " shortest paths");
    }
    paths.add(path.clone());
  }
}

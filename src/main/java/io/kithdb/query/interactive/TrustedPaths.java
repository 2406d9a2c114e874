package io.kithdb.query.interactive;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.ReplyScores;
import io.kithdb.operator.ShortestPaths;
import io.kithdb.operator.WeightedPath;
import io.kithdb.snb.steps.FewestHops;
import java.util.List;

/**
 * IC 14: all paths with the fewest hops between two persons, heaviest first, weighed by the replies
 * along them. Refuses more than {@link ShortestPaths#MAX_PATHS} paths.
 */
public record TrustedPaths(long person1Id, long person2Id) implements Query<List<WeightedPath>> {
  @Override
  public List<WeightedPath> run(Graph graph) {
    List<int[]> paths;
    try (Work work = Work.begin(graph)) {
      paths = FewestHops.between(work, person1Id, person2Id).paths();
    }
    return new ReplyScores(graph, Interval.ALL).weigh(paths);
  }
}

package io.kithdb.query.interactive;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.FewestHops;

/**
 * IC 13: the fewest friendship hops between two persons; 0 for the same person, -1 without a path.
 */
public record ShortestPathLength(long person1Id, long person2Id) implements Query<Integer> {
  @Override
  public Integer run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return FewestHops.between(work, person1Id, person2Id).length();
    }
  }
}

package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.ReplyScores;
import io.kithdb.operator.ShortestPaths;
import io.kithdb.operator.WeightedPath;
import io.kithdb.snb.steps.FewestHops;
import java.time.LocalDate;
import java.util.List;

/**
 * Draft BI 15: all paths with the fewest hops between two persons, heaviest first, weighed by the
 * replies in forums created between two dates, both included. Refuses more than {@link
 * ShortestPaths#MAX_PATHS} paths.
 */
public record DraftTrustedConnection(
    long person1Id, long person2Id, LocalDate startDate, LocalDate endDate)
    implements Query<List<WeightedPath>> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} or {@code endDate} is null
   */
  public DraftTrustedConnection {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<WeightedPath> run(Graph graph) {
    List<int[]> paths;
    try (Work work = Work.begin(graph)) {
      paths = FewestHops.between(work, person1Id, person2Id).paths();
    }
    return new ReplyScores(graph, Interval.closed(startDate, endDate)).weigh(paths);
  }
}

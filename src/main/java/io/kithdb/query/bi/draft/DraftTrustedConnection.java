package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.ReplyScores;
import io.kithdb.operator.ShortestPaths;
import io.kithdb.operator.WeightedPath;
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
  /** Refuses senseless parameters. */
  public DraftTrustedConnection {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<WeightedPath> run(Graph graph) {
    Persons persons = graph.persons();
    ShortestPaths paths =
        ShortestPaths.between(graph, persons.find(person1Id), persons.find(person2Id));
    return new ReplyScores(graph, Interval.closed(startDate, endDate)).weigh(paths.all());
  }
}

package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.operator.ReplyScores;
import io.kithdb.operator.ShortestPaths;
import io.kithdb.operator.WeightedPath;
import java.util.List;

/**
 * IC 14: all paths with the fewest hops between two persons, heaviest first, weighed by the replies
 * along them. Refuses more than {@link ShortestPaths#MAX_PATHS} paths.
 */
public record TrustedPaths(long person1Id, long person2Id) implements Query<List<WeightedPath>> {
  @Override
  public List<WeightedPath> run(Graph graph) {
    Persons persons = graph.persons();
    ShortestPaths paths =
        ShortestPaths.between(graph, persons.find(person1Id), persons.find(person2Id));
    return new ReplyScores(graph, Interval.ALL).weigh(paths.all());
  }
}

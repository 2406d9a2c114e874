package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.ShortestPaths;

/**
 * IC 13: the fewest friendship hops between two persons; 0 for the same person, -1 without a path.
 */
public record ShortestPathLength(long person1Id, long person2Id) implements Query<Integer> {
  @Override
  public Integer run(Graph graph) {
    Persons persons = graph.persons();
    return ShortestPaths.between(graph, persons.find(person1Id), persons.find(person2Id)).length();
  }
}

package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.CheapestPaths;
import io.kithdb.operator.FriendshipCosts;
import io.kithdb.operator.Pairs;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import java.util.Arrays;
import java.util.List;

/**
 * BI 20: the employees of a company who are nearest to a person, by friendships between fellow
 * students; up to 20, by id. A friendship costs 1 + the least difference in class years.
 */
public record Recruitment(String company, long person2Id) implements Query<List<Recruitment.Row>> {
  /** An employee and the cost of their path. */
  public record Row(long personId, long totalWeight) {}

  /** Refuses senseless parameters. */
  public Recruitment {
    requireNonNull(company, "company");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    RowSet employees = Select.employees(graph, company);
    employees.remove(persons.find(person2Id));
    CheapestPaths paths =
        CheapestPaths.between(
            graph,
            Select.person(graph, person2Id),
            employees.toArray(),
            FriendshipCosts.byClassYears(graph));
    return Arrays.stream(paths.pairs())
        .map(pair -> persons.id(Pairs.second(pair)))
        .sorted()
        .limit(20)
        .mapToObj(id -> new Row(id, paths.cost().orElseThrow()))
        .toList();
  }
}

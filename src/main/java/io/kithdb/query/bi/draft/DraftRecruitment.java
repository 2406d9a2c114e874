package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.FriendshipCosts;
import io.kithdb.operator.NearestPairs;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import io.kithdb.query.bi.Recruitment;
import java.util.List;

/**
 * Draft BI 20: the 20 employees of a company who are nearest to a person, by the costs of {@link
 * Recruitment}. Ties go by id.
 */
public record DraftRecruitment(String company, long person2Id)
    implements Query<List<Recruitment.Row>> {
  /** Refuses senseless parameters. */
  public DraftRecruitment {
    requireNonNull(company, "company");
  }

  @Override
  public List<Recruitment.Row> run(Graph graph) {
    Persons persons = graph.persons();
    RowSet employees = Select.employees(graph, company);
    employees.remove(persons.find(person2Id));
    TopK top =
        NearestPairs.find(
            graph,
            Select.person(graph, person2Id),
            employees.toArray(),
            () -> FriendshipCosts.byClassYears(graph),
            20,
            cost -> cost);
    return top.map(pair -> new Recruitment.Row(persons.id(pair.detail()), -pair.score()));
  }
}

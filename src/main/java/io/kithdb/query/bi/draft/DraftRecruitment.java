package io.kithdb.query.bi.draft;

import static io.kithdb.batch.Hop.EMPLOYEES;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.Recruitment;
import io.kithdb.traverse.CheapestPairs;
import io.kithdb.traverse.Pricings;
import java.util.List;

/**
 * Draft BI 20: the 20 employees of a company who are nearest to a person, by the costs of {@link
 * Recruitment}. Ties go by id.
 */
public record DraftRecruitment(String company, long person2Id)
    implements Query<List<Recruitment.Row>> {
  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code company} is null
   */
  public DraftRecruitment {
    requireNonNull(company, "company");
  }

  @Override
  public List<Recruitment.Row> run(Graph graph) {
    Persons persons = graph.persons();
    int person = persons.find(person2Id);
    try (Work work = Work.begin(graph)) {
      Batch employees =
          work.batch(graph.organisations().withName(company))
              .expand(EMPLOYEES)
              .distinct(persons)
              .except(person);
      return CheapestPairs.rank(
              work.batch(person),
              employees,
              Pricings.byClassYears(),
              cost -> cost,
              Order.lowestScore().then(Tie.id(persons)).limit(20))
          .list((employee, cost) -> new Recruitment.Row(persons.id(employee), cost));
    }
  }
}

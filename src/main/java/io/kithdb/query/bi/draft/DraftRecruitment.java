package io.kithdb.query.bi.draft;

import static io.kithdb.snb.batch.EdgeKind.EMPLOYEES;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.Recruitment;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.CheapestPairs;
import io.kithdb.snb.steps.Pricings;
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
          Batches.of(work, graph.organisations().withName(company))
              .expand(EMPLOYEES)
              .distinct(persons)
              .except(person);
      return CheapestPairs.rank(
              Batches.of(work, person),
              employees,
              Pricings.byClassYears(),
              cost -> cost,
              Order.lowestScore().then(Tie.id(persons)).limit(20))
          .list((employee, cost) -> new Recruitment.Row(persons.id(employee), cost));
    }
  }
}

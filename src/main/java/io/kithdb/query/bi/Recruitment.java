package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.EMPLOYEES;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.CheapestLink;
import io.kithdb.snb.steps.Pricings;
import java.util.List;

/**
 * BI 20: the employees of a company who are nearest to a person, by friendships between fellow
 * students; up to 20, by id. A friendship costs 1 + the least difference in class years.
 */
public record Recruitment(String company, long person2Id) implements Query<List<Recruitment.Row>> {
  /** An employee and the cost of their path. */
  public record Row(long personId, long totalWeight) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code company} is null
   */
  public Recruitment {
    requireNonNull(company, "company");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int person = persons.find(person2Id);
    try (Work work = Work.begin(graph)) {
      Batch employees =
          Batches.of(work, graph.organisations().withName(company))
              .expand(EMPLOYEES)
              .except(person);
      return new CheapestLink(Batches.of(work, person), employees, Pricings.byClassYears())
          .pairs()
          .rank(Order.lowestScore().then(Tie.id(persons)).limit(20))
          .list((employee, cost) -> new Row(persons.id(employee), cost));
    }
  }
}

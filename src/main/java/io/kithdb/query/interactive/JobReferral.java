package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.EMPLOYEES;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
import java.util.List;

/**
 * IC 11: the 10 earliest jobs that persons within two hops began before a year at companies in a
 * country. Ties go by person id, then by company name descending.
 */
public record JobReferral(long personId, String countryName, int workFromYear)
    implements Query<List<JobReferral.Row>> {
  /** A job. */
  public record Row(
      long personId, String firstName, String lastName, String companyName, int workFrom) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code countryName} is null
   */
  public JobReferral {
    requireNonNull(countryName, "countryName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Places places = graph.places();
    Organisations organisations = graph.organisations();
    try (Work work = Work.begin(graph)) {
      Batch jobs =
          Batches.of(work, places.organisations(places.findCountry(countryName)))
              .keyByRow()
              .expandWithYears(EMPLOYEES)
              .keepValues(Long.MIN_VALUE, workFromYear);
      return jobs.rankWhere(
              Order.lowestScore()
                  .then(Tie.id(persons))
                  .then(Tie.name(organisations).ofKey().descending())
                  .limit(10),
              FriendCircle.withinTwoHops(work, personId))
          .listPairs(
              (company, person, workFrom) ->
                  new Row(
                      persons.id(person),
                      persons.firstName(person),
                      persons.lastName(person),
                      organisations.name(company),
                      (int) workFrom));
    }
  }
}

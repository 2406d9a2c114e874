package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Affiliations;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.TopK;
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

  /** Refuses senseless parameters. */
  public JobReferral {
    requireNonNull(countryName, "countryName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Places places = graph.places();
    Organisations organisations = graph.organisations();
    Neighbourhood friends = Neighbourhood.of(graph, persons.find(personId), 1);
    TopK top = new TopK(10, persons.byId(), organisations.byName().reversed());
    for (int company : places.organisations(places.findCountry(countryName)).toArray()) {
      Affiliations staff = organisations.employees(company);
      for (int i = 0; i < staff.size(); i++) {
        long earliness = -(long) staff.year(i);
        if (staff.year(i) < workFromYear
            && top.admits(earliness)
            && friends.isWithinNextHop(staff.get(i))) {
          top.offer(earliness, staff.get(i), company);
        }
      }
    }
    return top.map(
        job ->
            new Row(
                persons.id(job.row()),
                persons.firstName(job.row()),
                persons.lastName(job.row()),
                organisations.name(job.detail()),
                (int) -job.score()));
  }
}
